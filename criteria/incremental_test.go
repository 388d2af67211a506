package criteria_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/criteria"
)

// A problem is a list of leads with their components.
type problem struct {
	setting    criteria.Setting
	leads      []monomial
	components []int
}

// randomProblem draws up to size leads in a few variables. Their degrees are
// close, so that many are minimal and many lcms coincide.
func randomProblem(r *rand.Rand, size int) problem {
	p := problem{setting: criteria.Setting(r.IntN(2))}
	vars, rank := 1+r.IntN(7), 1
	if p.setting == criteria.Module {
		rank += r.IntN(2)
	}
	degree, spread := r.IntN(3+size/8), 1+r.IntN(3)
	for range 1 + r.IntN(size) {
		lead := make(monomial, vars)
		for range degree + r.IntN(spread) {
			lead[r.IntN(vars)]++
		}
		p.leads, p.components = append(p.leads, lead), append(p.components, r.IntN(rank))
	}
	return p
}

// stretched moves the variables apart so that their mask bits collide, or the
// exponents up to the largest there is.
func (p problem) stretched(r *rand.Rand) problem {
	gap, huge := []int{1, 1, 1, 32}[r.IntN(4)], r.IntN(4) == 0
	top := slices.Max(slices.Concat(p.leads...))
	leads := make([]monomial, len(p.leads))
	for i, lead := range p.leads {
		leads[i] = make(monomial, len(lead)*gap)
		for v, e := range lead {
			if huge && e > 1 {
				e += math.MaxInt64 - top
			}
			leads[i][v*gap] = e
		}
	}
	p.leads = leads
	return p
}

// drive feeds p to c, takes pairs at random moments and in random order, and
// returns what Add offered and Take accepted.
func drive(t *testing.T, c criteria.Criterion[int64], p problem, seed uint64) (offered, taken []criteria.Pair) {
	r := rand.New(rand.NewPCG(seed, 0))
	eagerness := r.Float64()
	var queue []criteria.Pair
	for i, lead := range p.leads {
		pairs, err := c.Add(lead, p.components[i])
		require.NoError(t, err)
		offered, queue = append(offered, pairs...), append(queue, pairs...)
		for len(queue) > 0 && (i == len(p.leads)-1 || r.Float64() < eagerness) {
			k := r.IntN(len(queue))
			if c.Take(queue[k]) {
				taken = append(taken, queue[k])
			}
			queue = slices.Delete(queue, k, k+1)
		}
	}
	return offered, taken
}

func TestCriteriaAgreeWithTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(3000) {
		size := 20
		if seed%100 == 0 {
			size = 200 // several words of each bitset
		}
		p := randomProblem(r, size).stretched(r)
		slow := slowStaircase{ideal: p.setting == criteria.Ideal}
		for _, twins := range [][2]criteria.Criterion[int64]{
			{criteria.NewHypergraph[int64](p.setting), &slowHypergraph{slowStaircase: slow}},
			{criteria.NewGebauerMoller[int64](p.setting), &slowGebauerMoller{slow}},
		} {
			offered, taken := drive(t, twins[0], p, seed)
			wantOffered, wantTaken := drive(t, twins[1], p, seed)
			require.Equal(t, wantOffered, offered, "%T on %v", twins[0], p)
			require.Equal(t, wantTaken, taken, "%T on %v", twins[0], p)
		}
	}
}
