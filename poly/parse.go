package poly

import (
	"context"
	"fmt"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/msfile"
	"github.com/groebner/groebner/internal/text/syntax"
)

// Parse reads one polynomial. An equation a = b gives a - b.
func (r *Ring) Parse(text string) (Poly, error) { return parseOne[Poly](r.raw(), text) }

// ParseAll reads any number of polynomials from each text, separated by commas.
func (r *Ring) ParseAll(texts ...string) ([]Poly, error) { return parseAll[Poly](r.raw(), texts) }

// Parse reads one vector, such as [x, y^2 - 1].
func (m *Module) Parse(text string) (Vector, error) { return parseOne[Vector](m.raw(), text) }

// ParseAll reads any number of vectors from each text, separated by commas.
func (m *Module) ParseAll(texts ...string) ([]Vector, error) { return parseAll[Vector](m.raw(), texts) }

func parseOne[E Element](r *algebra.Ring, text string) (E, error) {
	if r == nil {
		return E(algebra.Failed(nil, errNoRing)), errNoRing
	}
	reader := msfile.NewReader(context.Background(), r)
	if err := public(reader.ReadOne(syntax.NewSource("", text))); err != nil {
		return E(algebra.Failed(r, err)), err
	}
	return E(reader.Elements[0]), nil
}

func parseAll[E Element](r *algebra.Ring, texts []string) ([]E, error) {
	if r == nil {
		return nil, errNoRing
	}
	reader := msfile.NewReader(context.Background(), r)
	if err := readAll(reader, sources("text", texts)); err != nil {
		return nil, err
	}
	return wrap[E](reader.Elements), nil
}

// sources numbers the texts for errors, if there are several.
func sources(name string, texts []string) []*syntax.Source {
	list := make([]*syntax.Source, len(texts))
	for i, text := range texts {
		if list[i] = syntax.NewSource("", text); len(texts) > 1 {
			list[i].Name = fmt.Sprintf("%s %d", name, i+1)
		}
	}
	return list
}

func readAll(reader *msfile.Reader, sources []*syntax.Source) error {
	for _, src := range sources {
		if err := reader.Read(src, src.All()); err != nil {
			return public(err)
		}
	}
	return nil
}

func wrap[E Element](elements []algebra.Poly) []E {
	wrapped := make([]E, len(elements))
	for i, f := range elements {
		wrapped[i] = E(f)
	}
	return wrapped
}
