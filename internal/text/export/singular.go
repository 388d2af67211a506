package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// singularExponent is an exponent that any ring of Singular can hold.
const singularExponent = 1 << 13

// singularIndexed matches the indexed names that a ring's declaration takes as they are.
var singularIndexed = syntax.Pattern(`^[a-zA-FH-KM-QT-Z](\((0|[1-9][0-9]{0,8})\))+$`)

// singularDocument defines the ring R, and the ideal or module G.
func singularDocument(r *algebra.Ring, elements []algebra.Poly, o Options) document {
	ids := newIdentifiers(r.Names(), "_", func(name string) bool {
		if !isPlain(name) {
			// In x(1) the stem must be free, and so must the x(1) of x(1)(2).
			return singularIndexed().MatchString(name) && !slices.ContainsFunc(r.Names(), func(other string) bool {
				return strings.HasPrefix(name, other) && len(other) < len(name) && name[len(other)] == '('
			})
		}
		stem, _ := splitName(name)
		return isASCII(name) && (len(stem) == 1 || isGreekName(stem))
	})
	ring, list := ids.fresh("R"), ids.fresh("G")
	n := plainNotation(r, o.Digits)
	n.names = ids.variables
	n.decimal = func(out []byte, mantissa string, exponent int) []byte {
		if !strings.Contains(mantissa, ".") {
			mantissa += ".0"
		}
		if out = append(out, mantissa...); exponent != 0 {
			out = fmt.Appendf(out, "e%+d", exponent)
		}
		return out
	}

	var head strings.Builder
	fmt.Fprintf(&head, "ring %s = %s, (%s), (%s);\n", ring, singularField(r, o.Digits), strings.Join(ids.variables, ", "), singularOrder(r, elements))
	if len(ids.aliased) > 0 {
		// No declaration takes a reserved word, but a ring's description takes any string.
		parts := ids.fresh("L")
		fmt.Fprintf(&head, "list %s = ringlist(%s);\n", parts, ring)
		for _, v := range ids.aliased {
			fmt.Fprintf(&head, "%s[2][%d] = \"%s\";\n", parts, v+1, r.Names()[v])
		}
		fmt.Fprintf(&head, "def %[1]s = ring(%[2]s);\nkill %[3]s;\ndef %[3]s = %[1]s;\nkill %[1]s;\nsetring %[3]s;\n", ids.fresh("S"), parts, ring)
		for _, v := range ids.aliased {
			fmt.Fprintf(&head, "poly %s = var(%d);\n", ids.variables[v], v+1)
		}
	}
	d := document{notation: n, separator: ",\n  ", none: "0", tail: ";\n"}
	if r.Rank() == 0 {
		d.head = head.String() + "ideal " + list + " =\n  "
	} else {
		d.head = head.String() + "module " + list + " =\n  "
		d.tail += fmt.Sprintf("attrib(%s, \"rank\", %d);\n", list, r.Rank())
	}
	return d
}

func singularField(r *algebra.Ring, digits int) string {
	switch p := r.Characteristic(); {
	case digits > 0:
		return fmt.Sprintf("(real, %d)", max(digits, 7))
	case p.BitLen() > 31:
		return fmt.Sprintf("(integer, %v)", p)
	default:
		return p.String()
	}
}

func singularOrder(r *algebra.Ring, elements []algebra.Poly) string {
	var parts []string
	for _, b := range orderBlocks(r) {
		switch b.kind {
		case "wgrevlex":
			parts = append(parts, "wp("+b.rows[0]+")")
			continue
		case "matrix":
			for _, row := range b.rows {
				parts = append(parts, "a("+row+")")
			}
		}
		name := map[string]string{"grevlex": "dp", "grlex": "Dp", "lex": "lp", "matrix": "lp"}[b.kind]
		parts = append(parts, fmt.Sprintf("%s(%d)", name, b.size))
	}
	if r.Rank() > 0 {
		parts = singularRanking(r, parts)
	}
	if e := greatestExponent(elements); e > singularExponent {
		parts = append(parts, fmt.Sprintf("L(%d)", min(4*int64(e), algebra.MaxExponent)))
	}
	return strings.Join(parts, ", ")
}

// singularRanking extends an order to a module. An am block weighs the
// variables, and then the components.
func singularRanking(r *algebra.Ring, parts []string) []string {
	groups := groupCount(r)
	if groups == r.Rank() {
		return slices.Insert(parts, 0, "c")
	}
	var prefix []string
	if groups > 1 {
		prefix = []string{"am(" + weights(r, order.Row{}) + "," + joinInts(components(r, func(c int) int { return groups - r.Group(c) })) + ")"}
	}
	if !isShifted(r) {
		return slices.Concat(prefix, parts, []string{"c"})
	}
	// Once shifted degrees tie, the unshifted ones must not be compared.
	prefix = append(prefix, "am("+weights(r, r.Rows()[0])+","+joinInts(components(r, r.Shift))+")")
	for _, row := range r.Rows()[1:] {
		prefix = append(prefix, "a("+weights(r, row)+")")
	}
	return append(prefix, "c", "lp")
}

// weights returns a row's weight for each variable.
func weights(r *algebra.Ring, row order.Row) string {
	all := make([]int, r.Vars())
	copy(all[row.First:], row.Weights)
	return joinInts(all)
}

func greatestExponent(elements []algebra.Poly) (e int32) {
	for _, f := range elements {
		for i := range f.Len() {
			e = max(e, slices.Max(f.Monomial(i).Exponents()))
		}
	}
	return e
}
