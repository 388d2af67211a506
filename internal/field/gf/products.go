package gf

import "math/bits"

// AddProducts adds c[l]*x[j][l] to acc[cols[j]][l], for every j and each lane l of c.
// Unlike in a Panel, each lane has a row of its own.
func AddProducts[T comparable](f Field[T], acc []Column[T], cols []uint32, x []Column[T], c []T) {
	if word, ok := any(f).(Word); ok && word < 1<<63 && len(cols) > 1 {
		word.addProducts(any(acc).([]Column[uint64]), cols, any(x).([]Column[uint64]), any(c).([]uint64))
		return
	}
	for j, column := range cols {
		for l, multiplier := range c {
			acc[column][l] = f.MulAdd(multiplier, x[j][l], acc[column][l])
		}
	}
}

// addProducts divides once for each lane. With c*2^64/p at hand, the quotient of a product
// by p is short by at most 1, so that the remainder is below 2p.
func (f Word) addProducts(acc []Column[uint64], cols []uint32, x []Column[uint64], c []uint64) {
	var room Column[uint64]
	p, ratios := uint64(f), room[:len(c)]
	for l, multiplier := range c {
		ratios[l], _ = bits.Div64(multiplier, 0, p)
	}
	for j, column := range cols {
		from, to := x[j][:len(c)], acc[column][:len(c)]
		for l, a := range from {
			quotient, _ := bits.Mul64(a, ratios[l])
			r := a*c[l] - quotient*p
			r = min(r, r-p) + to[l]
			to[l] = min(r, r-p)
		}
	}
}
