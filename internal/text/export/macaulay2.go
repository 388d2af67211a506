package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/text/syntax"
)

// macaulay2Document defines the ring R, and the ideal or submodule G.
func macaulay2Document(r *algebra.Ring, _ []algebra.Poly, o Options) document {
	names, prelude := macaulay2Names(r.Names())
	ids := newIdentifiers(names, "'", func(name string) bool {
		if stem, index, indexed := strings.Cut(name, "_"); indexed {
			return isSubscript(index) && len(stem) == 1 && stem != "R" && stem != "G" && !slices.Contains(names, stem)
		}
		return isShortName(name) && (name[0] != 'o' || name == "o") // o1 is the first output
	})
	ring, list := ids.fresh("R"), ids.fresh("G")
	n := plainNotation(r, o.Digits)
	n.names, n.vector = ids.variables, brackets{"{", ", ", "}"}
	n.runTerms, n.run = 100, brackets{"sum {", ",\n    ", "}"} // a long sum is a deep recursion

	field, modulus := "QQ", ""
	switch p := r.Characteristic(); {
	case o.Digits > 0:
		precision := max(53, o.Digits*10/3+4)
		field = fmt.Sprintf("RR_%d", precision)
		n.decimal = func(out []byte, mantissa string, exponent int) []byte {
			return fmt.Appendf(out, "%sp%de%d", mantissa, precision, exponent)
		}
	case p.BitLen() > 63:
		field, modulus = "ZZ", fmt.Sprintf(" / %v", p)
	case p.Sign() != 0:
		field = fmt.Sprintf("(ZZ/%v)", p)
	}
	symbols := mapStrings(ids.variables, func(name string) string {
		if stem, index, indexed := strings.Cut(name, "_"); indexed {
			return "(symbol " + stem + ")_" + index
		}
		return "symbol " + name
	})
	var aliases strings.Builder
	symbolFor := ids.fresh("symbolFor'")
	for _, v := range ids.aliased {
		symbols[v] = macaulay2Variable(symbolFor, names[v])
		fmt.Fprintf(&aliases, "%s = %s_%d;\n", ids.variables[v], ring, v)
	}
	if len(ids.aliased) > 0 {
		prelude += symbolFor + macaulay2SymbolFor
	}
	head := prelude + fmt.Sprintf("%s = %s[%s, MonomialOrder => {%s}]%s;\n%s",
		ring, field, strings.Join(symbols, ", "), macaulay2Order(r), modulus, &aliases)

	d := document{notation: n, separator: ",\n  ", none: inline(r.Zero(), n), tail: "\n}});\n"}
	if r.Rank() == 0 {
		d.head = fmt.Sprintf("%s%s = ideal matrix(%s, {{\n  ", head, list, ring)
		return d
	}
	if groups := groupCount(r); groups != r.Rank() && (groups > 1 || isShifted(r)) {
		head += fmt.Sprintf("-- Macaulay2 has no ranking %v; this ring ranks term over position.\n", r.Ranking())
	}
	d.head = fmt.Sprintf("%s%s = image map(%s^%d, , transpose matrix(%[3]s, {\n  ", head, list, ring, r.Rank())
	d.tail = "\n}));\n"
	return d
}

// macaulay2Names spells indexed names as Macaulay2 does, m_1 for m[1] and m_(1,2)
// for m[1,2]. A comment for each keeps the name that it had.
func macaulay2Names(original []string) (names []string, comments string) {
	names = slices.Clone(original)
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	var b strings.Builder
	for v, name := range original {
		if isPlain(name) {
			continue
		}
		stem, indices := syntax.SplitIndexed(name)
		subscript := strings.Join(indices, ",")
		switch {
		case indices == nil:
		case isNumeral(subscript) && subscript[0] != '-':
			subscript = "_" + subscript
		case isSubscript("(" + subscript + ")"):
			subscript = "_(" + subscript + ")"
		default:
			subscript = "_" + strings.NewReplacer(",", "_", "-", "m").Replace(subscript)
		}
		for stem = strings.ReplaceAll(stem, "_", ""); taken[stem+subscript] && stem+subscript != name; {
			stem += "v"
		}
		if names[v], taken[stem+subscript] = stem+subscript, true; names[v] != name {
			fmt.Fprintf(&b, "-- %s stands for %s\n", names[v], name)
		}
	}
	return names, b.String()
}

func isNumeral(text string) bool {
	n, err := strconv.Atoi(text)
	return err == nil && strconv.Itoa(n) == text
}

// isSubscript reports whether text is an integer, or several in parentheses.
func isSubscript(text string) bool {
	return !slices.ContainsFunc(strings.Split(strings.Trim(text, "()"), ","), func(index string) bool { return !isNumeral(index) })
}

// macaulay2SymbolFor defines a function that gives a name the user's symbol if it
// is free, and otherwise one from a dictionary of its own, which hides nothing.
const macaulay2SymbolFor = ` = name -> (
  if isGlobalSymbol name and dictionary getGlobalSymbol name =!= User#"private dictionary"
  then getGlobalSymbol(new Dictionary, name) else getSymbol name);
`

// macaulay2Variable returns a variable of any name. What follows an underscore
// can only be a subscript, on a stem that must not be another variable.
func macaulay2Variable(symbolFor, name string) string {
	stem, index, indexed := strings.Cut(name, "_")
	if !indexed {
		return symbolFor + ` "` + name + `"`
	}
	if !isSubscript(index) {
		index = `"` + index + `"`
	}
	return `(getGlobalSymbol(new Dictionary, "` + stem + `"))_` + index
}

func macaulay2Order(r *algebra.Ring) string {
	var parts []string
	for _, b := range orderBlocks(r) {
		switch b.kind {
		case "grevlex":
			parts = append(parts, fmt.Sprintf("GRevLex => %d", b.size))
			continue
		case "wgrevlex":
			parts = append(parts, "GRevLex => {"+b.rows[0]+"}")
			continue
		case "grlex":
			b.rows = []string{joinInts(slices.Repeat([]int{1}, b.size))}
		}
		for _, row := range b.rows {
			parts = append(parts, "Weights => {"+row+"}")
		}
		parts = append(parts, fmt.Sprintf("Lex => %d", b.size))
	}
	switch {
	case r.Rank() == 0:
	case groupCount(r) == r.Rank():
		parts = slices.Insert(parts, 0, "Position => Down")
	default:
		parts = append(parts, "Position => Down")
	}
	return strings.Join(parts, ", ")
}
