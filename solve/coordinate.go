package solve

import (
	"cmp"
	"math/big"
	"strings"
)

// A Coordinate is the value of one variable at a [Solution]: a complex number within a
// radius of a centre, or a residue. The zero value is exactly 0.
type Coordinate struct {
	re, im, radius decimal
	rat            *big.Rat
}

// A decimal is a number with its spelling. The zero value is 0.
type decimal struct {
	text  string
	value *big.Rat
}

func (d decimal) String() string { return cmp.Or(d.text, "0") }

// number returns the value, which must not be changed.
func (d decimal) number() *big.Rat {
	if d.value == nil {
		return new(big.Rat)
	}
	return d.value
}

// Center returns the real and imaginary parts, as rounded. A part is 0 only if it is
// exactly 0.
func (c Coordinate) Center() (re, im *big.Rat) {
	return new(big.Rat).Set(c.re.number()), new(big.Rat).Set(c.im.number())
}

// Radius returns at least the distance from the centre to the true value, and 0 if they
// are equal.
func (c Coordinate) Radius() *big.Rat { return new(big.Rat).Set(c.radius.number()) }

// Decimals spells out the centre and the radius exactly, in texts such as -1.25e-7.
func (c Coordinate) Decimals() (re, im, radius string) {
	return c.re.String(), c.im.String(), c.radius.String()
}

// Complex128 returns the number nearest to the centre.
func (c Coordinate) Complex128() complex128 {
	re, _ := c.re.number().Float64()
	im, _ := c.im.number().Float64()
	return complex(re, im)
}

// Rat returns the true value if that is a residue, or has been proved to be rational.
// Otherwise it returns nil.
//
// A fraction is always found if its denominator is below 2^64, or if all solutions share
// it. In systems of up to some hundred solutions far longer ones are found too.
// [Solution.Sign] tests any other candidate.
func (c Coordinate) Rat() *big.Rat {
	switch {
	case c.rat != nil:
		return new(big.Rat).Set(c.rat)
	case c.radius.value == nil:
		return new(big.Rat)
	}
	return nil
}

// String returns the fraction if there is one, and otherwise the centre, as in
// "0.5000000000000000 - 0.8660254037844386*i".
func (c Coordinate) String() string {
	im, negative := strings.CutPrefix(c.im.text, "-")
	switch {
	case c.rat != nil:
		return c.rat.RatString()
	case im == "":
		return c.re.String()
	case c.re.text == "":
		return c.im.text + "*i"
	case negative:
		return c.re.text + " - " + im + "*i"
	}
	return c.re.text + " + " + im + "*i"
}

func (c Coordinate) conj() Coordinate {
	if c.im.text != "" {
		c.im = decimal{strings.TrimPrefix("-"+c.im.text, "--"), new(big.Rat).Neg(c.im.value)}
	}
	return c
}

func (c Coordinate) compare(d Coordinate) int {
	if order := c.re.number().Cmp(d.re.number()); order != 0 {
		return order
	}
	return c.im.number().Cmp(d.im.number())
}

// covers reports whether the square around c holds that around d.
func (c Coordinate) covers(d Coordinate) bool {
	var room, shift big.Rat
	room.Sub(c.radius.number(), d.radius.number())
	return shift.Sub(c.re.number(), d.re.number()).Abs(&shift).Cmp(&room) <= 0 &&
		shift.Sub(c.im.number(), d.im.number()).Abs(&shift).Cmp(&room) <= 0
}
