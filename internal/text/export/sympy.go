package export

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/groebner/groebner/internal/algebra"
)

// pythonWords are Python's keywords, and the names that the script imports or defines.
const pythonWords = " False None True and as assert async await break class continue def del elif else except finally for " +
	"from global if import in is lambda nonlocal not or pass raise return try while with yield " +
	"Add Float GF QQ RR Rational S Symbol G gens order domain "

// sympyDocument defines gens, domain, order and the list G.
func sympyDocument(r *algebra.Ring, _ []algebra.Poly, o Options) document {
	ids := newIdentifiers(r.Names(), "_", func(name string) bool {
		return isASCII(name) && isPlain(name) && !strings.Contains(pythonWords, " "+name+" ")
	})
	n := plainNotation(r, o.Digits)
	n.names, n.power, n.fraction = ids.variables, brackets{open: "**"}, brackets{"Rational(", ", ", ")"}
	n.runTerms, n.run = 100, brackets{"Add(", ",\n        ", ")"} // a long sum is a deep recursion
	n.hexWords = 14_000 / bits.UintSize                           // Python refuses 4300 decimal digits

	domain := "QQ"
	if p := r.Characteristic(); p.Sign() != 0 {
		domain = fmt.Sprintf("GF(%v)", p)
	} else if o.Digits > 0 {
		domain = "RR"
		n.decimal = func(out []byte, mantissa string, exponent int) []byte {
			return fmt.Appendf(scientific(brackets{open: "e"})(append(out, `Float("`...), mantissa, exponent), `", %d)`, o.Digits)
		}
	}
	var head strings.Builder
	head.WriteString("from sympy import GF, QQ, RR, Add, Float, Rational, S, Symbol\n\n")
	for v, name := range r.Names() {
		fmt.Fprintf(&head, "%s = Symbol(\"%s\")\n", ids.variables[v], name)
	}
	fmt.Fprintf(&head, "gens = [%s]\ndomain = %s\norder = %s\nG = S([\n    ", strings.Join(ids.variables, ", "), domain, sympyOrder(r))
	return document{notation: n, head: head.String(), separator: ",\n    ", tail: "\n])\n"}
}

// sympyOrder returns the name of the order, or a function from exponents to a sorting key.
func sympyOrder(r *algebra.Ring) string {
	if blocks := orderBlocks(r); len(blocks) == 1 && blocks[0].rows == nil {
		return quote(blocks[0].kind)
	}
	var forms []string
	for _, row := range r.Rows() {
		var terms []string
		for i, w := range row.Weights {
			if w != 0 {
				terms = append(terms, strings.TrimPrefix(fmt.Sprintf("%d*m[%d]", w, row.First+i), "1*"))
			}
		}
		if terms != nil {
			forms = append(forms, strings.Join(terms, " + "))
		}
	}
	return "lambda m: (" + strings.Join(forms, ", ") + ",)"
}
