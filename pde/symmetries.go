package pde

import (
	"context"
	"math/big"
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
	"github.com/groebner/groebner/internal/diff/lie"
	"github.com/groebner/groebner/internal/diff/linear"
	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/run/memory"
)

// Symmetries is a Lie algebra of vector fields. A field is a list of coefficients,
// one for each of the Coordinates. Every symmetry is a combination of Generators,
// with constant coefficients, plus a member of each of the Families.
type Symmetries struct {
	// Completion is that of the determining equations. Its Dimension is the algebra's.
	Completion *Completion

	// Space has the names of the determining equations, and those of the families.
	// The expressions below are of it.
	Space       *Space
	Coordinates []string

	// Generators are independent. Without Families they are a basis.
	Generators [][]Expr
	// Families have the symmetries that depend on arbitrary functions, or on
	// equations for which no closed form was found.
	Families []Family
	// Nonzero lists what Generators and Families assume of parameters and arbitrary
	// functions, beyond what Completion does. The dimension does not rest on it.
	Nonzero []Expr

	// Commutators has the brackets that are not 0, in the basis that Table names.
	Commutators []Commutator
	Table       Table
}

// A Table says to which fields a list of commutators refers.
type Table int

const (
	// NoTable is for an infinite algebra whose generators do not span a subalgebra.
	NoTable Table = iota
	// OfGenerators refers to [Symmetries].Generators.
	OfGenerators
	// OfInitialData is for a finite algebra with too few generators in closed form. At
	// some point field i has 1 as the i-th of [Completion.InitialData], and 0 as the
	// others. In the coefficients, the variables stand for that point.
	OfInitialData
)

// A Commutator says that the bracket of the fields I and J, counted from 0 and with
// I < J, is the combination of all fields with these coefficients.
type Commutator struct {
	I, J         int
	Coefficients []Expr
}

// Symmetries returns the point symmetries of s, for generic parameters and functions.
// It is [System.Determining], [System.Complete] and [Determining.Symmetries] in turn.
func (s *System) Symmetries(ctx context.Context, options *Options) (*Symmetries, error) {
	d, err := s.Determining(ctx, options)
	if err != nil {
		return nil, err
	}
	c, err := d.System.Complete(ctx, options)
	if err != nil {
		return nil, err
	}
	c.Proved = c.Proved && d.Proved
	if options != nil {
		var stop context.CancelFunc
		ctx, stop = memory.WithMemory(ctx, options.MaxMemory)
		defer stop()
	}
	return d.Symmetries(ctx, c)
}

// Symmetries returns the algebra that a completion of d.System defines. For a group
// classification, give it that of each of the [System.Cases].
func (d *Determining) Symmetries(ctx context.Context, c *Completion) (s *Symmetries, err error) {
	err = c.run(ctx, func(j job) error {
		if d == nil || d.space != j.Space {
			return invalid("the Completion is not one of the determining equations")
		} else if c.failure != nil {
			return c.failure
		} else if slices.ContainsFunc(c.rules, func(r riquier.Rule) bool { return !j.scope.Linear(r.Poly(j.a)) }) {
			return invalid("the determining equations have been changed, and are not linear")
		}
		found := j.closedForm(c)
		s = &Symmetries{
			Completion: c, Space: found.Space, Coordinates: j.Space.Names().Independent[:j.scope.Unknowns()],
			Generators: found.Basis, Families: found.Families, Nonzero: found.Nonzero,
		}
		j.tabulate(s)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}

// tabulate finds the commutators.
func (j job) tabulate(s *Symmetries) {
	c, dimension := s.Completion, s.Completion.Dimension()
	algebra := lie.Algebra{Field: linear.Functions(j.a, j.scope.Space, riquier.NewReducer(j.a, j.scope.Space, c.rules...).Reduce), Space: j.scope.Space}
	var table []lie.Commutator
	size := len(s.Generators)
	if dimension == nil || dimension.Cmp(big.NewInt(int64(size))) == 0 {
		fields := make([][]ratfun.Frac, size)
		for i, g := range s.Generators {
			for _, e := range g {
				fields[i] = append(fields[i], j.Space.adopt(j.a, e, nil).value)
			}
		}
		var spans bool
		if table, spans = algebra.Commutators(fields); spans {
			s.Table = OfGenerators
		}
	}
	if dimension != nil && s.Table == NoTable {
		var parametric []ratfun.Var
		for datum := range c.InitialData() {
			v, _ := datum.Derivative.value.Var()
			parametric = append(parametric, v)
		}
		table, size, s.Table = algebra.Structure(parametric), len(parametric), OfInitialData
	}
	for _, entry := range table {
		if len(entry.Value) == 0 {
			continue
		}
		commutator := Commutator{I: entry.I, J: entry.J}
		for _, f := range entry.Value.Dense(size) {
			commutator.Coefficients = append(commutator.Coefficients, s.Space.adopt(j.a, j.Space.expr(f), nil))
		}
		s.Commutators = append(s.Commutators, commutator)
	}
}
