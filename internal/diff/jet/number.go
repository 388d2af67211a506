package jet

import (
	"math"
	"math/big"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// An estimate is a real number within a radius of its middle. It has NaN or an
// infinity where nothing is known.
type estimate struct{ middle, radius float64 }

// slack bounds the relative error of one operation of package math, with a thousandfold margin.
const slack = 1e-12

func near(middle, radius float64) estimate {
	return estimate{middle, radius*(1+slack) + math.Abs(middle)*slack + math.SmallestNonzeroFloat64}
}

func (x estimate) times(y estimate) estimate {
	return near(x.middle*y.middle, math.Abs(x.middle)*y.radius+math.Abs(y.middle)*x.radius+x.radius*y.radius)
}

// through returns the image under a function that is monotonic where it is defined.
func (x estimate) through(f func(float64) float64) estimate {
	low, high := f(x.middle-x.radius), f(x.middle+x.radius)
	return near((low+high)/2, math.Abs(high-low)/2)
}

func (x estimate) isNonzero() bool { return math.Abs(x.middle) > x.radius }

func (x estimate) over(y estimate) estimate {
	if !y.isNonzero() {
		return estimate{math.NaN(), math.NaN()}
	}
	return x.times(y.through(func(t float64) float64 { return 1 / t }))
}

// isNonzeroNumber reports whether p is found to be a number other than 0.
func (c calculus) isNonzeroNumber(p ratfun.Poly) bool {
	if p.IsConstant() || p.Has(func(v ratfun.Var) bool { return !c.IsNumber(v) }) {
		return len(p) > 0 && p.IsConstant()
	}
	values := map[ratfun.Var]estimate{}
	for _, v := range c.elementaries(p) {
		values[v] = c.estimateSymbol(c.Symbol(v), values)
	}
	if c.estimate(p, values).isNonzero() {
		return true
	}
	// Square roots of distinct primes and of -1 are linearly independent.
	return !p.Has(func(v ratfun.Var) bool {
		symbol := c.Symbol(v)
		return symbol.Function != Root || symbol.Index != 2 || symbol.Arg.Rat() == nil
	})
}

func (c calculus) estimate(p ratfun.Poly, values map[ratfun.Var]estimate) (sum estimate) {
	for _, t := range p {
		coefficient, _ := new(big.Float).SetInt(t.Coef.Big()).Float64()
		product := near(coefficient, 0)
		for _, power := range t.Monomial {
			c.a.Spend(int(power.Exp))
			for range power.Exp {
				product = product.times(values[power.Var])
			}
		}
		sum = near(sum.middle+product.middle, sum.radius+product.radius)
	}
	return sum
}

func (c calculus) estimateSymbol(symbol *Symbol, values map[ratfun.Var]estimate) estimate {
	x := c.estimate(symbol.Arg.Num(), values).over(c.estimate(symbol.Arg.Den(), values))
	sin, cos := near(math.Sin(x.middle), x.radius+slack), near(math.Cos(x.middle), x.radius+slack)
	switch symbol.Function {
	case Pi:
		return near(math.Pi, 0)
	case Root:
		return x.through(func(t float64) float64 { return math.Pow(t, 1/float64(symbol.Index)) })
	case Sin:
		return sin
	case Cos:
		return cos
	case Tan:
		return sin.over(cos)
	case Cosh:
		return x.through(math.Sinh).over(x.through(math.Tanh))
	}
	return x.through(map[Function]func(float64) float64{
		Exp: math.Exp, Log: math.Log, Asin: math.Asin, Acos: math.Acos, Atan: math.Atan,
		Sinh: math.Sinh, Tanh: math.Tanh, Asinh: math.Asinh, Acosh: math.Acosh, Atanh: math.Atanh,
	}[symbol.Function])
}
