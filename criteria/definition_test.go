package criteria_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/criteria"
)

func (p problem) fixed() criteria.Leads[int64] {
	return criteria.Leads[int64]{Exponents: p.leads, Components: p.components, Setting: p.setting}
}

// box lists the divisors of top.
func box(top monomial) []monomial {
	points := []monomial{{}}
	for _, bound := range top {
		var longer []monomial
		for _, point := range points {
			for e := range bound + 1 {
				longer = append(longer, append(slices.Clone(point), e))
			}
		}
		points = longer
	}
	return points
}

// principalSubset is the paper's definition, with no hypergraph in it: the
// proper divisors of mu that are multiples of a lead, connected by
// divisibility. It returns the leads in each connected component, sorted.
func (p problem) principalSubset(mu monomial, component int) [][]int {
	var points []monomial
	for _, point := range box(mu) {
		for i, lead := range p.leads {
			if p.components[i] == component && divides(lead, point) && !slices.Equal(point, mu) {
				points = append(points, point)
				break
			}
		}
	}
	classes := singletons(len(points))
	for a := range points {
		for b := range points {
			if classes[a] != classes[b] && divides(points[a], points[b]) {
				classes.merge(a, b)
			}
		}
	}
	members := map[int][]int{}
	for i, lead := range p.leads {
		k := slices.IndexFunc(points, func(point monomial) bool { return slices.Equal(point, lead) })
		if k >= 0 && p.components[i] == component {
			members[classes[k]] = append(members[classes[k]], i)
		}
	}
	return slices.SortedFunc(maps.Values(members), slices.Compare)
}

func classLeads(d criteria.CrossDerivative[int64]) (leads [][]int) {
	for _, class := range d.Classes {
		leads = append(leads, class.Leads)
	}
	slices.SortFunc(leads, slices.Compare)
	return leads
}

func TestClassesAreTheComponentsOfThePrincipalSubset(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	nontrivial := 0
	for range 600 {
		p := randomProblem(r, 12)
		top := p.leads[0]
		for _, lead := range p.leads {
			top = lcm(top, lead)
		}
		if len(box(top)) > 300 {
			continue
		}
		// Every monomial is tried, not only the cross-derivatives.
		want, got := map[string][][]int{}, map[string][][]int{}
		for _, mu := range box(top) {
			for component := range 2 {
				if classes := p.principalSubset(mu, component); len(classes) > 1 {
					want[fmt.Sprint(mu, component)] = classes
				}
			}
		}
		found, err := p.fixed().Nontrivial(t.Context())
		require.NoError(t, err)
		for _, d := range found {
			got[fmt.Sprint(d.LCM, d.Component)] = classLeads(d)
		}
		require.Equal(t, want, got, "%v", p)
		require.Len(t, found, len(want))
		nontrivial += len(want)

		all, err := p.fixed().CrossDerivatives(t.Context())
		require.NoError(t, err)
		for _, d := range all {
			require.Equal(t, p.principalSubset(d.LCM, d.Component), classLeads(d), "%v", p)
		}
		require.Equal(t, found, slices.DeleteFunc(all, criteria.CrossDerivative[int64].Trivial))
	}
	require.Greater(t, nontrivial, 500)
}

// suffices is the audit's twin: at the lcm of any two leads, these are linked
// by kept or coprime pairs whose lcms divide it.
func (p problem) suffices(kept []criteria.Pair) bool {
	kept = slices.Clone(kept)
	var all []criteria.Pair
	for j := range p.leads {
		for i := range j {
			if p.components[i] == p.components[j] {
				all = append(all, criteria.Pair{I: i, J: j})
			}
			if p.setting == criteria.Ideal && coprime(p.leads[i], p.leads[j]) {
				kept = append(kept, criteria.Pair{I: i, J: j})
			}
		}
	}
	for _, pair := range all {
		mu, classes := lcm(p.leads[pair.I], p.leads[pair.J]), singletons(len(p.leads))
		for _, k := range kept {
			if divides(p.leads[k.I], mu) && divides(p.leads[k.J], mu) {
				classes.merge(k.I, k.J)
			}
		}
		if classes[pair.I] != classes[pair.J] {
			return false
		}
	}
	return true
}

func (p problem) audit(t *testing.T, kept []criteria.Pair) criteria.Report[int64] {
	report, err := p.fixed().Audit(t.Context(), kept)
	require.NoError(t, err)
	return report
}

func (p problem) pairs(t *testing.T) []criteria.Pair {
	pairs, err := p.fixed().Pairs(t.Context())
	require.NoError(t, err)
	return pairs
}

func TestRemovingAnyPairFailsTheAudit(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 400 {
		p := randomProblem(r, 16).stretched(r)
		pairs := p.pairs(t)
		require.True(t, p.suffices(pairs), "%v", p)
		report := p.audit(t, pairs)
		require.True(t, report.Sufficient(), "%v", p)
		require.Empty(t, report.Redundant, "%v", p)
		for k, pair := range pairs {
			report := p.audit(t, slices.Delete(slices.Clone(pairs), k, k+1))
			require.False(t, report.Sufficient())
			require.Equal(t, []criteria.Gap[int64]{{
				LCM:       lcm(p.leads[pair.I], p.leads[pair.J]),
				Component: p.components[pair.I],
				Missing:   []criteria.Pair{pair},
			}}, report.Gaps, "%v", p)
		}
	}
}

func TestAuditAgreesWithItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	verdicts := map[bool]int{}
	for seed := range uint64(1000) {
		p := randomProblem(r, 12)
		kept, _ := drive(t, criteria.NewAllPairs[int64](), p, seed)
		r.Shuffle(len(kept), func(a, b int) { kept[a], kept[b] = kept[b], kept[a] })
		kept = kept[:r.IntN(len(kept)+1)]
		report := p.audit(t, kept)
		require.Equal(t, p.suffices(kept), report.Sufficient(), "%v %v", p, kept)
		verdicts[report.Sufficient()]++

		mended := slices.DeleteFunc(kept, func(q criteria.Pair) bool { return slices.Contains(report.Redundant, q) })
		for _, gap := range report.Gaps {
			mended = append(mended, gap.Missing...)
		}
		require.True(t, p.suffices(mended), "%v", p)
		require.Len(t, mended, len(p.pairs(t)), "%v", p)
	}
	require.Greater(t, min(verdicts[true], verdicts[false]), 200)
}

func TestEveryChoiceOfRepresentativesSuffices(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	pick := func(leads []int) int { return leads[r.IntN(len(leads))] }
	for range 500 {
		p := randomProblem(r, 16)
		multiples, err := p.fixed().Multiples(t.Context())
		require.NoError(t, err)
		nontrivial, err := p.fixed().Nontrivial(t.Context())
		require.NoError(t, err)
		var chosen []criteria.Pair
		for _, m := range multiples {
			chosen = append(chosen, criteria.Pair{I: m.Lead, J: pick(m.Divisors)})
		}
		for _, d := range nontrivial {
			for k := 1; k < len(d.Classes) && !d.Coprime; k++ {
				chosen = append(chosen, criteria.Pair{I: pick(d.Classes[r.IntN(k)].Leads), J: pick(d.Classes[k].Leads)})
			}
		}
		require.True(t, p.suffices(chosen), "%v", p)
		require.True(t, p.audit(t, chosen).Sufficient(), "%v", p)
	}
}

func builtIn(setting criteria.Setting) []counted {
	return []counted{
		criteria.NewHypergraph[int64](setting), criteria.NewGebauerMoller[int64](setting),
		criteria.NewProduct[int64](setting), criteria.NewAllPairs[int64](),
	}
}

type counted interface {
	criteria.Criterion[int64]
	Counts() criteria.Counts
}

func TestEveryCriterionIsSoundAndCountsEveryPair(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for seed := range uint64(500) {
		p := randomProblem(r, 16)
		all, _ := drive(t, criteria.NewAllPairs[int64](), p, seed)
		for _, c := range builtIn(p.setting) {
			offered, taken := drive(t, c, p, seed)
			require.True(t, p.suffices(taken), "%T on %v", c, p)
			require.Subset(t, all, offered)
			n := c.Counts()
			require.EqualValues(t, len(all), n.Skipped+n.Candidates)
			require.EqualValues(t, len(offered), n.Coprime+n.Chain+n.Taken)
			require.EqualValues(t, len(taken), n.Taken)
			require.EqualValues(t, len(taken)-len(secondKind(taken)), n.FirstKind)
		}
	}
}

func secondKind(pairs []criteria.Pair) []criteria.Pair {
	return slices.DeleteFunc(slices.Clone(pairs), func(p criteria.Pair) bool { return p.Kind != criteria.SecondKind })
}

// addAll adds every lead before it takes any pair, and returns the pairs taken.
func addAll(t testing.TB, c criteria.Criterion[int64], p problem) []criteria.Pair {
	var queue []criteria.Pair
	for i, lead := range p.leads {
		pairs, err := c.Add(lead, p.components[i])
		require.NoError(t, err)
		queue = append(queue, pairs...)
	}
	return slices.DeleteFunc(queue, func(p criteria.Pair) bool { return !c.Take(p) })
}

func TestHypergraphTakesTheMinimalNumberOnceAllLeadsAreKnown(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	for range 1000 {
		p := randomProblem(r, 30)
		want := len(secondKind(p.pairs(t)))
		r.Shuffle(len(p.leads), func(a, b int) {
			p.leads[a], p.leads[b] = p.leads[b], p.leads[a]
			p.components[a], p.components[b] = p.components[b], p.components[a]
		})
		require.Len(t, secondKind(addAll(t, criteria.NewHypergraph[int64](p.setting), p)), want, "%v", p)
	}
}
