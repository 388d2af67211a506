package ideal

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/dev/oracle"
	"github.com/groebner/groebner/internal/dev/randpoly"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

// forms returns n elements that are homogeneous in the degrees of the ring.
func (t trial) forms(n int) (forms []element) {
	for range n {
		f := element(t.Poly(t.ring, 12, 3))
		var terms []poly.Term
		chosen := t.IntN(max(f.Len(), 1))
		for i, term := range slices.Collect(f.Terms()) {
			if t.ring.Degree(algebra.Poly(f).Monomial(i)) == t.ring.Degree(algebra.Poly(f).Monomial(chosen)) {
				terms = append(terms, term)
			}
		}
		forms = append(forms, (*poly.Module)(t.ring).FromTerms(terms...))
	}
	return forms
}

func (t trial) resolved(a *Ideal[element], opts ResolveOptions) *Resolution {
	r, err := a.Resolve(t.Context(), &opts)
	require.NoError(t, err)
	require.True(t, r.Proved || !t.opts.Certify)
	return r
}

// exact requires that each map's images generate the syzygies of those before.
func (t trial) exact(r *Resolution) {
	require.Len(t, r.Maps, len(r.Betti)-1)
	for k, images := range r.Maps {
		require.Len(t, images, r.Ranks()[k+1])
		require.Equal(t, r.Ranks()[k], images[0].Module().Rank())
		syzygies := t.made(t.made(New(t.Context(), images, nil)).Syzygies(t.Context()))
		module := syzygies.Generators()[0].Module()
		next := []element{module.Zero()}
		for j := 0; k+1 < len(r.Maps) && j < len(r.Maps[k+1]); j++ {
			require.True(t, combine(r.Maps[k+1][j].Entries(), images).IsZero())
			next = append(next, r.Maps[k+1][j].In(module))
		}
		t.same(syzygies, t.made(New(t.Context(), next, nil)))
	}
}

func TestMinimalResolutionsAreExactAndGiveTheHilbertSeries(t *testing.T) {
	trials(t, func(t trial) {
		a := t.span(t.forms(2 + t.IntN(4))...)
		r := t.resolved(a, ResolveOptions{Maps: true})
		require.True(t, r.Minimal)
		require.Equal(t, r.Betti, t.resolved(a, ResolveOptions{}).Betti)
		require.False(t, slices.ContainsFunc(unwrap(slices.Concat(r.Maps...)), hasConstant))
		t.exact(r)

		series, err := a.HilbertSeries(t.Context())
		require.NoError(t, err)
		sums := map[int64]int64{}
		for _, term := range series.Numerator {
			sums[term.Degree] = term.Coefficient.Int64()
		}
		for k, betti := range r.Betti {
			for degree, n := range betti {
				sums[degree] += int64(n * (k%2*2 - 1))
			}
		}
		maps.DeleteFunc(sums, func(_, sum int64) bool { return sum == 0 })
		require.Empty(t, sums)
	})
}

func TestAnyInputHasAFreeResolution(t *testing.T) {
	trials(t, func(t trial) {
		a := t.random()
		r := t.resolved(a, ResolveOptions{Maps: true, KeepBase: true})
		require.Equal(t, r.Ranks(), t.resolved(a, ResolveOptions{KeepBase: true}).Ranks())
		t.exact(r)
		var first []element
		for _, v := range slices.Concat(r.Maps[:min(len(r.Maps), 1)]...) {
			first = append(first, element(algebra.Poly(v).Map(t.ring, nil)))
		}
		t.same(a, t.span(first...))
	})
}

func TestMinimalGeneratorsGenerateAndNoneIsSpare(t *testing.T) {
	trials(t, func(t trial) {
		for _, gens := range [][]element{t.forms(4), t.elements(3)} {
			a := t.span(append(gens, gens[0].Mul(poly.Poly(t.Form(t.ring.Scalars(), 1, 1))))...)
			minimal, _, err := a.MinimalGenerators(t.Context())
			require.NoError(t, err)
			t.same(a, t.span(minimal...))
			for i, f := range minimal {
				require.False(t, t.contains(t.span(slices.Concat(minimal[:i], minimal[i+1:])...), f))
			}
		}
	})
}

// The twin reads the annihilator of one element off the syzygies, and intersects those.
func TestAnnihilatorsAgreeWithSyzygies(t *testing.T) {
	trials(t, func(t trial) {
		a, of := t.span(t.elements(2)...), wrap[element](t.Polys(t.ring, 2, 2, 1))
		got, err := a.Annihilator(t.Context(), of...)
		require.NoError(t, err)
		want, err := a.Annihilator(t.Context())
		require.NoError(t, err)
		require.Equal(t, "<1>", want.String())
		for _, v := range of {
			var firsts []poly.Poly
			for _, syzygy := range t.made(t.span(append([]element{v}, a.Generators()...)...).Syzygies(t.Context())).Generators() {
				firsts = append(firsts, syzygy.Entries()[0])
			}
			one, err := New(t.Context(), firsts, nil)
			require.NoError(t, err)
			want, err = want.Intersect(t.Context(), one)
			require.NoError(t, err)
		}
		require.True(t, want.Equal(got), "want %v, got %v", want, got)
	})
}

func TestBettiTablesAgreeWithSingular(t *testing.T) {
	var script strings.Builder
	var tables []string
	for seed := range 60 {
		s, p := randpoly.New(seed), []int64{0, 2, 3, 32003}[seed%4]
		ring, err := algebra.NewRing(big.NewInt(p), order.GrevLex, strings.Split("abcde", ""))
		require.NoError(t, err)
		gens := []poly.Poly{(*poly.Ring)(ring).Var("e").Pow(4)}
		for range 2 + s.IntN(4) {
			gens = append(gens, poly.Poly(s.Form(ring, 2+s.IntN(3), 2+s.IntN(2))))
		}
		a, err := New(t.Context(), gens, nil)
		require.NoError(t, err)
		r, err := a.Resolve(t.Context(), nil)
		require.NoError(t, err)
		regularity, _ := r.Regularity()
		var cells []string
		for d := range regularity + 1 {
			cells = append(cells, r.row(d)[1:]...)
		}
		tables = append(tables, strings.ReplaceAll(strings.Join(cells, ","), ".", "0"))
		fmt.Fprintf(&script, "ring r%d = %d, (a,b,c,d,e), dp; ideal I = %s; string(intvec(betti(fres(std(I), 0))));\n", seed, p, strings.Trim(a.String(), "<>"))
	}
	require.Equal(t, oracle.Singular(t, script.String()), tables)
}

func parsedIdeal(t testing.TB, p int64, variables, gens string, opts *buchberger.Options) *Ideal[poly.Poly] {
	system, err := poly.Read(t.Context(), strings.NewReader(fmt.Sprintf("%s\n%d\n%s", variables, p, gens)), nil)
	require.NoError(t, err)
	a, err := New(t.Context(), system.Polys, opts)
	require.NoError(t, err)
	return a
}

func TestKnownResolutions(t *testing.T) {
	// The ideal of the projective plane's triangulation with six vertices.
	const plane = "a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f"
	for _, c := range []struct {
		p     int64
		gens  string
		ranks []int
	}{
		{0, plane, []int{1, 10, 15, 6}},
		{2, plane, []int{1, 10, 15, 7, 1}},
		{0, "0", []int{1}},
		{0, "1", []int{0}},
		{0, "a^2000000000, b^2000000000, c^2000000000", []int{1, 3, 3, 1}},
		{0, "a^2 - b, a*b - 1", []int{1, 2, 1}},
	} {
		r, err := parsedIdeal(t, c.p, "a,b,c,d,e,f", c.gens, nil).Resolve(t.Context(), nil)
		require.NoError(t, err)
		require.Equal(t, c.ranks, r.Ranks(), c.gens)
		require.True(t, r.Proved)
	}
	var none *Resolution
	require.Empty(t, none.Ranks())
	require.NotPanics(t, func() { _ = none.String() })
}

// Long fractions take the route through primes, and Certify the exact one.
func TestLiftedMapsAreTheExactOnes(t *testing.T) {
	const gens = "a^2 + 3^90*b*c + d^2, a*b + 5^70*c^2 + b*d, b^2 + 7^50*c*d + a*c, a*d^2 + 2^99*c^3"
	var found []*Resolution
	for _, certify := range []bool{false, true} {
		a := parsedIdeal(t, 0, "a,b,c,d", gens, &buchberger.Options{Certify: true})
		a.opts.Certify = certify
		r, err := a.Resolve(t.Context(), &ResolveOptions{Maps: true})
		require.NoError(t, err)
		require.Equal(t, certify, r.Proved)
		found = append(found, r)
	}
	require.Equal(t, fmt.Sprint(found[1].Maps), fmt.Sprint(found[0].Maps))
}

func TestResolveReportsProgressAndStops(t *testing.T) {
	a := parsedIdeal(t, 7, "a,b,c,d", "a^2 + b*c, a*b + c*d, a*c + d^2", nil)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	a.opts.Progress = func(buchberger.Progress) { cancel() }
	_, err := a.Resolve(ctx, &ResolveOptions{Maps: true})
	require.ErrorIs(t, err, context.Canceled)
}
