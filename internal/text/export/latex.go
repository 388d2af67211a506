package export

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/groebner/groebner/internal/algebra"
)

func latexNotation(r *algebra.Ring, digits int) *notation {
	return &notation{
		names: LaTeXNames(r.Names()), plus: " + ", minus: " - ", times: " ", power: brackets{open: "^{", close: "}"},
		fraction: brackets{`\frac{`, "}{", "}"}, vector: brackets{`\bigl(`, `,\; `, `\bigr)`},
		digits: digits, decimal: scientific(brackets{open: ` \cdot 10^{`, close: "}"}),
	}
}

func latexDocument(r *algebra.Ring, _ []algebra.Poly, o Options) document {
	n := latexNotation(r, o.Digits)
	n.runTerms, n.run = 8, brackets{separator: " \\\\\n&\\qquad {}"}
	return document{notation: n, head: "\\begin{align*}\n& ", separator: ", \\\\\n& ", none: `\emptyset`, tail: "\n\\end{align*}\n"}
}

// The Greek letters that LaTeX has commands for, and those commands.
const (
	greekLetters  = "αβγδεϵζηθϑικλμνξπϖρϱσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ"
	greekCommands = "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi " +
		"rho varrho sigma varsigma tau upsilon varphi phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)

// greekName returns the name of a Greek letter, and "" for any other character.
func greekName(r rune) string {
	if i := slices.Index([]rune(greekLetters), r); i >= 0 {
		return strings.Fields(greekCommands)[i]
	}
	return ""
}

func isGreekName(word string) bool { return strings.Contains(" "+greekCommands+" ", " "+word+" ") }

// LaTeXNames returns distinct formulas for distinct names: x_{1} for x1 or x_1,
// \alpha for alpha or α, \mathit{speed} for speed. Each takes a superscript.
func LaTeXNames(names []string) []string {
	formulas, uses := make([]string, len(names)), map[string]int{}
	for i, name := range names {
		stem, subscript := splitName(name)
		if formulas[i] = latexWord(stem); subscript != "" {
			formulas[i] += "_{" + latexLetters(subscript) + "}"
		}
		uses[formulas[i]]++
	}
	for i, name := range names {
		if uses[formulas[i]] > 1 {
			formulas[i] = `\mathit{` + latexLetters(name) + "}"
		}
	}
	return formulas
}

func latexWord(word string) string {
	switch {
	case isGreekName(word):
		return `\` + word
	case utf8.RuneCountInString(word) == 1:
		return strings.TrimSuffix(latexLetters(word), " ")
	}
	return `\mathit{` + latexLetters(word) + "}"
}

func latexLetters(word string) string {
	var b strings.Builder
	for _, r := range word {
		switch {
		case r == '_' || r == '{' || r == '}':
			b.WriteString(`\` + string(r))
		case r < utf8.RuneSelf:
			b.WriteRune(r)
		case greekName(r) != "":
			b.WriteString(`\` + greekName(r) + " ")
		default:
			b.WriteString(`\text{` + string(r) + "}")
		}
	}
	return b.String()
}

// LaTeXText returns a message, with the formulas in it as they are typed, for text mode.
func LaTeXText(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case strings.ContainsRune(`\{}_^$&#%~`, r):
			fmt.Fprintf(&b, `\symbol{%d}`, r)
		case r >= utf8.RuneSelf && greekName(r) != "":
			b.WriteString(`$\` + greekName(r) + "$")
		default:
			b.WriteRune(r)
		}
	}
	return `\texttt{` + b.String() + "}"
}
