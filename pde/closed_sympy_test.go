package pde

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// substitution reads problems, and prints for each candidate whether it passes. A field
// passes if its characteristic solves the linearization of an equation that is solved
// for a derivative. The residue is evaluated to 40 digits at a point of the jet space.
const substitution = `
import json, re, sys
from sympy import Derivative, Function, Rational, Symbol, diff, sympify
for p in json.load(sys.stdin):
    xs = [Symbol(x) for x in p["Variables"]]
    names = {str(x): x for x in xs}
    def read(text, unknown):
        words = {w: diff(unknown, *map(Symbol, w[2:])) if "_" in w else unknown
                 for w in re.findall(r"\b%s(?:_[a-z]+)?\b" % p["Unknown"], text)}
        return sympify(text.replace("^", "**"), locals={**names, **words})
    def vanishes(e):
        jets = sorted(e.atoms(Derivative), key=str)
        e = e.xreplace({d: Rational(i + 3, 7) for i, d in enumerate(jets)}).xreplace({u: Rational(5, 3)})
        return abs(e.evalf(40, subs={x: Rational(2 * i + 7, 11) for i, x in enumerate(xs)})) < 1e-30
    u, eps = Function("f")(*xs), Symbol("eps")
    for candidate in p["Candidates"]:
        if len(candidate) == 1:
            value = read(candidate[0], u)
            print(all(vanishes(read(l, value) - read(r, value)) for l, r in p["Equations"]))
            continue
        (left, right), = p["Equations"]
        *xi, eta = [read(c, u) for c in candidate]
        moved = u + eps * (eta - sum(c * u.diff(x) for c, x in zip(xi, xs)))
        e = (read(left, moved) - read(right, moved)).diff(eps).subs(eps, 0)
        leader, value = dict(read(left, u).variable_count), read(right, u)
        def excess(d):
            return [(x, dict(d.variable_count).get(x, 0) - leader.get(x, 0)) for x in xs]
        while principal := [d for d in e.atoms(Derivative) if all(n >= 0 for _, n in excess(d))]:
            e = e.xreplace({d: value.diff(*excess(d)) for d in principal})
        print(vanishes(e))
`

func TestClosedFormsWithSymPy(t *testing.T) {
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import importlib.util as u; assert u.find_spec('sympy')").Run() != nil {
		t.Skip("SymPy is not installed")
	}
	type problem struct {
		Variables  []string
		Unknown    string
		Equations  [][2]Expr
		Candidates [][]Expr
	}
	var problems []problem
	var want string
	// The last candidate of each problem is spoiled, and has to fail.
	add := func(system *System, space *Space, candidates [][]Expr) {
		names := system.Space.Names()
		spoiled := append([]Expr{candidates[0][0].Add(space.Var("x").Pow(5))}, candidates[0][1:]...)
		p := problem{Variables: names.Independent, Unknown: names.Dependent[0], Candidates: append(candidates, spoiled)}
		for _, e := range system.Equations {
			p.Equations = append(p.Equations, [2]Expr{e.Left, e.Right})
		}
		problems, want = append(problems, p), want+strings.Repeat("True\n", len(candidates))+"False\n"
	}
	for _, algebra := range algebras {
		if algebra.sympy {
			system := parse(t, algebra.text)
			s, err := system.Symmetries(t.Context(), nil)
			require.NoError(t, err)
			add(system, s.Space, s.Generators)
		}
	}
	for _, system := range []*System{load(t, "sturmfels"), parse(t, ordinary+"y'''' + 2*y''' + 3*y'' + 2*y' + y"), parse(t, ordinary+"x^2*y'' + x*y' + 2*y")} {
		s, err := system.Solve(t.Context(), nil)
		require.NoError(t, err)
		add(system, s.Space, s.Basis)
	}
	input, err := json.Marshal(problems)
	require.NoError(t, err)
	cmd := exec.CommandContext(t.Context(), python, "-c", substitution)
	cmd.Stdin = strings.NewReader(string(input))
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Equal(t, want, string(output))
}
