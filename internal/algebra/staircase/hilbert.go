package staircase

import "math/big"

// A Series is a Hilbert series in lowest terms: Numerator(t) / (1-t)^Poles.
type Series struct {
	Numerator []*big.Int // by increasing degree
	Poles     int
}

// Hilbert returns the series that counts the monomials of the boxes by degree.
func Hilbert(boxes []Box, spend func(int)) Series {
	var s Series
	for _, b := range boxes {
		s.Poles = max(s.Poles, b.Free())
	}
	for _, b := range boxes {
		term, shift := []*big.Int{big.NewInt(1)}, 0
		for _, r := range b {
			if shift += int(r.Low); r.High > r.Low+1 {
				spend(len(term) + int(r.High-r.Low))
				term = timesDifference(term, int(r.High-r.Low))
				term = accumulate(term)[:len(term)-1]
			}
		}
		for range s.Poles - b.Free() {
			spend(len(term))
			term = timesDifference(term, 1)
		}
		spend(len(term))
		s.Numerator = padded(s.Numerator, shift+len(term))
		for i, c := range term {
			s.Numerator[shift+i].Add(s.Numerator[shift+i], c)
		}
	}
	for n := len(s.Numerator); n > 0 && s.Numerator[n-1].Sign() == 0; n-- {
		s.Numerator = s.Numerator[:n-1]
	}
	return s
}

// Coefficients returns the first n coefficients of the series.
func (s Series) Coefficients(n int) []*big.Int {
	counts := padded(nil, n)
	for i := range min(n, len(s.Numerator)) {
		if s.Numerator[i] != nil {
			counts[i].Set(s.Numerator[i])
		}
	}
	for range s.Poles {
		accumulate(counts)
	}
	return counts
}

func padded(p []*big.Int, n int) []*big.Int {
	for len(p) < n {
		p = append(p, new(big.Int))
	}
	return p
}

// timesDifference multiplies p by 1 - t^k, in place.
func timesDifference(p []*big.Int, k int) []*big.Int {
	p = padded(p, len(p)+k)
	for i := len(p) - 1; i >= k; i-- {
		p[i].Sub(p[i], p[i-k])
	}
	return p
}

// accumulate divides p, as a power series, by 1 - t, in place.
func accumulate(p []*big.Int) []*big.Int {
	for i := 1; i < len(p); i++ {
		p[i].Add(p[i], p[i-1])
	}
	return p
}
