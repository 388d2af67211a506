package poly_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/poly"
)

func TestNewRingRefusals(t *testing.T) {
	for _, p := range []int64{1, -7, 561, 3215031751} {
		_, err := poly.NewRing(poly.GF(p), order.Lex, "x")
		assert.ErrorIs(t, err, poly.ErrCharacteristic, p)
	}
	for _, names := range [][]string{nil, {""}, {"x", "x"}, {"x1", "x₁"}, {"2x"}, {"x y"}, {"x\""}, {"x\u202e"}} {
		_, err := poly.NewRing(poly.Rationals, order.Lex, names...)
		assert.ErrorIs(t, err, poly.ErrVariable, "%q", names)
	}
	weighted, err := order.Weighted(1, 2)
	require.NoError(t, err)
	_, err = poly.NewRing(poly.Rationals, weighted, "x")
	assert.ErrorAs(t, err, new(*order.Error))
	_, err = poly.NewRing(poly.Rationals, order.Lex, make([]string, 10_001)...)
	assert.ErrorIs(t, err, poly.ErrLimit)
}

func TestFailuresAreSticky(t *testing.T) {
	ring, other := newRing(t, poly.GF(7), order.Lex, "x", "y"), newRing(t, poly.Rationals, order.Lex, "x")
	x, top := ring.Var("x"), ring.Var("x").Pow(poly.MaxExponent)
	assert.Equal(t, "x^2147483647", top.String())
	module, err := ring.Module(1, order.Ranking{})
	require.NoError(t, err)
	for i, c := range []struct {
		f    poly.Poly
		want error
	}{
		{top.Mul(x), poly.ErrExponent},
		{top.Add(x).Pow(2), poly.ErrExponent},
		{top.Substitute("x", x.Mul(x)), poly.ErrExponent},
		{ring.Monomial(1, 0).Quo(ring.Monomial(0, 1)).Poly(), poly.ErrNegativeExponent},
		{x.Pow(-1), poly.ErrNegativeExponent},
		{x.Add(other.Var("x")), poly.ErrRing},
		{x.Mul(other.Zero()), poly.ErrRing},
		{ring.Monomial(1).Poly(), poly.ErrRing},
		{ring.FromTerms(poly.Term{Component: 1}), poly.ErrRing},
		{ring.Var("z"), poly.ErrVariable},
		{x.Derivative("z"), poly.ErrVariable},
		{ring.Var("y").In(other), poly.ErrVariable},
		{x.Scale(big.NewRat(1, 14)), poly.ErrDenominator},
		{other.Constant(big.NewRat(1, 7)).In(ring), poly.ErrDenominator},
		{other.Int(7).Pow(2_000_000_000), poly.ErrLimit},
		{parse(t, other, "x^2 + x + 1").Pow(1 << 20), poly.ErrLimit},
	} {
		for _, err := range []error{
			c.f.Err(), c.f.Add(x).Err(), ring.Zero().Mul(c.f).Err(), c.f.Pow(0).Err(), c.f.Scale(nil).Err(), c.f.Monic().Err(),
			c.f.In(ring).Err(), x.Substitute("y", c.f).Err(), module.Vector(c.f).Entries()[0].Err(), module.Zero().Mul(c.f).Err(),
			ring.FromTerms(c.f.Lead()).Err(), ring.Write(t.Context(), io.Discard, []poly.Poly{c.f}, nil),
		} {
			assert.ErrorIs(t, err, c.want, "case %d", i)
		}
		assert.False(t, c.f.IsZero() || c.f.Equal(c.f))
		_, err := json.Marshal(c.f)
		assert.ErrorIs(t, err, c.want)
	}
}

func TestEqualRingsMix(t *testing.T) {
	a, b := newRing(t, poly.GF(5), order.Lex, "x"), newRing(t, poly.BigGF(big.NewInt(5)), order.Lex, "x")
	assert.Equal(t, "2*x", a.Var("x").Add(b.Var("x")).Add(poly.Poly{}).String())
	assert.True(t, a.Zero().Equal(poly.Poly{}) && a.Field() == b.Field())
}

func TestHundredsOfVariables(t *testing.T) {
	names := make([]string, 500)
	for i := range names {
		names[i] = fmt.Sprint("x", i)
	}
	f := parse(t, newRing(t, poly.Rationals, order.GrevLex, names...), "(x499 + x0)(x250 - 1)")
	assert.Equal(t, "x0*x250 + x250*x499 - x0 - x499", f.String())
}

// TestNothingPanics calls every method with every mix of zero, failed, foreign
// and ordinary values.
func TestNothingPanics(t *testing.T) {
	ring, other := newRing(t, poly.GF(7), order.Lex, "x", "y"), newRing(t, poly.Rationals, order.Lex, "t")
	module, err := ring.Module(2, order.Ranking{})
	require.NoError(t, err)
	x := ring.Var("x")
	receivers := []any{
		ring, other, (*poly.Ring)(nil), new(poly.Ring), module, (*poly.Module)(nil), new(poly.Module), (*poly.Ring)(module), (*poly.Module)(ring),
		x, poly.Poly{}, ring.Zero(), ring.Var("?"), other.Var("t"), module.Vector(x, x), poly.Vector{}, module.Vector(),
		ring.Monomial(1, 2), other.Monomial(3), poly.Monomial{}, ring.Monomial(), poly.Field{}, new(poly.SyntaxError),
	}
	pool := append([]any{"x", "[x, 1]", -1, 2, big.NewRat(1, 7), io.Discard, poly.Term{Component: -1}, []poly.Poly{{}, x}, []poly.Vector{{}}}, receivers...)
	for _, receiver := range receivers {
		v := reflect.ValueOf(receiver)
		for i := range v.NumMethod() {
			method := v.Method(i)
			var call func(args []reflect.Value)
			call = func(args []reflect.Value) {
				if len(args) == method.Type().NumIn() {
					require.NotPanics(t, func() { method.Call(args) }, "%T.%s%v", receiver, v.Type().Method(i).Name, args)
					return
				}
				want := method.Type().In(len(args))
				if method.Type().IsVariadic() && len(args) == method.Type().NumIn()-1 {
					want = want.Elem()
				}
				call(append(args, reflect.Zero(want)))
				for _, arg := range pool {
					if reflect.TypeOf(arg).AssignableTo(want) {
						call(append(args, reflect.ValueOf(arg)))
					}
				}
			}
			call(nil)
		}
	}
}
