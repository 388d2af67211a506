package factor

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// A knapsack is a lattice that contains a short vector for each true factor of a polynomial.
// The first entries of that vector are scale for the modular factors that it takes, and 0
// for the others. Each further entry is a sum that is small for true factors.
//
// The leading bits of those sums go in a few at a time, so that all entries fit a word.
type knapsack struct {
	lattice
	size  int     // the number of modular factors
	scale int64   // which weighs the first entries like the others
	bound float64 // on the squared length of the vectors sought
	step  int     // the bits that go in at once
}

func newKnapsack(size int, spend func(int)) *knapsack {
	k := &knapsack{lattice: lattice{spend: spend}, size: size, scale: int64(size/4 + 1), step: 20}
	k.bound = float64(k.scale*k.scale) * float64(size)
	for i := range size {
		k.rows = append(k.rows, make([]int64, size))
		k.rows[i][i] = k.scale
	}
	return k
}

// groups returns the classes of the modular factors that no vector tells apart, if they are
// as few as the vectors. A true factor is a union of classes, so a class that makes a
// factor makes an irreducible one.
func (k *knapsack) groups() (groups [][]int) {
	column, seen := make([]int64, len(k.rows)), map[string]int{}
	for i := range k.size {
		for j, row := range k.rows {
			column[j] = row[i]
		}
		key := fmt.Sprint(column)
		if _, ok := seen[key]; !ok {
			if len(groups) == len(k.rows) {
				return nil
			}
			seen[key], groups = len(groups), append(groups, nil)
		}
		groups[seen[key]] = append(groups[seen[key]], i)
	}
	return groups
}

// require uses that the values of a true factor sum to less than 2^size, up to a multiple of
// the modulus. It stops as soon as done, and reports whether it has.
func (k *knapsack) require(values []*big.Int, modulus *big.Int, size int, done func() bool) bool {
	// With no more bits than these, the sum is within 1 of a multiple of 2^bits.
	available := modulus.BitLen() - 1 - size
	if available < bits.Len(uint(k.size))+8 || k.satisfies(values, modulus, size) {
		return false
	}
	rounded, digits := make([]big.Int, len(values)), make([]int64, len(values))
	for used := 0; used < available; {
		step, before, bound := min(k.step, available-used), k.clone(), k.bound
		next := make([]big.Int, len(values)) // 2^used * value/modulus, rounded
		for i, value := range values {
			k.spend(len(modulus.Bits()))
			next[i].Quo(next[i].Lsh(value, uint(used+step+1)), modulus)
			next[i].Rsh(next[i].Add(&next[i], big.NewInt(1)), 1)
			digits[i] = new(big.Int).Sub(&next[i], new(big.Int).Lsh(&rounded[i], uint(step))).Int64()
		}
		if used == 0 {
			k.addColumn()
		}
		if !k.refine(step, digits) || !k.reduce() {
			k.rows, k.bound, k.step = before, bound, k.step/2
			if k.step == 0 {
				k.step = 1
				return false
			}
			continue
		}
		rounded, used = next, used+step
		if k.prune(k.bound); done() {
			return true
		} else if k.satisfies(values, modulus, size) {
			break
		}
	}
	return false
}

// satisfies reports whether the values have nothing to tell: every vector has a small sum.
func (k *knapsack) satisfies(values []*big.Int, modulus *big.Int, size int) bool {
	var sum, term big.Int
	for _, row := range k.rows {
		k.spend(k.size * len(modulus.Bits()))
		sum.SetInt64(0)
		weight := uint64(0)
		for i, value := range values {
			c := row[i] / k.scale
			sum.Add(&sum, term.Mul(term.SetInt64(c), value))
			weight += uint64(max(c, -c))
		}
		sum.Mod(&sum, modulus)
		if min(sum.BitLen(), term.Sub(modulus, &sum).BitLen()) > size+bits.Len64(weight) {
			return false
		}
	}
	return true
}

// addColumn adds a sum of which no bit is known, and the vector that reduces it modulo 1.
func (k *knapsack) addColumn() {
	for i, row := range k.rows {
		k.rows[i] = append(row, 0)
	}
	unit := make([]int64, len(k.rows[0]))
	unit[len(unit)-1] = 1
	k.rows = slices.Insert(k.rows, 0, unit)
	// Each value is rounded by at most a half.
	k.bound += math.Pow(float64(k.size)/2+1, 2)
}

// refine appends further digits to the values in the last column. It reports whether the
// entries stay within maxEntry.
func (k *knapsack) refine(step int, digits []int64) bool {
	for _, row := range k.rows {
		last := &row[len(row)-1]
		size := math.Ldexp(math.Abs(float64(*last)), step)
		*last <<= step
		for i, digit := range digits {
			c := row[i] / k.scale
			*last, size = *last+c*digit, size+math.Abs(float64(c)*float64(digit))
		}
		if size > maxEntry {
			return false
		}
	}
	return true
}
