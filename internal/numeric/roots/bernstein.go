package roots

import (
	"context"
	"math"
	"math/big"
	"math/bits"
)

// Subdividing adds each coefficient to its neighbour, n²/2 times in all. Digits
// that leave room in their words let it do so without carries, many rounds in one
// sweep through the registers, which is several times as fast as adding big.Ints.
const (
	digitBits = 45
	digitMask = 1<<digitBits - 1
	sweep     = 8         // rounds in one call of addRounds
	stretch   = 2 * sweep // rounds between carries: a digit below 2^46+4 stays below 2^63
)

// A bernstein holds the Bernstein coefficients of a polynomial on an interval,
// up to a positive factor, as integers.
type bernstein struct {
	// Coefficient k is the sum of digits[l][k]·2^(digitBits·l). The digits are
	// balanced, at most 2^(digitBits-1) in size, so the leading one has the sign.
	digits [][]int64
	slack  int64 // bounds the error of each coefficient
}

func newDigits(planes, count int) [][]int64 {
	all, digits := make([]int64, planes*count), make([][]int64, planes)
	for l := range digits {
		digits[l] = all[l*count : (l+1)*count]
	}
	return digits
}

func newBernstein(coeffs []*big.Int, slack int64) bernstein {
	size := 0
	for _, c := range coeffs {
		size = max(size, c.BitLen())
	}
	b := bernstein{newDigits(size/digitBits+2, len(coeffs)), slack}
	for k, c := range coeffs {
		words, sign := c.Bits(), int64(c.Sign())
		for l, plane := range b.digits {
			var digit uint64
			for got := 0; got < digitBits; {
				i, offset := (l*digitBits+got)/bits.UintSize, (l*digitBits+got)%bits.UintSize
				if i < len(words) {
					digit |= uint64(words[i]>>offset) << got
				}
				got += bits.UintSize - offset
			}
			plane[k] = sign * int64(digit&digitMask)
		}
	}
	b.balance()
	return b
}

// balance carries, and drops leading planes of zeros. The top plane has room for its carry.
func (b *bernstein) balance() {
	for l, plane := range b.digits[:len(b.digits)-1] {
		above := b.digits[l+1][:len(plane)]
		for k, d := range plane {
			carry := (d + 1<<(digitBits-1)) >> digitBits
			plane[k], above[k] = d-carry<<digitBits, above[k]+carry
		}
	}
	for len(b.digits) > 1 && allZero(b.digits[len(b.digits)-1]) {
		b.digits = b.digits[:len(b.digits)-1]
	}
}

func allZero(plane []int64) bool {
	for _, d := range plane {
		if d != 0 {
			return false
		}
	}
	return true
}

// at returns the sign of coefficient k, or 0 if the error hides it, and about its logarithm.
func (b bernstein) at(k int) (sign int, size float64) {
	l := len(b.digits) - 1
	for l > 0 && b.digits[l][k] == 0 {
		l--
	}
	value := float64(b.digits[l][k])
	if l > 0 {
		value += float64(b.digits[l-1][k]) / (1 << digitBits)
	} else if math.Abs(value) <= float64(b.slack) {
		return 0, 0
	}
	return int(math.Copysign(1, value)), math.Log2(math.Abs(value)) + float64(l*digitBits)
}

// truncate drops whole planes of at most the given number of low bits.
func (b *bernstein) truncate(bits int) {
	if planes := min(bits/digitBits, len(b.digits)-1); planes > 0 {
		b.digits, b.slack = b.digits[planes:], 2
	}
}

// split returns the coefficients on the two halves of the interval, by de
// Casteljau's algorithm. It uses b up.
func (b bernstein) split(ctx context.Context) (left, right bernstein, err error) {
	planes, count := len(b.digits), len(b.digits[0])
	// Averages do not enlarge an error, and each halving by a stretch adds less than 1.
	slack := b.slack + int64(count/stretch) + 2
	left, right = bernstein{newDigits(planes+1, count), slack}, bernstein{newDigits(planes+1, count), slack}
	for done := 0; done < count; done += stretch {
		if err := ctx.Err(); err != nil {
			return left, right, err
		}
		for l, plane := range b.digits {
			for round := done; round < min(done+stretch, count); round += sweep {
				first, last := addRounds(plane[:count-round])
				for j := range min(sweep, count-round) {
					lag := stretch - (round - done + j)
					left.digits[l][round+j], right.digits[l][count-1-round-j] = first[j]<<lag, last[j]<<lag
				}
			}
		}
		halve(b.digits, max(0, count-done-stretch))
	}
	for _, half := range []*bernstein{&left, &right} {
		halve(half.digits[:planes], count)
		half.balance()
	}
	return left, right, nil
}

// addRounds replaces each element of a by its sum with the next, sweep times over,
// which leaves that many fewer. It returns the two ends of a before each round.
func addRounds(a []int64) (first, last [sweep]int64) {
	for k, x := range a[:min(sweep, len(a))] {
		for j := range k {
			last[j], x = x, x+last[j]
		}
		first[k], last[k] = x, x
	}
	if len(a) <= sweep {
		return first, last
	}
	p0, p1, p2, p3, p4, p5, p6, p7 := last[0], last[1], last[2], last[3], last[4], last[5], last[6], last[7]
	in := a[sweep:]
	out := a[:len(in)]
	for k, x0 := range in {
		x1 := x0 + p0
		x2 := x1 + p1
		x3 := x2 + p2
		x4 := x3 + p3
		x5 := x4 + p4
		x6 := x5 + p5
		x7 := x6 + p6
		out[k] = x7 + p7
		p0, p1, p2, p3, p4, p5, p6, p7 = x0, x1, x2, x3, x4, x5, x6, x7
	}
	return first, [sweep]int64{p0, p1, p2, p3, p4, p5, p6, p7}
}

// halve divides the first count numbers by 2^stretch, rounding down, and carries
// enough to leave the digits below 2^(digitBits+1)+4 in size. So is the top one,
// since the numbers are averages of ones whose top digit was balanced.
func halve(digits [][]int64, count int) {
	const fraction = 1<<stretch - 1
	top := len(digits) - 1
	for k := range count {
		var carry int64
		d := digits[0][k]
		for l, plane := range digits[:top] {
			above := digits[l+1][k]
			plane[k] = d>>stretch&digitMask + above&fraction<<(digitBits-stretch) + carry
			carry, d = d>>(stretch+digitBits), above
		}
		digits[top][k] = d>>stretch + carry
	}
}
