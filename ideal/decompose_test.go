package ideal

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/dev/oracle"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

type polyIdeal = *Ideal[poly.Poly]

// spanned returns the ideal of some generators, which commas separate.
func spanned(t testing.TB, r *poly.Ring, text string, opts *buchberger.Options) polyIdeal {
	gens, err := r.ParseAll(strings.Split(text, ",")...)
	require.NoError(t, err)
	a, err := New(t.Context(), gens, opts)
	require.NoError(t, err)
	return a
}

func ringModulo(t testing.TB, p int64, o order.Order, names string) *poly.Ring {
	r, err := poly.NewRing(poly.BigGF(big.NewInt(p)), o, strings.Split(names, ",")...)
	require.NoError(t, err)
	return r
}

func sortedBases(ideals []polyIdeal) (texts []string) {
	for _, a := range ideals {
		texts = append(texts, a.String())
	}
	slices.Sort(texts)
	return texts
}

// takenApart returns the minimal and the associated primes of a, and its primary components,
// having checked them against each other and against the radical.
func takenApart(t *testing.T, a polyIdeal) (minimal, associated, primaries []polyIdeal) {
	ctx := t.Context()
	meet := func(ideals []polyIdeal) polyIdeal {
		common := spanned(t, a.Generators()[0].Ring(), "1", nil)
		for _, b := range ideals {
			var err error
			common, err = common.Intersect(ctx, b)
			require.NoError(t, err)
		}
		return common
	}
	minimal, err := a.MinimalPrimes(ctx)
	require.NoError(t, err)
	radical, err := a.Radical(ctx)
	require.NoError(t, err)
	require.Equal(t, meet(minimal).String(), radical.String(), a)

	components, err := a.PrimaryDecomposition(ctx)
	require.NoError(t, err)
	var isolated []polyIdeal
	for _, c := range components {
		root, err := c.Primary.Radical(ctx)
		require.NoError(t, err)
		require.True(t, root.Equal(c.Prime), a)
		if associated, primaries = append(associated, c.Prime), append(primaries, c.Primary); !c.Embedded {
			isolated = append(isolated, c.Prime)
		}
	}
	require.Equal(t, sortedBases(minimal), sortedBases(isolated), a)
	require.Equal(t, a.String(), meet(primaries).String())
	for i, c := range components {
		require.False(t, c.Embedded && meet(slices.Delete(slices.Clone(primaries), i, i+1)).Equal(a), a)
	}
	return minimal, associated, primaries
}

func TestKnownPrimes(t *testing.T) {
	for _, c := range []struct {
		p                       int64
		gens, minimal, embedded string
	}{
		{0, "1", "", ""},
		{0, "0", "0", ""},
		{0, "x^2, x*y", "x", "x, y"},
		{0, "x^3*y, x^2*y^2*z, x^4", "x", "x, y; x, z"},
		{0, "x^2 - 2, y^2 - 2", "x - y, y^2 - 2; x + y, y^2 - 2", ""},
		{0, "x^2 - 2, y^2 - 3, z^2 - 6, u", "u, x^2 - 2, y^2 - 3, z - x*y; u, x^2 - 2, y^2 - 3, z + x*y", ""},
		{0, "x^2 - u, y^2 - u*v^2", "x^2 - u, y - x*v; x^2 - u, y + x*v", ""},
		{0, "x*z - y^2, x*u - y*z", "x, y; x*z - y^2, x*u - y*z, y*u - z^2", ""},
		// No linear form tells these points apart.
		{2, "x^2 + x + 1, y^2 + y + 1, z^3 + z + 1, u, v", "x^2 + x + 1, x + y, z^3 + z + 1, u, v; x^2 + x + 1, x + y + 1, z^3 + z + 1, u, v", ""},
		// These are inseparable over the free variables, and have no primitive element there.
		{2, "x^2 + u^3*v^2, y^2 + v^3*u^2", "x^2 + u^3*v^2, y^2 + v^3*u^2", ""},
		{2, "x^2 + u^3, y^2 + u", "x + y^3, y^2 + u", ""},
		{3, "x^3 - u*v, y^3 - u - v, z^2 - u^2", "x^3 - u*v, y^3 - u - v, z - u; x^3 - u*v, y^3 - u - v, z + u", ""},
	} {
		r := ringModulo(t, c.p, order.GrevLex, "x,y,z,u,v")
		list := func(text string) (ideals []polyIdeal) {
			for gens := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' }) {
				ideals = append(ideals, spanned(t, r, gens, nil))
			}
			return ideals
		}
		minimal, associated, _ := takenApart(t, spanned(t, r, c.gens, nil))
		require.Equal(t, sortedBases(list(c.minimal)), sortedBases(minimal), c)
		require.Equal(t, sortedBases(list(c.minimal+";"+c.embedded)), sortedBases(associated), c)
	}
}

// The kernel of a map to a polynomial ring is prime. With p-th powers among the values it is
// inseparable, and a few of its elements give it a multiplicity that no derivative shows.
func TestPlantedPrimesInSmallCharacteristic(t *testing.T) {
	for _, c := range []struct {
		p              int64
		values, system string
	}{
		{2, "x - s^3, y - t^3, u - s^2, v - t^2, z", "x^2 + u^3, y^2 + v^3, z"},
		{2, "x - s^3*t^2, y - t^3*s^2, u - s^2, v - t^2, z - s*t", "x^2 + u^3*v^2, y^2 + v^3*u^2, z^2 + u*v"},
		{2, "x - s^3, y - t^3, u - s^4, v - t^4, z - s^2*t^2", "x^4 + u^3, y^4 + v^3, z^2 + u*v"},
		{3, "x - s^2, y - t^2, u - s^3, v - t^3, z - s*t - 1", "x^3 - u^2, y^3 - v^2, z^3 - u*v - 1"},
	} {
		graph := spanned(t, ringModulo(t, c.p, order.GrevLex, "s,t,x,y,z,u,v"), c.values, nil)
		kernel, err := graph.Eliminate(t.Context(), "s", "t")
		require.NoError(t, err)
		r := ringModulo(t, c.p, order.GrevLex, "x,y,z,u,v")
		var gens []poly.Poly
		for _, f := range kernel.Basis() {
			gens = append(gens, f.In(r))
		}
		prime, err := New(t.Context(), gens, nil)
		require.NoError(t, err)
		minimal, _, _ := takenApart(t, spanned(t, r, c.system, nil))
		require.Equal(t, []string{prime.String()}, sortedBases(minimal))
	}
}

// randomSystem returns products of short polynomials, which have components of all kinds.
func randomSystem(random *rand.Rand, names []string) string {
	gens := make([]string, 2+random.IntN(2))
	for i := range gens {
		factors := make([]string, 1+random.IntN(2))
		for j := range factors {
			terms := make([]string, 1+random.IntN(3))
			for k := range terms {
				terms[k] = fmt.Sprint(1 + random.IntN(8)/6)
				for range max(1-k, random.IntN(3)) {
					terms[k] += "*" + names[random.IntN(len(names))]
				}
			}
			factors[j] = fmt.Sprintf("(%s)^%d", strings.Join(terms, "-"), 1+random.IntN(5)/4)
		}
		gens[i] = strings.Join(factors, "*")
	}
	// This leaves the ideal alone, and hides the factors.
	gens[0] += "+" + names[0] + "*" + gens[1]
	return strings.Join(gens, ",")
}

func TestDecompositionsAgreeWithSingular(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	script := `LIB "primdec.lib"; proc each(list l) { size(l); for (int i = 1; i <= size(l); i++) { string(l[i][2]); } }` + "\n"
	type expected struct {
		ring       *poly.Ring
		system     string
		associated []polyIdeal
	}
	var cases []expected
	for _, p := range []int64{0, 2, 3, 32003} {
		r := ringModulo(t, p, order.GrevLex, "x,y,z")
		script += fmt.Sprintf("ring r%d = %d, (x,y,z), dp; short = 0;\n", p, p)
		for range 15 {
			system := randomSystem(random, r.Variables())
			_, associated, primaries := takenApart(t, spanned(t, r, system, nil))
			if len(associated) > 0 {
				script, cases = script+"each(primdecSY(ideal("+system+")));\n", append(cases, expected{r, system, associated})
			}
			for i, q := range primaries {
				if gens := strings.Trim(q.String(), "<>"); !q.Equal(associated[i]) {
					script, cases = script+"each(primdecSY(ideal("+gens+")));\n", append(cases, expected{r, gens, associated[i : i+1]})
				}
			}
		}
	}
	lines := oracle.Singular(t, script)
	for _, c := range cases {
		var count int
		_, err := fmt.Sscan(lines[0], &count)
		require.NoError(t, err)
		var theirs []polyIdeal
		for _, line := range lines[1 : 1+count] {
			theirs = append(theirs, spanned(t, c.ring, line, nil))
		}
		require.Equal(t, sortedBases(theirs), sortedBases(c.associated), "%v: %s", c.ring, c.system)
		lines = lines[1+count:]
	}
}

func TestComponentsComeInTheRingsOrder(t *testing.T) {
	r := ringModulo(t, 0, order.Lex, "x,y,z")
	minimal, _, _ := takenApart(t, spanned(t, r, "z*(x - y^2)^2, z*(y - z^3)", nil))
	require.Equal(t, "[<z> <y - z^3, x - z^6>]", fmt.Sprint(minimal))
}

func TestDecompositionsAreProvedOnlyIfEveryBasisIs(t *testing.T) {
	r := ringModulo(t, 0, order.GrevLex, "x,y,z")
	const system = "x^2 + y*z - 2, y^2 + x*z - 2, z^2 + x*y - 2"
	for _, certify := range []bool{true, false} {
		a := spanned(t, r, system, &buchberger.Options{Certify: true})
		a.opts = buchberger.Options{Certify: certify, Reducer: buchberger.F4} // for the later bases
		primes, err := a.MinimalPrimes(t.Context())
		require.NoError(t, err)
		require.NotEmpty(t, primes)
		for _, prime := range primes {
			require.Equal(t, certify, prime.Proved())
		}
	}
}

func TestDecompositionStopsAtAnyStep(t *testing.T) {
	r := ringModulo(t, 32003, order.GrevLex, "x,y,z")
	for limit := 1; ; limit += 1 + limit/8 {
		ctx, cancel := context.WithCancel(t.Context())
		steps := -1 << 30
		a := spanned(t, r, "(x^2 - y^3)*(x^2 - z), (x^2 - y^3)*(y^2 - z)*y, (x^2 - y^3)^2", &buchberger.Options{Progress: func(buchberger.Progress) {
			if steps++; steps == limit {
				cancel()
			}
		}})
		steps = 0
		components, err := a.PrimaryDecomposition(ctx)
		if cancel(); err == nil {
			require.Greater(t, limit, 20)
			return
		}
		require.ErrorIs(t, err, context.Canceled)
		require.Empty(t, components)
	}
}

func TestOnlyIdealsAreTakenApart(t *testing.T) {
	module, err := ringModulo(t, 0, order.GrevLex, "x").Module(2, order.TermOverPosition)
	require.NoError(t, err)
	a, err := New(t.Context(), []poly.Vector{module.Zero()}, nil)
	require.NoError(t, err)
	_, err = a.Radical(t.Context())
	require.ErrorIs(t, err, ErrInput)
	_, err = polyIdeal(nil).PrimaryDecomposition(t.Context())
	require.ErrorIs(t, err, ErrInput)
}
