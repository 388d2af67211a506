package pde

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/jet"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/text/pdefile"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// A System is a list of partial differential equations. Its methods do not change
// it, and may be called concurrently.
type System struct {
	Space     *Space
	Equations []Equation
	// Nonzero lists what is assumed not to vanish identically. Its factors are
	// cancelled from every equation and condition before that is solved, and so
	// are those of the equations' denominators and of the arguments of logarithms.
	Nonzero []Expr
	Ranking Ranking
}

// A Ranking orders derivatives: by the block of their unknown, then by Order on
// their differentiations, then by their unknown, the first being the highest.
// The zero value is orderly: it compares the order of derivatives first.
type Ranking struct {
	// Blocks lists unknowns, the highest block first. Those left out form a last
	// block. With a block for each unknown it is an elimination ranking.
	Blocks [][]string
	// Weights replaces the order of a derivative by the weight of its unknown, by
	// default 0, plus the weights of its differentiations. Those are positive, by
	// default 1, and can be changed only if Order is the default.
	Weights map[string]int
	// Order compares differentiations, as monomials in the independent variables.
	Order order.Order
}

func (r Ranking) clone() Ranking {
	r.Blocks, r.Weights = slices.Clone(r.Blocks), maps.Clone(r.Weights)
	for i, block := range r.Blocks {
		r.Blocks[i] = slices.Clone(block)
	}
	return r
}

// Parse reads a system from the text of a .pde file.
func Parse(text string) (*System, error) {
	return Read(context.Background(), strings.NewReader(text))
}

// Read reads a .pde file, in UTF-8, UTF-16 or UTF-32.
func Read(ctx context.Context, r io.Reader) (*System, error) { return read(ctx, "", r) }

// ReadFile is Read on the named file.
func ReadFile(ctx context.Context, name string) (*System, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return read(ctx, name, file)
}

func read(ctx context.Context, name string, r io.Reader) (*System, error) {
	if r == nil {
		return nil, invalid("the reader is nil")
	}
	var s *System
	err := compute(ctx, func(a *ratfun.Arith) error {
		src, err := syntax.Read(name, r)
		if err != nil {
			return err
		}
		file := pdefile.Read(a, src)
		space := &Space{file.Scope}
		s = &System{Space: space, Equations: space.equations(file.Equations), Ranking: Ranking(file.Ranking)}
		for _, f := range file.Nonzero {
			s.Nonzero = append(s.Nonzero, space.expr(f))
		}
		return nil
	})
	return s, err
}

// String returns s as a .pde file.
func (s *System) String() string {
	if s == nil || s.Space.check() != nil {
		return ""
	}
	var nonzero []string
	for _, e := range s.Nonzero {
		nonzero = append(nonzero, e.String())
	}
	var b strings.Builder
	b.WriteString(s.Space.scope.Header() + pdefile.Ranking(s.Ranking).Header() + pdefile.Line("nonzero", nonzero))
	for _, e := range s.Equations {
		b.WriteString(e.String() + "\n")
	}
	return b.String()
}

// A job is a system, checked, in the midst of a computation.
// Its methods fail through the Arith.
type job struct {
	*System
	a       *ratfun.Arith
	scope   *pdefile.Scope
	ranking *jet.Ranking
}

func (s *System) run(ctx context.Context, f func(job) error) error {
	if s == nil {
		return invalid("the System is nil")
	}
	if err := s.Space.check(); err != nil {
		return err
	}
	ranking, err := pdefile.Ranking(s.Ranking).Resolve(s.Space.scope)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrInput, err)
	}
	return compute(ctx, func(a *ratfun.Arith) error {
		for i, e := range s.Equations {
			_, left := s.Space.value(e.Left)
			_, right := s.Space.value(e.Right)
			if err := cmp.Or(left, right); err != nil {
				return fmt.Errorf("equation %d: %w", i+1, err)
			}
		}
		for _, e := range s.Nonzero {
			if s.Space.must(a, e).IsZero() {
				return invalid("0 is listed as nonzero")
			}
		}
		return f(job{s, a, s.Space.scope, ranking})
	})
}

// polynomials returns the numerator of each equation's difference of sides.
func (j job) polynomials() []ratfun.Poly {
	polys := make([]ratfun.Poly, len(j.Equations))
	for i, e := range j.Equations {
		polys[i] = j.scope.Normal(j.a, j.a.Minus(e.Left.value, e.Right.value)).Num()
	}
	return polys
}

// parts returns the numerators and denominators of all sides and inequations.
func (j job) parts() (parts []ratfun.Poly) {
	for _, e := range j.Equations {
		parts = append(parts, e.Left.value.Num(), e.Left.value.Den(), e.Right.value.Num(), e.Right.value.Den())
	}
	for _, e := range j.Nonzero {
		parts = append(parts, e.value.Num(), e.value.Den())
	}
	return parts
}

// nonzero returns the factors that the system itself takes to be nonzero.
func (j job) nonzero() (n riquier.Nonzero) {
	var polys []ratfun.Poly
	for _, e := range j.Nonzero {
		polys = append(polys, e.value.Num(), e.value.Den())
	}
	for _, e := range j.Equations {
		polys = append(polys, e.Left.value.Den(), e.Right.value.Den())
	}
	undefined, _ := j.scope.Poles(j.a, j.parts()...)
	for _, p := range append(polys, slices.DeleteFunc(undefined, func(p ratfun.Poly) bool { return j.scope.NeverZero(j.a, p) })...) {
		n = n.With(j.a, j.scope.Zeros(j.a, p))
	}
	return n
}

// system returns a system with the space and ranking of j.
func (j job) system(rules []riquier.Rule, nonzero riquier.Nonzero) *System {
	s := &System{Space: j.Space, Ranking: j.Ranking.clone(), Nonzero: j.factors(nonzero)}
	s.Equations = slices.Grow(s.Equations, len(rules))
	for _, rule := range rules {
		e := Equation{j.Space.symbol(rule.Leader), j.Space.expr(rule.Value)}
		if rule.Implied {
			continue
		} else if rule.Implicit != nil || j.scope.IsElementary(rule.Leader) {
			e = Equation{j.Space.factor(rule.Poly(j.a)), j.Space.expr(ratfun.Frac{})}
		}
		s.Equations = append(s.Equations, e)
	}
	return s
}

// factors returns polynomials in an order that does not depend on how they were found.
func (j job) factors(polys []ratfun.Poly) []Expr { return j.sorted(polys, j.Space.factor) }

func (j job) sorted(polys []ratfun.Poly, expr func(ratfun.Poly) Expr) []Expr {
	byText := map[string]Expr{}
	for _, p := range polys {
		j.a.Spend(len(p))
		e := expr(p)
		byText[e.String()] = e
	}
	var sorted []Expr
	for _, text := range slices.SortedFunc(maps.Keys(byText), func(s, t string) int { return cmp.Or(cmp.Compare(len(s), len(t)), cmp.Compare(s, t)) }) {
		sorted = append(sorted, byText[text])
	}
	return sorted
}
