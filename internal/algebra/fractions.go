package algebra

import (
	"math/big"
	"slices"
)

// Fractions is a list of rational numbers in lowest terms. All digits lie in one
// array without pointers, and equal denominators are mostly stored once.
type Fractions struct {
	words []big.Word
	terms []fraction
	dens  []span
}

type span struct{ start, end int }

type fraction struct {
	num      span
	den      int32 // index into dens
	negative bool
}

// recentDenominators bounds the search for a denominator to share.
const recentDenominators = 16

// NewFractions returns an empty list with room for that many numbers and words.
func NewFractions(numbers, words int) *Fractions {
	return &Fractions{words: make([]big.Word, 0, words), terms: make([]fraction, 0, numbers)}
}

// FractionsOf returns the list of each of dens under its numerator.
func FractionsOf(nums, dens []big.Int) *Fractions {
	words := 0
	for i := range dens {
		if words += len(nums[i].Bits()); i == 0 || dens[i].Cmp(&dens[0]) != 0 {
			words += len(dens[i].Bits())
		}
	}
	f := NewFractions(len(dens), words)
	for i := range dens {
		f.Append(&nums[i], &dens[i])
	}
	return f
}

// Append copies num/den to the end of f. They are coprime, and den is positive
// or, for 1, nil.
func (f *Fractions) Append(num, den *big.Int) {
	digits := []big.Word{1}
	if den != nil {
		digits = den.Bits()
	}
	f.terms = append(f.terms, fraction{f.store(num.Bits()), int32(f.denominator(digits)), num.Sign() < 0})
}

func (f *Fractions) denominator(digits []big.Word) int {
	for i := len(f.dens) - 1; i >= max(0, len(f.dens)-recentDenominators); i-- {
		if slices.Equal(f.view(f.dens[i]), digits) {
			return i
		}
	}
	f.dens = append(f.dens, f.store(digits))
	return len(f.dens) - 1
}

func (f *Fractions) store(digits []big.Word) span {
	f.words = append(f.words, digits...)
	return span{len(f.words) - len(digits), len(f.words)}
}

func (f *Fractions) view(s span) []big.Word { return f.words[s.start:s.end:s.end] }

// Len returns the number of fractions.
func (f *Fractions) Len() int { return len(f.terms) }

// Numerator returns the digits and the sign of the i-th numerator.
func (f *Fractions) Numerator(i int) (digits []big.Word, negative bool) {
	return f.view(f.terms[i].num), f.terms[i].negative
}

// Denominator returns the digits of the i-th denominator, and an index below
// Denominators. Fractions with the same index have the same denominator.
func (f *Fractions) Denominator(i int) (digits []big.Word, index int) {
	index = int(f.terms[i].den)
	return f.view(f.dens[index]), index
}

// Denominators returns the number of stored denominators.
func (f *Fractions) Denominators() int { return len(f.dens) }

// Get copies the i-th numerator and denominator into num and den.
func (f *Fractions) Get(i int, num, den *big.Int) {
	digits, negative := f.Numerator(i)
	num.SetBits(append(num.Bits()[:0], digits...))
	if negative {
		num.Neg(num)
	}
	digits, _ = f.Denominator(i)
	den.SetBits(append(den.Bits()[:0], digits...))
}
