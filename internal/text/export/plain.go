package export

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/syntax"
)

// plainNotation is the one that package syntax reads.
func plainNotation(r *algebra.Ring, digits int) *notation {
	n := &notation{
		names: r.Names(), plus: " + ", minus: " - ", times: "*", power: brackets{open: "^"},
		fraction: brackets{separator: "/"}, vector: brackets{"[", ", ", "]"}, digits: digits,
	}
	if digits > 0 {
		n.decimal = scientific(brackets{open: "e"})
	}
	return n
}

// msDocument has no spaces in a polynomial, as msolve wants it.
func msDocument(r *algebra.Ring, elements []algebra.Poly, o Options) document {
	n := plainNotation(r, o.Digits)
	n.plus, n.minus = "+", "-"
	if slices.ContainsFunc(r.Names(), func(name string) bool { return strings.TrimRight(name, "0123456789") == "e" }) {
		n.decimal = scientific(brackets{open: "*10^"}) // 2e-7 would be ambiguous
	}
	d := document{notation: n, head: fmt.Sprintf("%s\n%v\n", strings.Join(r.Names(), ","), r.Characteristic()), separator: ",\n", tail: "\n"}
	if r.Rank() > 0 {
		d.none = inline(r.Zero(), n) // keeps the rank
	} else if len(elements) == 0 {
		d.tail = ""
	}
	return d
}

func jsonDocument(r *algebra.Ring, elements []algebra.Poly, o Options) document {
	members := []Member{
		{"version", "1"},
		{"variables", "[" + strings.Join(mapStrings(r.Names(), quote), ", ") + "]"},
		{"characteristic", quote(r.Characteristic().String())},
		{"order", quote(r.Order().String())},
	}
	if r.Rank() > 0 {
		members = append(members, Member{"rank", strconv.Itoa(r.Rank())}, Member{"ranking", quote(r.Ranking().String())})
	}
	if o.Digits > 0 {
		members = append(members, Member{"digits", strconv.Itoa(o.Digits)})
	}
	head := "{\n"
	for _, m := range append(members, o.Members...) {
		head += "  " + quote(m.Name) + ": " + m.JSON + ",\n"
	}
	d := document{
		notation: plainNotation(r, o.Digits), element: (*printer).jsonElement,
		head: head + `  "elements": [`, separator: ",", tail: "\n  ]\n}\n",
	}
	if o.Parameters > 0 {
		d.numbered = func(p *printer, out []byte, i int) []byte {
			return p.jsonFraction(out, elements[i], o.Denominators[i], o.Parameters)
		}
	}
	return d
}

// jsonElement escapes nothing, since names hold only letters, digits, underscores and indices.
func (p *printer) jsonElement(out []byte, f algebra.Poly) []byte {
	out = append(p.element(append(out, "\n    {\"text\": \""...), f), `", "terms": [`...)
	for i := range f.Len() {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, "\n      {\"coefficient\": \""...)
		if c := f.Fractions(); c == nil {
			out = appendResidue(out, f.Residues()[i])
		} else if _, negative := c.Numerator(i); negative {
			out = p.magnitude(append(out, '-'), c, i)
		} else {
			out = p.magnitude(out, c, i)
		}
		out = append(out, `", "exponents": [`...)
		for v, e := range f.Monomial(i).Exponents() {
			if v > 0 {
				out = append(out, ", "...)
			}
			out = strconv.AppendInt(out, int64(e), 10)
		}
		if out = append(out, ']'); p.ring.Rank() > 0 {
			out = strconv.AppendInt(append(out, `, "component": `...), int64(f.Monomial(i).Component()), 10)
		}
		out = append(out, '}')
	}
	return append(out, "]}"...)
}

func quote(text string) string {
	quoted, _ := json.Marshal(text) // a string always has an encoding
	return string(quoted)
}

func mapStrings(texts []string, f func(string) string) []string {
	mapped := make([]string, len(texts))
	for i, text := range texts {
		mapped[i] = f(text)
	}
	return mapped
}

// splitName cuts a name into its stem and its subscript: x and 12 for x12, x_12 or x[12].
func splitName(name string) (stem, subscript string) {
	name = syntax.Normalize(name)
	if stem, indices := syntax.SplitIndexed(name); indices != nil {
		return stem, strings.Join(indices, ",")
	}
	if stem, subscript, _ = strings.Cut(name, "_"); stem != "" && subscript != "" {
		return stem, subscript
	}
	stem = strings.TrimRight(name, "0123456789")
	return stem, name[len(stem):]
}
