package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/text/export"
	"github.com/groebner/groebner/poly"
)

func refuseVectors(q *query) error {
	return errors.New(q.cmd.Name() + " takes polynomials, not vectors")
}

func newRadicalCommand() *cobra.Command {
	return question{onPolys: askRadical, onVectors: refuseVectors}.attach(&cobra.Command{
		Use:     "radical [flags] FILE | POLYNOMIAL...",
		Short:   "Print the basis of all polynomials that vanish on the solutions",
		Example: `  groebner radical "x^2*y" "y^3 - y^2"`,
	})
}

func askRadical(q *query) error {
	return printIdeal(q, nil, func(q *query, a *ideal.Ideal[poly.Poly], _ []poly.Poly) (*ideal.Ideal[poly.Poly], error) {
		return a.Radical(q.ctx)
	})
}

type decomposeFlags struct {
	primary bool
	only    int
}

func newDecomposeCommand() *cobra.Command {
	f := new(decomposeFlags)
	cmd := question{asText: true, onPolys: f.ask, onVectors: refuseVectors}.attach(&cobra.Command{
		Use:   "decompose [flags] FILE | POLYNOMIAL...",
		Short: "Split the solutions into irreducible components",
		Long: `Decompose prints the minimal primes, which are the components of the solution set over
the input's own field, each with its dimension, its degree and its reduced basis.`,
		Example: `  groebner decompose "x*z" "y*z"
  groebner decompose --primary "x^2" "x*y"
  groebner decompose --component 2 system.ms | groebner solve -`,
	})
	cmd.Flags().BoolVar(&f.primary, "primary", false, "print primary ideals that intersect to the input, each with its prime")
	countFlag(cmd, &f.only, "component", "print only component `N`, as groebner basis would", math.MaxInt32)
	return cmd
}

// A part is a prime or a primary ideal.
type part struct {
	Dimension int             `json:"dimension"`
	Degree    *big.Int        `json:"degree"`
	Embedded  *bool           `json:"embedded,omitempty"`
	Elements  json.RawMessage `json:"elements"`
	Prime     *part           `json:"prime,omitempty"`
	basis     []poly.Poly
}

type decomposition struct {
	ringHead
	Order      string  `json:"order"`
	Components []*part `json:"components"`
	from       provenance
}

func (f *decomposeFlags) ask(q *query) error {
	answer, err := inEitherOrder(q, nil, func(run *query, a *ideal.Ideal[poly.Poly], _ []poly.Poly) (*decomposition, error) {
		d := &decomposition{ringHeadOf((*poly.Ring)(q.ring), a.Proved()), q.ring.Order().String(), []*part{}, a}
		if f.primary {
			return d, d.addPrimaries(q, run, a)
		}
		return d, d.addPrimes(q, run, a)
	})
	if err != nil {
		return err
	}
	from := qualified{answer.from, answer.Proved}
	if f.only > len(answer.Components) {
		return fmt.Errorf("--component is %d, but the number of components is %d", f.only, len(answer.Components))
	} else if f.only > 0 {
		if q.json {
			q.format.Format = "json"
		}
		return printElements(q, q.ring, answer.Components[f.only-1].basis, from)
	}
	text := ""
	if !q.json {
		text = answer.String()
	}
	if err := printAnswer(q, text, answer); err != nil {
		return err
	}
	return q.conclude(from, true)
}

func (d *decomposition) addPrimes(q, run *query, a *ideal.Ideal[poly.Poly]) error {
	primes, err := a.MinimalPrimes(run.ctx)
	for i := 0; i < len(primes) && err == nil; i++ {
		d.Components = append(d.Components, new(part))
		err = d.describe(q, run, d.Components[i], primes[i])
	}
	return err
}

func (d *decomposition) addPrimaries(q, run *query, a *ideal.Ideal[poly.Poly]) error {
	components, err := a.PrimaryDecomposition(run.ctx)
	for i := 0; i < len(components) && err == nil; i++ {
		p := &part{Embedded: &components[i].Embedded, Prime: new(part)}
		if d.Components, err = append(d.Components, p), d.describe(q, run, p, components[i].Primary); err == nil {
			err = d.describe(q, run, p.Prime, components[i].Prime)
		}
	}
	return err
}

// describe fills in a part, in the order that q asks for, from an ideal that run has made.
func (d *decomposition) describe(q, run *query, p *part, a *ideal.Ideal[poly.Poly]) (err error) {
	var proved bool
	if p.Dimension, err = a.Dimension(run.ctx); err != nil {
		return err
	} else if p.Degree, proved, err = a.Degree(run.ctx); err != nil {
		return err
	}
	made, err := inOrderOf(q, run, a)
	if p.basis, d.Proved = made.basis, d.Proved && proved && made.Proved(); err != nil || !q.json {
		return err
	}
	var text bytes.Buffer
	if err := export.Write(run.ctx, &text, q.ring, rawElements(p.basis), export.Options{Format: "json"}); err != nil {
		return err
	}
	return json.Unmarshal(text.Bytes(), &struct{ Elements *json.RawMessage }{&p.Elements})
}

func (d *decomposition) String() string {
	if len(d.Components) == 0 {
		return "no components: there is no solution"
	}
	var blocks []string
	for i, p := range d.Components {
		text := fmt.Sprintf("component %d: dimension %d, degree %v", i+1, p.Dimension, p.Degree)
		switch {
		case p.Prime == nil:
		case *p.Embedded:
			text += ", embedded"
		case p.Degree.Cmp(p.Prime.Degree) == 0:
			text += ", prime"
		}
		if text += indented(p.basis); p.Prime != nil && (*p.Embedded || p.Degree.Cmp(p.Prime.Degree) != 0) {
			text += fmt.Sprintf("\nits prime: degree %v%s", p.Prime.Degree, indented(p.Prime.basis))
		}
		blocks = append(blocks, text)
	}
	return strings.Join(blocks, "\n")
}

func indented(basis []poly.Poly) string {
	if len(basis) == 0 {
		return "\n  0"
	}
	return "\n  " + strings.Join(mapList(basis, poly.Poly.String), ",\n  ")
}
