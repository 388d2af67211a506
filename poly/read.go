package poly

import (
	"cmp"
	"context"
	"io"
	"math/big"
	"os"

	"github.com/groebner/groebner/internal/text/foreign"
	"github.com/groebner/groebner/internal/text/msfile"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// A System is a ring with a list of polynomials, or a module with a list of vectors.
type System struct {
	Ring     *Ring
	Polys    []Poly
	Module   *Module // nil unless the elements are vectors
	Vectors  []Vector
	Warnings []*SyntaxError // about text that was read, but may not be meant so
}

// ReadOptions supply what a text does not say, or override what it does.
// Nil or the zero value selects the defaults.
type ReadOptions struct {
	Name    string        // of the input, for errors
	Order   order.Order   // by default the file's, or else GrevLex
	Ranking order.Ranking // for vectors; by default the file's, or else TermOverPosition
	Field   *Field        // if not nil, replaces a file's characteristic
	// Variables, if not empty, replace a file's. They may come in another order,
	// and must include all that occur. With them a file needs no header.
	Variables []string
	// Ideal names the ideal or module to read from a script that defines several.
	Ideal string
}

// Read reads a system in UTF-8, UTF-16 or UTF-32, and tells its format from its
// content: a .ms file; what [Ring.Write] writes, except LaTeX; a basis printed by
// msolve; input for PHCpack or Bertini; or a script for Singular or Macaulay2.
// A script is not run, and a statement that could change the ideal is refused
// unless it is followed. If the elements are vectors, their length is the rank
// of the module.
func Read(ctx context.Context, r io.Reader, options *ReadOptions) (*System, error) {
	o := cmp.Or(options, &ReadOptions{})
	if r == nil {
		return nil, os.ErrInvalid
	}
	src, err := syntax.Read(o.Name, r)
	if err != nil {
		return nil, public(err)
	}
	system, err := o.read(ctx, src)
	return system, public(err)
}

func (o *ReadOptions) read(ctx context.Context, src *syntax.Source) (*System, error) {
	headed := msfile.HasHeader(src)
	if !headed {
		if d, err := foreign.Parse(src, o.Ideal); err != nil {
			return nil, err
		} else if d != nil {
			return o.readDocument(ctx, d)
		}
	}
	if o.Ideal != "" {
		return nil, src.Errorf(0, "%v", foreign.ErrNoScript)
	}
	if !headed && len(o.Variables) > 0 && !msfile.HasBrokenHeader(src, o.Variables) {
		reader, err := o.newReader(ctx, *cmp.Or(o.Field, &Field{}), nil)
		if err != nil {
			return nil, err
		}
		if err := reader.ReadLoose(src); err != nil {
			return nil, err
		}
		return newSystem(reader, nil), nil
	}
	var override *big.Int
	if o.Field != nil {
		override = o.Field.Characteristic()
	}
	header, err := msfile.ReadHeader(src, override)
	if err != nil {
		return nil, err
	}
	reader, err := o.newReader(ctx, BigGF(header.Characteristic), header.Names)
	if err != nil {
		return nil, err
	}
	if err := reader.Read(src, header.Body); err != nil {
		return nil, err
	}
	return newSystem(reader, nil), nil
}

// readDocument reads a file of another format, which supplies what the options leave open.
func (o ReadOptions) readDocument(ctx context.Context, d *foreign.Document) (*System, error) {
	if o.Order.IsZero() {
		if d.OrderErr != nil {
			return nil, d.OrderErr
		}
		o.Order = d.Order
	}
	if o.Ranking.IsZero() && d.Rank() > 0 {
		if o.Ranking = d.Ranking; d.RankingErr != nil && d.Rank() > 1 {
			d.Warnings = append(d.Warnings, d.RankingErr)
		}
	}
	reader, err := o.newReader(ctx, *cmp.Or(o.Field, new(BigGF(d.Characteristic))), d.Names)
	if err != nil {
		return nil, err
	}
	if err := d.Fill(reader, o.Ranking); err != nil {
		return nil, err
	}
	return newSystem(reader, d.Warnings), nil
}

// ReadFile is [Read] on the named file.
func ReadFile(ctx context.Context, name string, options *ReadOptions) (*System, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	o := *cmp.Or(options, &ReadOptions{})
	o.Name = cmp.Or(o.Name, name)
	return Read(ctx, file, &o)
}

// ParseSystem reads polynomials or vectors from texts that have no header, by
// default over the rationals. Unless the options list the variables, they are
// the names that occur, in alphabetical order with x2 before x10. Then xy beside
// x and y, or x(1) beside x, is refused as ambiguous, and a name that may mean
// something else, such as pi, gets a warning.
func ParseSystem(ctx context.Context, texts []string, options *ReadOptions) (*System, error) {
	o := cmp.Or(options, &ReadOptions{})
	list := sources(cmp.Or(o.Name, "text"), texts)
	if o.Ideal != "" {
		return nil, foreign.ErrNoScript
	}
	var names []string
	var doubts []*syntax.Error
	if len(o.Variables) == 0 {
		var err error
		if names, doubts, err = syntax.InferNames(list...); err != nil {
			return nil, public(err)
		}
		if len(names) == 0 {
			names = []string{"x"}
		}
	}
	reader, err := o.newReader(ctx, *cmp.Or(o.Field, &Field{}), names)
	if err != nil {
		return nil, err
	}
	if err := readAll(reader, list); err != nil {
		return nil, err
	}
	return newSystem(reader, doubts), nil
}

func (o *ReadOptions) newReader(ctx context.Context, k Field, names []string) (*msfile.Reader, error) {
	if len(o.Variables) > 0 {
		names = o.Variables
	}
	ring, err := NewRing(k, o.Order, names...)
	if err != nil {
		return nil, err
	}
	reader := msfile.NewReader(cmp.Or(ctx, context.Background()), ring.raw())
	reader.AllowVectors(o.Ranking)
	return reader, nil
}

func newSystem(reader *msfile.Reader, doubts []*syntax.Error) *System {
	s := &System{Ring: scalars(reader.Ring)}
	if reader.Ring.Rank() > 0 {
		s.Module, s.Vectors = (*Module)(reader.Ring), wrap[Vector](reader.Elements)
	} else {
		s.Polys = wrap[Poly](reader.Elements)
	}
	for _, w := range append(doubts, reader.Warnings()...) {
		s.Warnings = append(s.Warnings, (*SyntaxError)(w))
	}
	return s
}
