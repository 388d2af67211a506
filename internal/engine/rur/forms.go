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
		bound, growth, repeats := float64(n+1)/2, 1.5, 0
		if p.Sign() > 0 {
			bound, growth = bound*bound*bound, 16
		}
		offer := func(form []int64) (more bool) {
			key := fmt.Sprint(form)
			if repeats++; seen[key] || slices.Max(form) <= 0 {
				return repeats < maxRepeats
			}
			seen[key], repeats = true, 0
			return yield(form)
		}
		last, spaced := make([]int64, n), distinctSums(n)
		last[n-1] = 1
		for more := offer(last); more; bound = min(bound*growth, 1<<60) {
			if p.Sign() == 0 && spaced != nil && float64(slices.Max(spaced)) <= bound {
				more, spaced = offer(normalize(spaced, p)), nil
			}
			more = more && offer(normalize(draw(random, n, int64(bound)), p))
		}
	}
}

// distinctSums returns n small integers about 0 of which no two equally large sets have the
// same sum, by the sequence of Conway and Guy, or nil if they would be large. That tells
// apart all the orders of a solution with two different values, which few small forms do.
func distinctSums(n int) []int64 {
	if n < 2 || n > 32 {
		return nil
	}
	form, sum := []int64{0, 1}, int64(1)
	for k := 1; len(form) < n; k++ {
		next := 2*form[k] - form[k-int(math.Round(math.Sqrt(float64(2*k))))]
		form, sum = append(form, next), sum+next
	}
	for i := range form {
		form[i] -= sum / int64(n)
	}
	return form
}

// maxRepeats is how many forms in a row must be old for a field to count as exhausted.
const maxRepeats = 256

// draw returns n distinct integers of at most that size, which is at least n/2.
func draw(random *rand.Rand, n int, bound int64) (form []int64) {
	for len(form) < n {
		if c := random.Int64N(2*bound+1) - bound; !slices.Contains(form, c) {
			form = append(form, c)
		}
	}
	return form
}

// normalize gives a form the least residues, without a common factor, of which the last
// that is not 0 is positive.
func normalize(form []int64, p *big.Int) []int64 {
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
