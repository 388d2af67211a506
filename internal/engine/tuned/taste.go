package tuned

import (
	"cmp"

	"github.com/groebner/groebner/internal/field/matrix"
)

// A taste says which of several elements reduces a monomial. The shortest brings in the
// fewest monomials at once. In a graded order there is a rival: the one that leaves the
// multiplier most in the least variables, as in Janet's division. Multipliers are then
// few, so that families are large. Either can save a third of the work of the other, so an
// engine builds one matrix both ways.
type taste struct {
	janet   bool
	settled bool
}

// The matrix that decides is the first with so many entries, in all and to a column. The
// rival gains as the basis grows, and so wins even if it costs a twenty-fifth more there;
// see BenchmarkElimination in package buchberger.
const (
	tastingEntries = 400_000
	tastingDensity = 64
	tastingMargin  = 25
)

// prefer orders elements by their worth as reducers.
func (e *skeleton) prefer(a, b int32) int {
	f, g := &e.polys[a], &e.polys[b]
	if e.taste.janet {
		return cmp.Or(e.layout.CompareExponents(e.monomials.At(g.lead), e.monomials.At(f.lead)), cmp.Compare(a, b))
	}
	return cmp.Or(cmp.Compare(len(f.tail), len(g.tail)), cmp.Compare(a, b))
}

func (e *skeleton) setTaste(janet bool) {
	e.taste.janet = janet
	e.index.Arrange(0, e.prefer)
	e.trace.addChangeOfTaste()
}

// cost estimates the time to build m and to pass over it a few times, in units of its Work.
func cost(m *matrix.Matrix) int64 {
	_, columns := m.Size()
	return m.Work() + 100*int64(columns)
}

// tasteful returns what build returns, under the better taste if it is time to choose.
func (e *skeleton) tasteful(build func() (*matrix.Matrix, error)) (*matrix.Matrix, error) {
	m, err := build()
	if err != nil || e.taste.settled || !e.ring.Graded() || e.builder.entries < max(tastingEntries, tastingDensity*len(e.builder.order)) {
		return m, err
	}
	shortest := cost(m)
	e.taste.settled = true
	e.setTaste(true)
	if m, err = build(); err == nil && cost(m) < shortest+shortest/tastingMargin {
		return m, nil
	}
	e.setTaste(false)
	return build()
}
