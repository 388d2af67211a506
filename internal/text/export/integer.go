package export

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
)

// eightDigits returns the digits of n < 10^8, the first in the lowest byte. It
// halves the digits three times, in all lanes of a word at once.
func eightDigits(n uint32) uint64 {
	fours := uint64(n/10000) | uint64(n%10000)<<32
	high := fours * 10486 >> 20 & 0x7F_0000007F // x/100 for x < 10^4
	twos := high | (fours-100*high)<<16
	high = twos * 103 >> 10 & 0x000F_000F_000F_000F // x/10 for x < 100
	return high | (twos-10*high)<<8
}

const asciiZeros = 0x30303030_30303030

// appendResidue appends n > 0.
func appendResidue(out []byte, n uint32) []byte {
	if n >= 1e8 {
		return binary.LittleEndian.AppendUint64(appendLeading(out, n/1e8), eightDigits(n%1e8)|asciiZeros)
	}
	return appendLeading(out, n)
}

// appendLeading appends 0 < n < 10^8 without leading zeros.
func appendLeading(out []byte, n uint32) []byte {
	digits := eightDigits(n)
	zeroBits := bits.TrailingZeros64(digits) & 56
	out = binary.LittleEndian.AppendUint64(out, (digits|asciiZeros)>>zeroBits)
	return out[:len(out)-zeroBits/8]
}

// A limb is a digit in base 10^19, the greatest power of ten in a word.
const (
	limbBase   = 1e19
	limbDigits = 19
)

// tableWords is the length up to which an integerPrinter is the faster:
// see BenchmarkInteger.
const tableWords = 256

// An integerPrinter converts integers to decimal without allocating.
//
// Repeated division would be a chain of dependent steps. Instead, it keeps the
// limbs of each power of 2^64, so that limb j of a number is, carries aside, the
// sum over its words i of word i times limb j of 2^(64i): independent products.
type integerPrinter struct {
	columns []column
	power   []uint64 // the limbs of 2^(64*words), the least first
	words   int      // the powers that columns has
	limbs   []uint64
}

// A column holds one limb of each power, from the first power that has that limb.
type column struct {
	first int
	limbs []uint64
}

func (p *integerPrinter) extend(words int) {
	if p.power == nil {
		p.power = []uint64{1}
	}
	for ; p.words < words; p.words++ {
		var carry uint64
		for j, limb := range p.power {
			if j == len(p.columns) {
				p.columns = append(p.columns, column{first: p.words})
			}
			p.columns[j].limbs = append(p.columns[j].limbs, limb)
			carry, p.power[j] = bits.Div64(limb, carry, limbBase)
		}
		for ; carry > 0; carry /= limbBase {
			p.power = append(p.power, carry%limbBase)
		}
	}
}

// append appends the positive integer with the given words.
func (p *integerPrinter) append(out []byte, x []big.Word) []byte {
	if len(x) == 1 {
		return strconv.AppendUint(out, uint64(x[0]), 10)
	}
	if len(x) > tableWords || bits.UintSize != 64 {
		return new(big.Int).SetBits(x).Append(out, 10)
	}
	p.extend(len(x))
	limbs := p.limbs[:0]
	var high, low uint64 // the carry, below tableWords * 2^65
	for j := 0; j < len(p.columns) && p.columns[j].first < len(x); j++ {
		c := &p.columns[j]
		s2, s1, s0 := dot(x[c.first:], c.limbs)
		s0, carry := bits.Add64(s0, low, 0)
		s1, carry = bits.Add64(s1, high, carry)
		high, s1 = divideByBase(s2+carry, s1)
		low, s0 = divideByBase(s1, s0)
		limbs = append(limbs, s0)
	}
	low, limb := divideByBase(high, low)
	limbs = append(limbs, limb, low%limbBase, low/limbBase)
	p.limbs = limbs

	top := len(limbs) - 1
	for limbs[top] == 0 {
		top--
	}
	out = strconv.AppendUint(out, limbs[top], 10)
	start := len(out)
	out = slices.Grow(out, top*limbDigits)[:start+top*limbDigits]
	for j := range top {
		putLimb((*[limbDigits]byte)(out[start+j*limbDigits:]), limbs[top-1-j])
	}
	return out
}

// dot returns the three words of the sum of x[i]*y[i].
//
//go:noinline
func dot(x []big.Word, y []uint64) (s2, s1, s0 uint64) {
	y = y[:len(x)]
	for i, word := range x {
		high, low := bits.Mul64(uint64(word), y[i])
		var carry uint64
		s0, carry = bits.Add64(s0, low, 0)
		s1, carry = bits.Add64(s1, high, carry)
		s2, _ = bits.Add64(s2, 0, carry)
	}
	return s2, s1, s0
}

// divideByBase divides the two words by limbBase, which exceeds the high one.
func divideByBase(high, low uint64) (quotient, remainder uint64) {
	return bits.Div64(high, low, limbBase)
}

func putLimb(out *[limbDigits]byte, limb uint64) {
	binary.LittleEndian.PutUint64(out[:], eightDigits(uint32(limb/1e16))>>40|asciiZeros)
	binary.LittleEndian.PutUint64(out[3:], eightDigits(uint32(limb/1e8%1e8))|asciiZeros)
	binary.LittleEndian.PutUint64(out[11:], eightDigits(uint32(limb%1e8))|asciiZeros)
}
