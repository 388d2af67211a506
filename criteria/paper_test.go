package criteria_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/criteria"
)

// The examples and propositions of Marvan's paper.

func newProblem(leads ...monomial) problem {
	return problem{leads: leads, components: make([]int, len(leads))}
}

func fourEquations() problem {
	return newProblem(monomial{1, 1, 1}, monomial{2, 0, 1}, monomial{0, 2, 1}, monomial{2, 2, 0})
}

// sixEquations is numbered as in the paper's table, which swaps the fourth and
// fifth of its list of equations.
func sixEquations() problem {
	return newProblem(monomial{2, 1, 0}, monomial{2, 0, 1}, monomial{1, 2, 0}, monomial{0, 2, 1}, monomial{1, 0, 2}, monomial{0, 1, 2})
}

func example26() problem {
	return newProblem(monomial{0, 2, 6, 1, 6}, monomial{8, 1, 0, 1, 4}, monomial{8, 2, 6, 0, 0}, monomial{8, 0, 6, 0, 4})
}

// table writes a row for each cross-derivative: μ, each lead's hyperedge, the
// classes, and the conditions with leads numbered from 1. Each letter of names
// is a variable.
func (p problem) table(t *testing.T, names string) (rows []string) {
	spell := func(variables []int) (word string) {
		for _, v := range variables {
			word += names[v : v+1]
		}
		return word
	}
	all, err := p.fixed().CrossDerivatives(t.Context())
	require.NoError(t, err)
	for _, d := range all {
		edges := slices.Repeat([]string{"-"}, len(p.leads))
		for _, edge := range d.Hyperedges {
			edges[edge.Lead] = spell(edge.Variables)
		}
		row := fmt.Sprint(d.LCM, " ", strings.Join(edges, " "), " ")
		for _, class := range d.Classes {
			row += "{" + spell(class.Variables) + "}"
		}
		for _, pair := range d.Pairs {
			row += fmt.Sprintf(" %d=%d", pair.I+1, pair.J+1)
		}
		rows = append(rows, row)
	}
	return rows
}

func (p problem) nontrivial(t *testing.T) (lcms []monomial) {
	found, err := p.fixed().Nontrivial(t.Context())
	require.NoError(t, err)
	for _, d := range found {
		lcms = append(lcms, d.LCM)
	}
	return lcms
}

func permutations(leads []monomial) iter.Seq[[]monomial] {
	return func(yield func([]monomial) bool) {
		if len(leads) == 0 {
			yield(nil)
		}
		for k, last := range leads {
			for rest := range permutations(slices.Delete(slices.Clone(leads), k, k+1)) {
				if !yield(append(rest, last)) {
					return
				}
			}
		}
	}
}

func TestPaperFourEquationsInTwoVariables(t *testing.T) {
	p := newProblem(monomial{1, 4}, monomial{2, 3}, monomial{3, 2}, monomial{4, 1})
	assert.Equal(t, []string{
		"[4 2] - - x y {x}{y} 3=4",
		"[3 3] - x y - {x}{y} 2=3",
		"[2 4] x y - - {x}{y} 1=2",
		"[4 3] - x xy y {xy}",
		"[3 4] x xy y - {xy}",
		"[4 4] x xy xy y {xy}",
	}, p.table(t, "xy"))
}

func TestPaperTwoVariablesGiveOneConditionFewerThanLeads(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 16))
	for size := 1; size <= 80; size += 1 + size/8 {
		var leads []monomial
		for x, y := r.Int64N(2), int64(5*size); len(leads) < size; x, y = x+1+r.Int64N(5), y-1-r.Int64N(5) {
			leads = append(leads, monomial{x, y})
		}
		r.Shuffle(size, func(a, b int) { leads[a], leads[b] = leads[b], leads[a] })
		p := newProblem(leads...)
		assert.Len(t, p.table(t, "xy"), size*(size-1)/2)
		assert.Len(t, p.nontrivial(t), size-1)
		assert.Len(t, p.pairs(t), size-1)
	}
}

func TestPaperFourEquations(t *testing.T) {
	p := fourEquations()
	assert.Equal(t, []string{
		"[2 1 1] x y - - {x}{y} 1=2",
		"[1 2 1] y - x - {x}{y} 1=3",
		"[2 2 1] xy y x z {xy}{z} 1=4",
	}, p.table(t, "xyz"))

	// The third condition can be written in three ways.
	found, err := p.fixed().Nontrivial(t.Context())
	require.NoError(t, err)
	assert.Equal(t, [][]int{{0, 1, 2}, {3}}, classLeads(found[2]))
}

func TestPaperSixEquations(t *testing.T) {
	assert.ElementsMatch(t, []string{
		"[2 1 1] z y - - - - {y}{z} 1=2",
		"[1 2 1] - - z x - - {x}{z} 3=4",
		"[1 1 2] - - - - y x {x}{y} 5=6",
		"[2 2 0] y - x - - - {x}{y} 1=3",
		"[2 0 2] - z - - x - {x}{z} 2=5",
		"[0 2 2] - - - z - y {y}{z} 4=6",
		"[2 2 1] yz y xz x - - {xyz}",
		"[2 1 2] z yz - - xy x {xyz}",
		"[1 2 2] - - z xz y xy {xyz}",
	}, sixEquations().table(t, "xyz"))
}

func TestPaperPermutations(t *testing.T) {
	for _, c := range []struct {
		problem       problem
		needed        int
		gebauerMoller map[int]int // number of pairs → permutations
	}{
		{fourEquations(), 3, map[int]int{3: 22, 4: 2}},
		{sixEquations(), 6, map[int]int{6: 180, 7: 540}},
	} {
		kept := map[int]int{}
		for leads := range permutations(c.problem.leads) {
			p := newProblem(leads...)
			require.Len(t, p.pairs(t), c.needed)
			require.Len(t, addAll(t, criteria.NewHypergraph[int64](criteria.Module), p), c.needed)
			pairs := addAll(t, criteria.NewGebauerMoller[int64](criteria.Module), p)
			require.Len(t, p.audit(t, pairs).Redundant, len(pairs)-c.needed)
			kept[len(pairs)]++
		}
		assert.Equal(t, c.gebauerMoller, kept)
	}
}

func TestPaperExample26(t *testing.T) {
	p := example26()
	assert.ElementsMatch(t, []string{
		"[8 2 6 1 6] 1 235 45 245 {1}{2345} 1=2",
		"[8 2 6 1 4] - 23 45 24 {2345}",
		"[8 1 6 1 4] - 3 - 24 {24}{3} 2=4",
		// The paper misprints this μ with x2 for x2^2.
		"[8 2 6 0 4] - - 5 2 {2}{5} 3=4",
	}, p.table(t, "12345"))
	for _, setting := range []criteria.Setting{criteria.Module, criteria.Ideal} {
		for leads := range permutations(p.leads) {
			p := newProblem(leads...)
			p.setting = setting
			assert.Len(t, p.pairs(t), 3)
			assert.Len(t, addAll(t, criteria.NewHypergraph[int64](setting), p), 3)
		}
	}
}

func TestPaperChain(t *testing.T) {
	for _, n := range []int{3, 4, 5, 9, 70, 200} {
		var leads, chain []monomial
		for k := range n {
			squares, ones := slices.Repeat(monomial{2}, k), slices.Repeat(monomial{1}, n-k)
			leads = append(leads, slices.Concat(squares, monomial{0}, ones[1:]))
			chain = append(chain, slices.Concat(squares, ones))
		}
		p := newProblem(leads...)
		assert.Equal(t, chain[1:], p.nontrivial(t))
		assert.Len(t, p.pairs(t), n-1)
	}
}

func TestPaperMinimalCrossDerivativesAreNontrivial(t *testing.T) {
	r := rand.New(rand.NewPCG(17, 18))
	for range 500 {
		p := newProblem(randomProblem(r, 16).leads...)
		var cross []monomial
		for j, b := range p.leads {
			for _, a := range p.leads[:j] {
				if p.isMinimal(a) && p.isMinimal(b) && !slices.Equal(a, b) {
					cross = append(cross, lcm(a, b))
				}
			}
		}
		nontrivial := p.nontrivial(t)
		for _, mu := range cross {
			if newProblem(cross...).isMinimal(mu) {
				require.Contains(t, nontrivial, mu, "%v", p)
			}
		}
	}
}

func (p problem) isMinimal(m monomial) bool {
	return !slices.ContainsFunc(p.leads, func(lead monomial) bool { return properlyDivides(lead, m) })
}

func TestPaperThreeVariablesAreBoundedLikeAPlanarGraph(t *testing.T) {
	r := rand.New(rand.NewPCG(19, 20))
	reached := 0
	for range 500 {
		// Leads of one degree do not divide one another.
		size, degree := 3+r.IntN(20), 8+r.Int64N(60)
		p := problem{}
		for len(p.leads) < size {
			x, y := r.Int64N(degree), r.Int64N(degree)
			lead := monomial{x, y, degree - x - y}
			if lead[2] >= 0 && !slices.ContainsFunc(p.leads, func(m monomial) bool { return slices.Equal(m, lead) }) {
				p.leads = append(p.leads, lead)
			}
		}
		count := len(p.nontrivial(t))
		require.LessOrEqual(t, count, 3*size-6, "%v", p)
		if count == 3*size-6 {
			reached++
		}
	}
	assert.Positive(t, reached, "the bound is exact")
}

func TestPaperGenericLeadsGiveAnAntichain(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 22))
	for range 300 {
		size, vars := 2+r.IntN(20), 2+r.IntN(4)
		leads := make([]monomial, size)
		for range vars {
			for i, e := range r.Perm(size) {
				leads[i] = append(leads[i], int64(e))
			}
		}
		poset := newProblem(newProblem(leads...).nontrivial(t)...)
		for _, mu := range poset.leads {
			require.True(t, poset.isMinimal(mu), "%v", leads)
		}
	}
}
