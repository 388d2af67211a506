package schreyer

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"github.com/groebner/groebner/criteria"
)

// A family is the leads that share one component, without that component. They alone
// decide the leads of all later syzygies, and most families occur many times, so each
// is kept and expanded once.
type family struct {
	leads    []lead
	support  uint64    // the mask of their variables
	children []*family // by lead, once expanded: the leads in its own component
}

// A lead is a monomial of the ring.
type lead struct {
	exponents []int32
	degree    int64
}

// mask has a bit for each variable that occurs. Beyond 64 variables, they share bits.
func mask(exponents []int32) (m uint64) {
	for v, e := range exponents {
		m |= uint64(min(e, 1)) << (v % 64)
	}
	return m
}

// compareLeads orders a family by increasing degree, and then by decreasing grevlex.
// Any order gives a resolution; for a stable monomial ideal this one gives the minimal one.
func compareLeads(a, b lead) int {
	c := cmp.Compare(a.degree, b.degree)
	for v := len(a.exponents) - 1; v >= 0 && c == 0; v-- {
		c = cmp.Compare(a.exponents[v], b.exponents[v])
	}
	return c
}

// A genealogy interns families.
type genealogy struct {
	weights  []int
	families map[string]*family
	key      []byte
}

func (g *genealogy) lead(exponents []int32) lead {
	l := lead{exponents: exponents}
	for v, e := range exponents {
		l.degree += int64(e) * int64(g.weights[v])
	}
	return l
}

// family sorts leads, of which none divides another, and returns their family.
func (g *genealogy) family(leads []lead) *family {
	slices.SortFunc(leads, compareLeads)
	g.key = binary.AppendUvarint(g.key[:0], uint64(len(leads)))
	for _, l := range leads {
		for _, e := range l.exponents {
			g.key = binary.AppendUvarint(g.key, uint64(e))
		}
	}
	f := g.families[string(g.key)]
	if f == nil {
		f = &family{leads: leads}
		for _, l := range leads {
			f.support |= mask(l.exponents)
		}
		g.families[string(g.key)] = f
	}
	return f
}

// expand finds the children of f. Those of a lead h are the minimal lcm(g, h)/h over the
// leads g before it, and the criterion offers one candidate for each of them. All are
// kept: the ones that Take would drop are not needed to generate the syzygies, but are
// for a Gröbner basis of them.
func (g *genealogy) expand(ctx context.Context, f *family) error {
	criterion := criteria.NewHypergraph[int32](criteria.Module)
	for _, h := range f.leads[len(f.children):] {
		pairs, err := criterion.Add(h.exponents, 0)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		n := len(h.exponents)
		children, room := make([]lead, len(pairs)), make([]int32, len(pairs)*n)
		for i, p := range pairs {
			quotient := room[i*n:][:n]
			for v, e := range f.leads[p.I].exponents {
				quotient[v] = max(e-h.exponents[v], 0)
			}
			children[i] = g.lead(quotient)
		}
		f.children = append(f.children, g.family(children))
	}
	return nil
}
