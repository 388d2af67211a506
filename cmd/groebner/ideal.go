package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/ideal"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/algebra/rings"
	"github.com/groebner/groebner/poly"
)

// A question is a command about an ideal or a submodule.
type question struct {
	// operands names what follows the first argument. If it is empty, all
	// arguments give the ideal.
	operands string
	// asText says that the answer is text or JSON, rather than polynomials.
	asText bool
	// long says that the command takes --checkpoint and --cluster.
	long bool

	onPolys, onVectors func(*query) error
	// These, if not nil, answer under --parameters.
	onGenericPolys, onGenericVectors func(*query) error
}

// A query is a question being answered.
type query struct {
	*invocation
	input  *inputFlags
	engine *engineFlags
	format *formatFlags
	json   bool

	ring *algebra.Ring
	gens []algebra.Poly
	args []string // the operands

	parameters []string

	stdinUsed bool
}

// attach gives cmd the flags and the action of the question, and returns it.
func (k question) attach(cmd *cobra.Command) *cobra.Command {
	q := &query{input: addInputFlags(cmd), engine: addEngineFlags(cmd), format: new(formatFlags)}
	if k.long {
		q.engine.addLongRunFlags(cmd)
	}
	if k.asText {
		choiceFlag(cmd, &q.json, "format", "the output's `FORMAT`", []string{"text", "json"}, false, true)
	} else {
		q.format = addFormatFlags(cmd)
	}
	if k.onGenericPolys != nil {
		addParametersFlag(cmd, q)
	}
	return setAction(cmd, func(in *invocation, args []string) error {
		q.invocation, q.format.Threads = in, q.engine.Threads
		if k.operands != "" {
			if len(args) < 2 {
				return usageError(cmd, errors.New("expected a file, and then "+k.operands))
			}
			args, q.args = args[:1], args[1:]
		}
		q.stdinUsed = slices.Contains(args, "-")
		if q.parameters != nil {
			return q.answerGeneric(args, k.onGenericPolys, k.onGenericVectors)
		}
		system, err := q.input.read(in, args)
		if err != nil {
			return err
		}
		if err := q.format.check(system.Ring); err != nil {
			return err
		}
		q.ring, q.gens = contents(system)
		if system.Module != nil {
			return k.onVectors(q)
		}
		return k.onPolys(q)
	})
}

func contents(system *poly.System) (*algebra.Ring, []algebra.Poly) {
	if system.Module != nil {
		return (*algebra.Ring)(system.Module), rawElements(system.Vectors)
	}
	return (*algebra.Ring)(system.Ring), rawElements(system.Polys)
}

func rawElements[E poly.Element](elements []E) []algebra.Poly {
	return mapList(elements, func(e E) algebra.Poly { return algebra.Poly(e) })
}

func typedElements[E poly.Element](polys []algebra.Poly) []E {
	return mapList(polys, func(f algebra.Poly) E { return E(f) })
}

// readOperands returns the elements of ring that args give: one file, or expressions.
func readOperands[E poly.Element](q *query, ring *algebra.Ring, args []string) ([]E, error) {
	polys, err := readEither(q, ring, ring, args)
	return typedElements[E](polys), err
}

// readEither is readOperands for elements of ring or, if they are vectors, of module.
func readEither(q *query, ring, module *algebra.Ring, args []string) ([]algebra.Poly, error) {
	if slices.ContainsFunc(args, isBlank) {
		return nil, usageError(q.cmd, errBlank)
	}
	if _, err := os.Stat(args[0]); len(args) == 1 && err == nil || slices.ContainsFunc(args, isFileName) {
		if len(args) > 1 {
			return nil, usageError(q.cmd, errors.New("expected either one more file or expressions, after the first argument"))
		}
		return readSecondFile(q, ring, module, args[0])
	}
	if strings.HasPrefix(strings.TrimSpace(args[0]), "[") {
		ring = module
	}
	if ring.Rank() > 0 {
		vectors, err := (*poly.Module)(ring).ParseAll(args...)
		return rawElements(vectors), locate(err, "argument")
	}
	polys, err := (*poly.Ring)(ring).ParseAll(args...)
	return rawElements(polys), locate(err, "argument")
}

// errBlank refuses what an unset shell variable leaves, since to no question the answer is yes.
var errBlank = errors.New("an argument is empty")

func isBlank(arg string) bool { return strings.TrimSpace(arg) == "" }

// readSecondFile returns the elements of a file, in a ring that is already known.
func readSecondFile(q *query, ring, module *algebra.Ring, path string) ([]algebra.Poly, error) {
	if path == "-" && q.stdinUsed {
		return nil, usageError(q.cmd, errors.New("only one of the files can be standard input"))
	}
	input := inputFlags{poly.ReadOptions{Field: q.input.Field, Variables: ring.Names()}}
	system, err := input.readFile(q.invocation, path)
	if err != nil {
		return nil, err
	}
	from, polys := contents(system)
	if from.Rank() > 0 {
		ring = module
	}
	switch {
	case from.Characteristic().Cmp(ring.Characteristic()) != 0:
		return nil, fmt.Errorf("%s has the characteristic %v, not %v; --char sets it for all files", path, from.Characteristic(), ring.Characteristic())
	case len(polys) > 0 && from.Rank() != ring.Rank():
		return nil, fmt.Errorf("%s: expected %s, not %s", path, kindOf(ring), kindOf(from))
	}
	return rings.Move(q.ctx, polys, ring, nil)
}

func kindOf(ring *algebra.Ring) string {
	if ring.Rank() == 0 {
		return "polynomials"
	}
	return fmt.Sprintf("vectors of length %d", ring.Rank())
}

// newIdeal returns what gens generate in ring.
func newIdeal[E poly.Element](q *query, ring *algebra.Ring, gens []E) (*ideal.Ideal[E], error) {
	return ideal.New(q.ctx, generators[E](ring, rawElements(gens)), q.engine.options(q.invocation))
}

// generators returns gens, or the 0 of ring if there is none to tell the ring by.
func generators[E poly.Element](ring *algebra.Ring, gens []algebra.Poly) []E {
	if len(gens) == 0 {
		gens = []algebra.Poly{ring.Zero()}
	}
	return typedElements[E](gens)
}

// firstIdeal returns the ideal that the question is about.
func firstIdeal[E poly.Element](q *query) (*ideal.Ideal[E], error) {
	return newIdeal(q, q.ring, typedElements[E](q.gens))
}

// idealAndOperands reads the operands before any work is done.
func idealAndOperands[E poly.Element](q *query) (*ideal.Ideal[E], []E, error) {
	operands, err := readOperands[E](q, q.ring, q.args)
	if err != nil {
		return nil, nil, err
	}
	a, err := firstIdeal[E](q)
	return a, operands, err
}

// A provenance is where an answer comes from, such as an ideal.
type provenance interface {
	Proved() bool
	Stats() buchberger.Stats
}

// qualified is a provenance with another verdict.
type qualified struct {
	provenance
	proved bool
}

func (p qualified) Proved() bool { return p.proved }

// printElements writes an answer that is polynomials or vectors of ring.
func printElements[E poly.Element](q *query, ring *algebra.Ring, elements []E, from provenance) error {
	if err := writeElements(q.invocation, q.format, systemOf(ring), elements, provedMember(from.Proved())); err != nil {
		return err
	}
	q.engine.report(q.invocation, from.Proved(), from.Stats())
	return nil
}

func systemOf(ring *algebra.Ring) *poly.System {
	system := &poly.System{Ring: (*poly.Ring)(ring.Scalars())}
	if ring.Rank() > 0 {
		system.Module = (*poly.Module)(ring)
	}
	return system
}

// answerHead starts the JSON of every answer that is not polynomials.
type answerHead struct {
	Version int  `json:"version"`
	Proved  bool `json:"proved"`
}

func headOf(proved bool) answerHead { return answerHead{1, proved} }

// printAnswer writes text or, under --format json, a document that embeds an answerHead.
func printAnswer[T any](q *query, text string, document T) error {
	if q.json {
		if err := writeIndented(q.out, document); err != nil {
			return err
		}
	} else {
		fmt.Fprintln(q.out, text)
	}
	return q.out.Flush()
}

// conclude reports on an answer that has been written, and sets the exit status.
func (q *query) conclude(from provenance, yes bool) error {
	if q.engine.report(q.invocation, from.Proved(), from.Stats()); !yes {
		return answerNo(nil)
	}
	return nil
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

// withoutBasis is the provenance of an exact answer for which no basis was computed.
type withoutBasis struct{}

func (withoutBasis) Proved() bool            { return true }
func (withoutBasis) Stats() buchberger.Stats { return buchberger.Stats{} }
