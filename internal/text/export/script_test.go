package export_test

import (
	"cmp"
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/text/export"
)

// A peer runs our scripts, and dumps what it has read: a line "@" with the
// variables, then for each term from the greatest down a line "@" with the
// element, the component, the exponents and the coefficient.
type peer struct {
	format         string
	command        []string
	prelude, dump  string
	ranksAsWritten func(ranking string) bool
}

var peers = []peer{{
	format: "singular", command: []string{"Singular", "-q", "--no-rc"},
	prelude: `proc show_terms(def list_of) {
		"@ " + varstr(basering);
		for (int the_index = 1; the_index <= ncols(list_of); the_index++) {
			vector the_rest = list_of[the_index];
			while (the_rest != 0) {
				intvec the_lead = leadexp(the_rest);
				"@ " + string(the_index - 1) + " " + string(the_lead[size(the_lead)] - 1) + " " + string(intvec(the_lead[1..nvars(basering)])) + " " + string(leadcoef(the_rest));
				the_rest = the_rest - lead(the_rest);
				kill the_lead;
			}
			kill the_rest;
		}
	}
	`,
	dump:           "show_terms(%s); kill %s;\n",
	ranksAsWritten: func(string) bool { return true },
}, {
	format: "macaulay2", command: []string{"M2", "--script"},
	prelude: `printingPrecision = 0;
	dump = theList -> (
		print("@ " | demark(",", toString \ gens ring theList));
		scan(numgens theList, theIndex -> (
			theRest := (gens theList)_{theIndex};
			while theRest != 0 do (
				theLead := leadTerm theRest;
				theRow := position(flatten entries theLead, entry -> entry != 0);
				theTerm := theLead_(theRow, 0);
				theNumber := leadCoefficient theTerm;
				if char ring theNumber > 0 then theNumber = lift(theNumber, ZZ); -- which prints all its digits
				print("@ " | theIndex | " " | theRow | " " | demark(",", toString \ first exponents theTerm) | " " | toString theNumber);
				theRest = theRest - theLead))));
	`,
	dump:           "dump %s; -- %s\n",
	ranksAsWritten: func(ranking string) bool { return ranking == "top" || ranking == "pot" },
}, {
	format: "sympy", command: []string{"/usr/bin/python3"},
	prelude: `import sys, sympy
getattr(sys, "set_int_max_str_digits", int)(0)
def dump(elements):
    print("@", ",".join(g.name for g in gens))
    for i, f in enumerate(elements):
        for c, entry in enumerate(f if isinstance(f, list) else [f]):
            for m, coefficient in sympy.Poly(entry, *gens, domain=domain).terms(order=order):
                if coefficient: print("@", i, c, ",".join(map(str, m)), coefficient)
`,
	dump:           "dump(G) # %s %s\n",
	ranksAsWritten: func(ranking string) bool { return ranking == "pot" },
}}

type scriptCase struct {
	text, order, ranking string
	digits               int
}

func scriptCases() []scriptCase {
	const (
		dense    = "(a + 2/3*b - c + 5*d + 1)^2 - a*b*d + b^2*c - a*c^2 + d^3, -a, 7"
		vectors  = "x,y\n0\n[x^2 + y - 1/2, x*y + 3*x, y^2 + x + 1], [0, 1, 0], [x, y, 0]"
		reserved = "I,E,ring,lambda,ideal,R,G,S,L,o1,x,x_1,y_2,α,alpha,gens,if,lambda_,ж,a_b_c,area,path,symbolFor,x2,pi,Symbol,e"
		indexed  = "m[1] m[2,3] m_1 _v[1] _v x(1) x(2)(1) y y(1) u_{1} u_{ij} z(-1) w_(1,2) ring(1) α[01] R(1)"
	)
	cases := []scriptCase{
		{text: reserved + "\n0\n" + strings.ReplaceAll(reserved, ",", "^2 - 1/3*") + ", x^2 + x2"},
		{text: strings.ReplaceAll(indexed, " ", ",") + "\n0\n" + strings.ReplaceAll(indexed, " ", "^2 - 1/3*")},
		{text: "x(1),x(2)\n0\nx(1)^2 - 3*x(2)"},
		{text: "ring,b\n7\n[ring, b^2], [1, 3*ring]", order: "lex", ranking: "pot"},
		{text: "a,b,c,d\n32003\n" + dense},
		{text: "a,b,c,d\n2147483647\n" + dense},
		{text: "a,b,c,d\n2305843009213693951\n" + dense},
		{text: "a,b,c,d\n170141183460469231731687303715884105727\n" + dense},
		{text: "x,y\n0\n(x - y/2 + 1)^15"},
		{text: "x,y\n0\n7^6000*x - 1/3^10000, 12345678901234567890/7*y"},
		{text: "x,y\n101\nx - y^70200", order: "lex"},
		{text: "x,y\n0\nx - 0.125*y + 3, 2^-20*x + 1e20", digits: 15},
		{text: "x,y\n0\n"},
		{text: "x,y\n0\n[0, 0]"},
	}
	for _, o := range []string{
		"grevlex", "grlex", "lex", "wgrevlex(3,1,2,5)", "matrix(1,2,0,1;0,-1,1,0;0,0,0,1;1,0,0,0)", "grevlex(1),grlex(3)",
		"lex(2),wgrevlex(1,3)", "grevlex(2),matrix(2,3;0,-1)", "matrix(1,1;1,1;0,1),lex(2)",
	} {
		cases = append(cases, scriptCase{text: "a,b,c,d\n0\n" + dense, order: o})
	}
	for _, ranking := range []string{"top", "pot", "groups(2,1)", "top,shifts(0,2,1)", "groups(1,2),shifts(0,0,3)"} {
		cases = append(cases, scriptCase{text: vectors, ranking: ranking}, scriptCase{text: vectors, order: "lex", ranking: ranking})
	}
	return cases
}

// dump returns what a peer should print for l.
func (l list) dump() []string {
	var lines []string
	for index, f := range l.elements {
		for i := range f.Len() {
			exponents := strings.ReplaceAll(strings.Trim(fmt.Sprint(f.Monomial(i).Exponents()), "[]"), " ", ",")
			lines = append(lines, fmt.Sprint(index, " ", f.Monomial(i).Component(), " ", exponents, " ", f.Coefficient(i)))
		}
	}
	return lines
}

// canonical rewrites the coefficient at the end of a line as dump does.
func (l list) canonical(t *testing.T, line string) string {
	cut := strings.LastIndexByte(line, ' ') + 1
	c, ok := new(big.Rat).SetString(strings.Trim(line[cut:], "()"))
	require.True(t, ok, line)
	if p := l.ring.Characteristic(); p.Sign() != 0 {
		c.Num().Mod(c.Num(), p)
	}
	return line[:cut] + c.String()
}

func TestPeersReadScripts(t *testing.T) {
	for _, p := range peers {
		t.Run(p.format, func(t *testing.T) {
			if _, err := exec.LookPath(p.command[0]); err != nil || p.format == "sympy" && exec.Command(p.command[0], "-c", "import sympy").Run() != nil {
				t.Skip("not installed")
			}
			t.Parallel()
			p.check(t)
		})
	}
}

func (p peer) check(t *testing.T) {
	cases, script := scriptCases(), p.prelude
	lists := make([]list, len(cases))
	for i := range cases {
		c := &cases[i]
		c.order, c.ranking = cmp.Or(c.order, "grevlex"), cmp.Or(c.ranking, "top")
		lists[i] = read(t, c.text, c.order, c.ranking)
		mark := ""
		if slices.Contains(lists[i].ring.Names(), "G") {
			mark = map[string]string{"singular": "_", "macaulay2": "'"}[p.format]
		}
		script += lists[i].write(t, export.Options{Format: p.format, Digits: c.digits}) + fmt.Sprintf(p.dump, "G"+mark, "R"+mark)
	}
	path := filepath.Join(t.TempDir(), "script")
	require.NoError(t, os.WriteFile(path, []byte(script), 0o666))
	output, err := exec.CommandContext(t.Context(), p.command[0], append(p.command[1:], path)...).CombinedOutput()
	require.NoError(t, err, "%s", output[max(0, len(output)-2000):])

	var lines []string
	for line := range strings.Lines(string(output)) {
		require.NotContains(t, line, "? ", "an error of Singular")
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), "@ "); ok {
			lines = append(lines, rest)
		}
	}
	for i, l := range lists {
		want := l.dump()
		require.Greater(t, len(lines), len(want), "%+v", cases[i])
		if names := strings.Join(l.ring.Names(), ","); p.format == "macaulay2" && strings.Contains(names, "(") {
			require.Regexp(t, `^(x_1,x_2|mv_1,m_\(2,3\),m_1,v_1,v,x_1,x_\(2,1\),.*)$`, lines[0])
		} else {
			require.Equal(t, names, lines[0], "%+v", cases[i])
		}
		var got []string
		for _, line := range lines[1 : 1+len(want)] {
			got = append(got, l.canonical(t, line))
		}
		if lines = lines[1+len(want):]; l.ring.Rank() == 0 || p.ranksAsWritten(cases[i].ranking) {
			assert.Equal(t, want, got, "%+v", cases[i])
		} else {
			assert.ElementsMatch(t, want, got, "%+v", cases[i])
		}
	}
	assert.Empty(t, lines)
}

func TestFreeNamesAreBoundInMacaulay2(t *testing.T) {
	if _, err := exec.LookPath("M2"); err != nil {
		t.Skip("not installed")
	}
	t.Parallel()
	path := filepath.Join(t.TempDir(), "script")
	script := read(t, "area,ring\n0\narea^2", "lex", "top").write(t, export.Options{Format: "macaulay2"})
	require.NoError(t, os.WriteFile(path, []byte(script+"assert(G == ideal(area^2) and ring area === R)"), 0o666))
	output, err := exec.CommandContext(t.Context(), "M2", "--script", path).CombinedOutput()
	assert.NoError(t, err, "%s", output)
}
