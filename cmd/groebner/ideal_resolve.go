package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/poly"
)

func newSyzygiesCommand() *cobra.Command {
	var minimal bool
	cmd := question{
		onPolys:   func(q *query) error { return askSyzygies[poly.Poly](q, minimal) },
		onVectors: func(q *query) error { return askSyzygies[poly.Vector](q, minimal) },
	}.attach(&cobra.Command{
		Use:   "syzygies [flags] FILE | POLYNOMIAL...",
		Short: "Compute the relations among the generators",
		Long: `Syzygies prints vectors that generate all ways to combine the generators to zero.
They are a reduced basis, with each component shifted by its generator's degree.`,
		Example: `  groebner syzygies "x*y" "y*z" "x*z"`,
	})
	cmd.Flags().BoolVar(&minimal, "minimal", false, "leave out the vectors that the others generate")
	return cmd
}

func askSyzygies[E poly.Element](q *query, minimal bool) error {
	a, err := firstIdeal[E](q)
	if err != nil {
		return err
	}
	syzygies, err := a.Syzygies(q.ctx)
	if err != nil {
		return err
	}
	vectors, proved := syzygies.Basis(), syzygies.Proved()
	if minimal {
		if vectors, proved, err = syzygies.MinimalGenerators(q.ctx); err != nil {
			return err
		}
	}
	return printElements(q, (*algebra.Ring)(syzygies.Generators()[0].Module()), vectors, qualified{syzygies, proved})
}

func newResolveCommand() *cobra.Command {
	var options ideal.ResolveOptions
	cmd := question{
		asText:    true,
		onPolys:   func(q *query) error { return askResolve[poly.Poly](q, &options) },
		onVectors: func(q *query) error { return askResolve[poly.Vector](q, &options) },
	}.attach(&cobra.Command{
		Use:   "resolve [flags] FILE | POLYNOMIAL...",
		Short: "Compute a free resolution, with its Betti table",
		Long: `Resolve prints the Betti table and the regularity of the quotient by a homogeneous ideal
or submodule. For other input it prints the ranks of a free resolution.
A weighted order weights the degrees.`,
		Example: `  groebner resolve "x*z - y^2" "y*w - z^2" "x*w - y*z"
  groebner resolve --maps --char 32003 system.ms`,
	})
	cmd.Flags().BoolVar(&options.Maps, "maps", false, "print the maps too")
	cmd.Flags().BoolVar(&options.KeepBase, "keep-base", false, "start from the input's own free module, even if a smaller one would do")
	return cmd
}

type resolutionJSON struct {
	answerHead
	Variables      []string      `json:"variables"`
	Characteristic string        `json:"characteristic"`
	Minimal        bool          `json:"minimal"`
	Ranks          []int         `json:"ranks"`
	Betti          [][]bettiJSON `json:"betti"`
	Regularity     *int64        `json:"regularity"`
	Maps           [][]string    `json:"maps,omitzero"`
}

type bettiJSON struct {
	Degree int64 `json:"degree"`
	Count  int   `json:"count"`
}

func askResolve[E poly.Element](q *query, options *ideal.ResolveOptions) error {
	a, err := firstIdeal[E](q)
	if err != nil {
		return err
	}
	r, err := a.Resolve(q.ctx, options)
	if err != nil {
		return err
	}
	answer := resolutionJSON{
		answerHead: headOf(r.Proved), Variables: q.ring.Names(), Characteristic: q.ring.Characteristic().String(),
		Minimal: r.Minimal, Ranks: r.Ranks(),
	}
	for _, betti := range r.Betti {
		answer.Betti = append(answer.Betti, nonNil(mapList(slices.Sorted(maps.Keys(betti)), func(d int64) bettiJSON { return bettiJSON{d, betti[d]} })))
	}
	if regularity, ok := r.Regularity(); ok {
		answer.Regularity = &regularity
	}
	if options.Maps {
		answer.Maps = nonNil(mapList(r.Maps, func(images []poly.Vector) []string { return mapList(images, poly.Vector.String) }))
	}
	if err := printAnswer(q, answer.text(r), answer); err != nil {
		return err
	}
	q.engine.report(q.invocation, r.Proved, r.Stats)
	return nil
}

func (a resolutionJSON) text(r *ideal.Resolution) string {
	lines := []string{r.String()}
	if !a.Minimal {
		lines = []string{"ranks " + strings.Join(mapList(a.Ranks, func(n int) string { return fmt.Sprint(n) }), ", ") + " (perhaps not minimal)"}
	}
	if a.Regularity != nil {
		lines = append(lines, fmt.Sprint("regularity ", *a.Regularity))
	}
	for k, images := range a.Maps {
		lines = append(lines, "", fmt.Sprintf("F%d -> F%d", k+1, k), strings.Join(images, ",\n"))
	}
	return strings.Join(lines, "\n")
}
