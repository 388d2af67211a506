// Package foreign reads systems in the formats of other programs, and our own
// JSON and scripts.
//
// [Parse] tells the format from the content and finds the ring and the places of
// the polynomials; [Document.Fill] has package msfile evaluate those. A script is
// never run: a statement is followed, is known to change nothing, or is refused.
// A fault in the input is a *syntax.Error.
package foreign

import (
	"errors"
	"math/big"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/msfile"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// A Document is what a file declares.
type Document struct {
	Names          []string
	Characteristic *big.Int
	Order          order.Order
	Ranking        order.Ranking
	// OrderErr says why Order is not the file's, and RankingErr why Ranking is not.
	// They do not matter to a caller who has its own.
	OrderErr, RankingErr *syntax.Error
	Warnings             []*syntax.Error

	src     *syntax.Source
	wanted  string // the name of the ideal to read, if any
	dialect syntax.Dialect
	aliases map[string]string // to the variable that a name stands for
	steps   []step
	result  *list

	spelled, padding int // the bytes of names, and the entries, that terms in JSON have grown to
}

// A step is an expression. Steps are evaluated in turn, and each may give its value a name.
type step struct {
	src     *syntax.Source // if not the document's
	span    syntax.Span    // empty if the name is no polynomial from here on
	name    string
	integer string // the value in digits, if it is an integer that may be an exponent
	repeats bool   // the value must be that of the step before
}

// A list has generators, each given by the steps of its entries.
type list struct {
	gens [][]int32
	rank int // 0 for polynomials
	// ingredient says that it is a list or a matrix, rather than an ideal or a module.
	ingredient bool
	shared     bool // so that it must be copied before a change
	replaced   bool // a name that it had has another value now
	unknownAt  int  // if its generators are not known, 1 more than the offset of the cause
}

// add appends a step, and returns it as a polynomial generator.
func (d *Document) add(s step) []int32 {
	d.steps = append(d.steps, s)
	return []int32{int32(len(d.steps) - 1)}
}

// Rank returns the length of the vectors, or 0 for polynomials.
func (d *Document) Rank() int { return d.result.rank }

// Fill reads the generators into r, whose ring is no module yet.
func (d *Document) Fill(r *msfile.Reader, ranking order.Ranking) error {
	values, err := d.evaluate(r)
	if err != nil {
		return err
	}
	if d.Rank() == 0 {
		for _, gen := range d.result.gens {
			r.Elements = append(r.Elements, values[gen[0]])
		}
		return nil
	}
	module, err := r.Ring.Module(d.Rank(), ranking)
	if err != nil {
		return d.src.Errorf(0, "%v", err).Wrap(err)
	}
	for _, gen := range d.result.gens {
		entries, bytes := make([]algebra.Poly, len(gen)), 0
		for c, i := range gen {
			span := &d.steps[i].span
			entries[c], bytes = values[i], bytes+span.End-span.Start
			*span = syntax.Span{} // its text pays for one copy
		}
		v, err := r.Vector(module, entries, bytes)
		if errors.Is(err, syntax.ErrLimit) {
			return d.src.Errorf(0, "%v", err).Wrap(err)
		} else if err != nil {
			return err
		}
		r.Elements = append(r.Elements, v)
	}
	r.Ring = module
	return nil
}

func (d *Document) evaluate(r *msfile.Reader) ([]algebra.Poly, error) {
	scope := msfile.Scope{Dialect: d.dialect, Integers: map[string]string{}, Polys: map[string]algebra.Poly{}}
	r.Enter(scope, d.aliases)
	values := make([]algebra.Poly, len(d.steps))
	for i, s := range d.steps {
		if s.src == nil {
			s.src = d.src
		}
		if s.span != (syntax.Span{}) {
			var err error
			if values[i], err = r.Value(s.src, s.span); err != nil {
				return nil, err
			}
		}
		if s.repeats && !values[i].Equal(values[i-1]) {
			return nil, s.src.Errorf(0, "the text and the terms differ").Mendf("correct or remove one of them")
		}
		if s.name != "" {
			scope.Polys[s.name] = values[i]
			if delete(scope.Integers, s.name); s.integer != "" {
				scope.Integers[s.name] = s.integer
			}
		}
	}
	return values, nil
}

// setNames checks the variables, which are declared at pos.
func (d *Document) setNames(pos int, names []string) error {
	if len(names) > syntax.MaxNames {
		return d.tooManyNames(pos)
	}
	if len(names) == 0 {
		return d.src.Errorf(pos, "there are no variables")
	}
	seen := map[string]bool{}
	for _, name := range names {
		if !syntax.IsVariable(name) || syntax.Normalize(name) != name {
			return d.src.Errorf(pos, "%q is not the name of a variable", syntax.Short(name))
		}
		if seen[name] {
			return d.src.Errorf(pos, "%s is declared twice", syntax.Short(name))
		}
		seen[name] = true
	}
	d.Names = names
	return nil
}

func (d *Document) tooManyNames(pos int) error {
	return d.src.Errorf(pos, "more variables than the limit of %d", syntax.MaxNames).Wrap(syntax.ErrLimit)
}

func (d *Document) setCharacteristic(pos int, text string) (err error) {
	if d.Characteristic, err = msfile.ParseCharacteristic(text); err != nil {
		return d.src.Errorf(pos, "%v", err).Wrap(err)
	}
	return nil
}

// warnRounded notes that the file's coefficients are floating-point numbers.
func (d *Document) warnRounded(pos int) {
	d.Warnings = append(d.Warnings, d.src.Errorf(pos, "the coefficients are rounded, and are read as exact fractions").
		Mendf("they may generate another ideal than the exact ones"))
}
