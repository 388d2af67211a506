package rur

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
)

// Forms yields the linear forms to try, in n > 0 variables over a field of characteristic p.
// They depend on nothing else. The first is the last variable.
//
// The coefficients grow slowly, since over the rationals each bit of them adds a bit for
// each solution to the numbers that are lifted. They are distinct, if the field allows: the
// commonest cause of a failure is a symmetry that permutes the variables.
func Forms(n int, p *big.Int) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		random, seen := rand.New(rand.NewPCG(uint64(n), 0)), map[string]bool{}
		form, bound, growth := make([]int64, n), float64(n+1)/2, 1.5
		if p.Sign() > 0 {
			bound, growth = bound*bound*bound, 16
		}
		form[n-1] = 1
		for repeats := 0; repeats < maxRepeats; bound = min(bound*growth, 1<<60) {
			key := fmt.Sprint(form)
			if repeats++; !seen[key] && slices.Max(form) > 0 {
				if seen[key], repeats = true, 0; !yield(form) {
					return
				}
			}
			form = draw(random, n, int64(bound), p)
		}
	}
}

// maxRepeats is how many forms in a row must be old for a field to count as exhausted.
const maxRepeats = 256

// draw returns a form whose coefficients are at most bound in size, which is at least n/2.
// They have no common factor, and the last that is not 0 is positive.
func draw(random *rand.Rand, n int, bound int64, p *big.Int) []int64 {
	form := make([]int64, 0, n)
	for len(form) < n {
		if c := random.Int64N(2*bound+1) - bound; !slices.Contains(form, c) {
			form = append(form, c)
		}
	}
	var common, c big.Int
	sign := int64(1)
	for i := range form {
		if p.Sign() > 0 && p.IsInt64() {
			if form[i] = c.Mod(c.SetInt64(form[i]), p).Int64(); form[i] > p.Int64()/2 {
				form[i] -= p.Int64()
			}
		}
		if common.GCD(nil, nil, &common, c.SetInt64(form[i])); form[i] != 0 {
			sign = int64(c.Sign())
		}
	}
	for i := range form {
		form[i] /= sign * max(common.Int64(), 1)
	}
	return form
}

// Tries returns how many forms are worth trying for so many solutions over the field of p
// elements. Each pair of solutions spoils one form in p at most, so that a large field has
// plenty that serve.
func Tries(degree int, p *big.Int) int {
	switch {
	case p.Cmp(big.NewInt(int64(degree)*int64(degree))) >= 0:
		return math.MaxInt
	case degree > maxThorough:
		return 8
	}
	return 48
}
