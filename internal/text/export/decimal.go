package export

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"
)

// Decimal returns x rounded to so many significant digits, as a text such as -1.25e-7
// and as a number. Unless x is exact, rather than near the number that is meant, no
// zeros are left out at the end.
func Decimal(x *big.Rat, digits int, exact bool) (string, *big.Rat) {
	if x.Sign() == 0 {
		return "0", new(big.Rat)
	}
	mantissa, exponent := roundDigits(x.Num().Bits(), x.Denom().Bits(), digits, exact)
	if x.Sign() < 0 {
		mantissa = "-" + mantissa
	}
	value, _ := new(big.Rat).SetString(mantissa)
	if exponent > 0 {
		value.Mul(value, new(big.Rat).SetInt(powerOfTen(exponent)))
	} else if exponent < 0 {
		value.Quo(value, new(big.Rat).SetInt(powerOfTen(-exponent)))
	}
	return string(scientific(brackets{open: "e"})(nil, mantissa, exponent)), value
}

func powerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }

// round returns num/den > 0 as mantissa * 10^exponent, correctly rounded to so
// many significant digits, ties to even. The exponent is 0 unless the number is
// very small, or has more digits before the point than are significant. Zeros
// end the mantissa's fraction only if it is inexact.
func round(num, den []big.Word, digits int) (mantissa string, exponent int) {
	return roundDigits(num, den, digits, true)
}

// roundDigits is round, but keeps all zeros unless trim is set.
func roundDigits(num, den []big.Word, digits int, trim bool) (mantissa string, exponent int) {
	n, d := new(big.Int).SetBits(num), new(big.Int).SetBits(den)
	// Scale here, since apd's exponents are bounded: the quotient gets a few
	// digits too many, and then one more that is not 0 if anything remains.
	scale := digits + 3 - int(float64(n.BitLen()-d.BitLen())*math.Log10(2))
	power := powerOfTen(max(scale, -scale))
	if scale > 0 {
		n = power.Mul(power, n)
	} else {
		d = power.Mul(power, d)
	}
	quotient, remainder := new(big.Int).QuoRem(n, d, new(big.Int))
	quotient.Add(quotient.Mul(quotient, big.NewInt(10)), big.NewInt(int64(remainder.Sign())))

	context := apd.BaseContext.WithPrecision(uint32(digits))
	context.Rounding = apd.RoundHalfEven
	value := apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(quotient), 0)
	condition, _ := context.Round(value, value) // only an exponent out of range fails
	text := value.Coeff.String()
	point := len(text) + int(value.Exponent) - scale - 1 // digits before the point

	switch {
	case point > digits || point < -3:
		text, exponent = text[:1]+"."+text[1:], point-1
	case point <= 0:
		text = "0." + strings.Repeat("0", -point) + text
	default:
		text = text[:point] + "." + text[point:]
	}
	if trim && !condition.Inexact() {
		text = strings.TrimRight(text, "0")
	}
	return strings.TrimSuffix(text, "."), exponent
}

// scientific returns the spelling of decimals that puts an exponent in brackets.
func scientific(power brackets) func([]byte, string, int) []byte {
	return func(out []byte, mantissa string, exponent int) []byte {
		if out = append(out, mantissa...); exponent == 0 {
			return out
		}
		return append(strconv.AppendInt(append(out, power.open...), int64(exponent), 10), power.close...)
	}
}
