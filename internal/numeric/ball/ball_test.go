package ball

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// An exact is a complex number with rational parts.
type exact struct{ re, im *big.Rat }

func rat() *big.Rat { return new(big.Rat) }

func (x exact) add(y exact) exact { return exact{rat().Add(x.re, y.re), rat().Add(x.im, y.im)} }
func (x exact) sub(y exact) exact { return exact{rat().Sub(x.re, y.re), rat().Sub(x.im, y.im)} }
func (x exact) conj() exact       { return exact{x.re, rat().Neg(x.im)} }
func (x exact) norm() *big.Rat    { return x.mul(x.conj()).re }
func (x exact) quo(y exact) exact { return x.mul(y.conj()).mul(exact{rat().Inv(y.norm()), rat()}) }

func (x exact) mul(y exact) exact {
	return exact{
		rat().Sub(rat().Mul(x.re, y.re), rat().Mul(x.im, y.im)),
		rat().Add(rat().Mul(x.re, y.im), rat().Mul(x.im, y.re)),
	}
}

func centreOf(b *Ball) exact {
	re, im := b.Rats()
	return exact{re, im}
}

func squared(b Bound) *big.Rat { return rat().Mul(b.Rat(), b.Rat()) }

func holds(b *Ball, x exact) bool { return x.sub(centreOf(b)).norm().Cmp(squared(b.rad)) <= 0 }

type source struct{ *rand.Rand }

func newSource() source { return source{rand.New(rand.NewPCG(1, 2))} }

// integer favours the numbers next to powers of 2, at which carries happen.
func (s source) integer(bits int) *big.Int {
	z := new(big.Int)
	if bits = s.IntN(bits + 1); s.IntN(4) == 0 {
		z.Sub(z.Lsh(one, uint(bits)), big.NewInt(s.Int64N(2)))
	} else {
		for k := range bits {
			z.SetBit(z, k, s.UintN(2))
		}
	}
	if s.IntN(2) == 0 {
		z.Neg(z)
	}
	return z
}

// ball returns a ball, and a point on its rim.
func (s source) ball() (*Ball, exact) {
	b, direction := New(s.integer(150), s.IntN(200)-180), exact{big.NewRat(2*s.Int64N(2)-1, 1), rat()}
	if s.IntN(2) == 0 {
		b.im.Set(s.integer(150))
		z := exact{big.NewRat(s.Int64N(9)-4, 1), big.NewRat(1+s.Int64N(4), 1)}
		direction = z.quo(z.conj())
	}
	if s.IntN(3) > 0 {
		b.rad = NewBound(s.Float64(), b.exp+b.bitLen()-s.IntN(1+s.IntN(160)))
	}
	return b, centreOf(b).add(direction.mul(exact{b.rad.Rat(), rat()}))
}

// Each operation must hold the exact result. It must also fail to do so, now and then, once
// its radius is cut to the given part: the test would notice a radius that is too small.
func TestOperations(t *testing.T) {
	type operands struct {
		a, b *Ball
		x, y exact
		prec int
	}
	for name, c := range map[string]struct {
		part float64
		run  func(operands) (*Ball, exact)
	}{
		"Add":    {0.999, func(o operands) (*Ball, exact) { return o.a.Add(o.b), o.x.add(o.y) }},
		"Sub":    {0.999, func(o operands) (*Ball, exact) { return o.a.Sub(o.b), o.x.sub(o.y) }},
		"Mul":    {0.999, func(o operands) (*Ball, exact) { return o.a.Mul(o.b, o.prec), o.x.mul(o.y) }},
		"Pow":    {0.999, func(o operands) (*Ball, exact) { return o.a.Pow(3, o.prec), o.x.mul(o.x).mul(o.x) }},
		"Conj":   {0.999, func(o operands) (*Ball, exact) { return o.a.Conj(), o.x.conj() }},
		"TimesI": {0.999, func(o operands) (*Ball, exact) { return o.a.TimesI(), exact{rat().Neg(o.x.im), o.x.re} }},
		"Real":   {0.999, func(o operands) (*Ball, exact) { return o.a.Real(), exact{o.x.re, rat()} }},
		"Imag":   {0.999, func(o operands) (*Ball, exact) { return o.a.Imag(), exact{o.x.im, rat()} }},
		"Shift":  {0.999, func(o operands) (*Ball, exact) { return o.a.Shift(1), o.x.add(o.x) }},
		"Round": {0.65, func(o operands) (*Ball, exact) {
			return o.a.WithRadius(Bound{}).Round(o.prec), centreOf(o.a)
		}},
		"FromRat": {0.6, func(o operands) (*Ball, exact) { return FromRat(o.x.re, o.prec), exact{o.x.re, rat()} }},
		"Quo": {0.999, func(o operands) (*Ball, exact) {
			if z, ok := o.a.Quo(o.b, o.prec); ok {
				return z, o.x.quo(o.y)
			}
			return new(Ball), exact{rat(), rat()}
		}},
	} {
		t.Run(name, func(t *testing.T) {
			s, escaped := newSource(), false
			for range 500 {
				o := operands{prec: 1 + s.IntN(200)}
				o.a, o.x = s.ball()
				o.b, o.y = s.ball()
				z, want := c.run(o)
				require.True(t, holds(z, want), "%v", o)
				escaped = escaped || !holds(z.WithRadius(z.rad.Mul(NewBound(c.part, 0))), want)
			}
			assert.True(t, escaped, "no case needs the whole radius")
		})
	}
}

func TestUpperAndLower(t *testing.T) {
	s := newSource()
	for range 1000 {
		b, x := s.ball()
		require.LessOrEqual(t, squared(b.Lower()).Cmp(x.norm()), 0)
		require.GreaterOrEqual(t, squared(b.Upper()).Cmp(x.norm()), 0)
	}
}

func TestBounds(t *testing.T) {
	s := newSource()
	for range 1000 {
		x, y, k := NewBound(s.Float64(), s.IntN(100)), NewBound(0.5+s.Float64(), s.IntN(100)), 1+s.IntN(1000)
		a, b, c := x.Rat(), y.Rat(), big.NewRat(int64(k), 1)
		require.Equal(t, a.Cmp(b) < 0, x.Less(y))
		require.GreaterOrEqual(t, x.Add(y).Rat().Cmp(rat().Add(a, b)), 0)
		require.GreaterOrEqual(t, x.Mul(y).Rat().Cmp(rat().Mul(a, b)), 0)
		require.GreaterOrEqual(t, x.Quo(y).Rat().Cmp(rat().Quo(a, b)), 0)
		require.GreaterOrEqual(t, x.Times(k).Rat().Cmp(rat().Mul(a, c)), 0)
		require.LessOrEqual(t, x.OverDown(k).Rat().Cmp(rat().Quo(a, c)), 0)
		require.True(t, x.SubDown(y).IsZero() || x.SubDown(y).Rat().Cmp(rat().Sub(a, b)) <= 0)
	}
}

func TestEval(t *testing.T) {
	s, escaped := newSource(), false
	for range 400 {
		b, x := s.ball()
		polys := make([]*Poly, 1+s.IntN(3))
		for i := range polys {
			coeffs, bits := make([]*big.Int, s.IntN(1+s.IntN(14))), s.IntN(1+s.IntN(600))
			for k := range coeffs {
				coeffs[k] = s.integer(bits)
			}
			polys[i] = NewPoly(coeffs)
		}
		prec := s.IntN(500)
		for i, y := range EvalAll(b, prec, polys...) {
			want := exact{rat(), rat()}
			for k := polys[i].Degree(); k >= 0; k-- {
				want = want.mul(x).add(exact{rat().SetInt(polys[i].coeffs[k]), rat()})
			}
			require.True(t, holds(y, want))
			escaped = escaped || !holds(y.WithRadius(y.rad.Shift(-3)), want)
			if b.rad.IsZero() {
				require.LessOrEqual(t, y.rad.Exp(), polys[i].Size(b)-prec)
			}
		}
	}
	assert.True(t, escaped, "no case needs an eighth of the radius")
}

func TestValueTellsZeroFromTiny(t *testing.T) {
	p := NewPoly([]*big.Int{big.NewInt(-27), big.NewInt(54), big.NewInt(-36), big.NewInt(8)}) // (2x-3)³
	root := New(big.NewInt(3), -1)
	y, _ := p.Value(root, 10, 0)
	assert.True(t, y.Upper().IsZero())
	y, loss := p.Value(root.Sub(New(one, -200)), 10, 0)
	assert.True(t, holds(y, centreOf(New(big.NewInt(-1), -597))))
	assert.GreaterOrEqual(t, y.Accuracy(), 10)
	assert.InDelta(t, 604, loss, 4)
}

func TestOverlaps(t *testing.T) {
	s := newSource()
	for _, exp := range []int{0, 1024, -1070, 5000, -5000} {
		rows := make([][]*Ball, 40)
		for i := range rows {
			for range 2 {
				b := New(big.NewInt(1<<60+s.Int64N(4)<<(s.IntN(2)*58)), exp-60)
				rows[i] = append(rows[i], b.WithRadius(NewBound(s.Float64(), exp-60)))
			}
		}
		var got, want [][2]int
		for i, j := range Overlaps(rows) {
			got = append(got, [2]int{i, j})
		}
		for j, b := range rows {
			for i, a := range rows[:j] {
				if holds(a[0].Widen(b[0].rad), centreOf(b[0])) && holds(a[1].Widen(b[1].rad), centreOf(b[1])) {
					want = append(want, [2]int{i, j})
				}
			}
		}
		require.NotEmpty(t, want)
		assert.Equal(t, want, got)
	}
}
