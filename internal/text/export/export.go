// Package export writes polynomials and vectors: as .ms files, as JSON, as
// LaTeX, and as scripts for other systems.
package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/groebner/groebner/internal/algebra"
)

// MaxDigits is the greatest number of significant digits of a decimal.
const MaxDigits = 10_000

// ErrFormat reports options that do not describe a way to write a ring's elements.
var ErrFormat = errors.New("cannot write this format")

// Options select how to write. The zero value is an exact .ms file.
type Options struct {
	Format  string // one of Formats; "" is "ms"
	Digits  int    // if positive, round coefficients to so many significant digits
	Threads int    // if not positive, GOMAXPROCS
	Members []Member

	// With Parameters, the last so many variables count as coefficients, and JSON shows
	// each element over its denominator. The ring's order compares them last.
	Parameters   int
	Denominators []algebra.Poly
}

// A Member is added to the JSON object, and ignored by the other formats.
type Member struct{ Name, JSON string }

// Formats returns the names of the formats.
func Formats() []string { return []string{"ms", "json", "singular", "macaulay2", "sympy", "latex"} }

// A document is a list of elements in one format.
type document struct {
	head, separator, tail string
	none                  string // stands for an empty list
	notation              *notation
	element               func(p *printer, out []byte, f algebra.Poly) []byte
	numbered              func(p *printer, out []byte, i int) []byte // if not nil, stands in for element
}

// Check returns an error unless the options suit r. A nil r suits any.
func (o Options) Check(r *algebra.Ring) error {
	switch {
	case layout(o.Format) == nil:
		return fmt.Errorf("%w: %q is not one of %s", ErrFormat, o.Format, strings.Join(Formats(), ", "))
	case o.Digits < 0 || o.Digits > MaxDigits:
		return fmt.Errorf("%w: the number of digits must be between 1 and %d", ErrFormat, MaxDigits)
	case o.Digits > 0 && r != nil && r.Characteristic().Sign() != 0:
		return fmt.Errorf("%w: decimals need characteristic 0", ErrFormat)
	}
	return nil
}

func layout(format string) func(*algebra.Ring, []algebra.Poly, Options) document {
	switch format {
	case "", "ms":
		return msDocument
	case "json":
		return jsonDocument
	case "singular":
		return singularDocument
	case "macaulay2":
		return macaulay2Document
	case "sympy":
		return sympyDocument
	case "latex":
		return latexDocument
	}
	return nil
}

// Write writes elements of the ring or module r, none of which has failed.
func Write(ctx context.Context, w io.Writer, r *algebra.Ring, elements []algebra.Poly, o Options) error {
	if err := o.Check(r); err != nil {
		return err
	}
	d := layout(o.Format)(r, elements, o)
	if d.element == nil {
		d.element = (*printer).element
	}
	if len(elements) == 0 {
		_, err := io.WriteString(w, d.head+d.none+d.tail)
		return err
	}
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	return d.write(ctx, w, r, elements, o.Threads)
}

// batchBytes is roughly the text that is formatted at a time. It stays in the
// cache until it is written.
const batchBytes = 256 << 10

// batches returns the indices that cut elements into batches, 0 and the length included.
func batches(elements []algebra.Poly) []int {
	cuts, size := []int{0}, 0
	for i, f := range elements {
		perTerm := 32
		if c := f.Fractions(); c != nil && f.Len() > 0 {
			digits, _ := c.Numerator(f.Len() / 2)
			perTerm += 40 * len(digits)
		}
		if size += f.Len() * perTerm; size >= batchBytes || i == len(elements)-1 {
			cuts, size = append(cuts, i+1), 0
		}
	}
	return cuts
}

// write has each worker format the next batch, wait for its turn, and write it.
func (d *document) write(ctx context.Context, w io.Writer, r *algebra.Ring, elements []algebra.Poly, threads int) error {
	cuts, shared := batches(elements), sharedTables(elements)
	count := len(cuts) - 1
	turns := make([]chan struct{}, count+1)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])

	var taken atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	work := func() error {
		p := &printer{notation: d.notation, ring: r, shared: shared, done: ctx.Done()}
		var out []byte
		for k := int(taken.Add(1)) - 1; k < count; k = int(taken.Add(1)) - 1 {
			out = d.appendBatch(p, out[:0], elements, cuts[k], cuts[k+1])
			select {
			case <-turns[k]:
			case <-ctx.Done():
			}
			if ctx.Err() != nil { // then out may be incomplete
				return context.Cause(ctx)
			}
			if _, err := w.Write(out); err != nil {
				return err
			}
			close(turns[k+1])
		}
		return nil
	}
	for range min(threads, count) {
		group.Go(work)
	}
	return group.Wait()
}

func (d *document) appendBatch(p *printer, out []byte, elements []algebra.Poly, from, to int) []byte {
	for i := from; i < to; i++ {
		if i == 0 {
			out = append(out, d.head...)
		} else {
			out = append(out, d.separator...)
		}
		if d.numbered != nil {
			out = d.numbered(p, out, i)
		} else {
			out = d.element(p, out, elements[i])
		}
	}
	if to == len(elements) {
		out = append(out, d.tail...)
	}
	return out
}

// sharedTables returns the tables whose monomials occur often enough for their
// text to be worth keeping.
func sharedTables(elements []algebra.Poly) map[*algebra.Table]bool {
	uses, shared := map[*algebra.Table]int{}, map[*algebra.Table]bool{}
	for _, f := range elements {
		if t := f.Table(); t != nil {
			if uses[t] += f.Len(); uses[t] >= 2*t.Len() {
				shared[t] = true
			}
		}
	}
	return shared
}

// Text returns f on one line, as in x^2 - 1/2*y or [x, 0].
func Text(f algebra.Poly) string {
	if f.Ring() == nil {
		return "0"
	}
	return inline(f, plainNotation(f.Ring(), 0))
}

// LaTeX returns f as a formula, without delimiters.
func LaTeX(f algebra.Poly) string {
	if f.Ring() == nil {
		return "0"
	}
	return inline(f, latexNotation(f.Ring(), 0))
}

func inline(f algebra.Poly, n *notation) string {
	return string((&printer{notation: n, ring: f.Ring()}).element(nil, f))
}
