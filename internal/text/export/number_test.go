package export

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestResidues(t *testing.T) {
	values := []uint32{math.MaxInt32, math.MaxUint32}
	for n := range uint32(10_000) { // every value of either half of eight digits
		values = append(values, n+1, n*10_000+9_999, 1e8+n*10_001)
	}
	for _, n := range values {
		if got := string(appendResidue([]byte("+"), n)); got != fmt.Sprint("+", n) {
			t.Fatalf("%d gives %s", n, got)
		}
	}
}

func randomWords(rng *rand.Rand, n int) []big.Word {
	words := make([]big.Word, n)
	for i := range words {
		words[i] = big.Word(rng.Uint64()) | 1
	}
	return words
}

func TestIntegersAgreeWithBig(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	one := big.NewInt(1)
	var p integerPrinter
	for _, n := range append(rng.Perm(tableWords+3), 1, 2, 3) {
		power := new(big.Int).Lsh(one, uint(64*(n+1)))
		decimal := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(limbDigits*(n+1))), nil)
		for _, x := range []*big.Int{
			new(big.Int).SetBits(randomWords(rng, n+1)), power, new(big.Int).Sub(power, one), decimal, new(big.Int).Sub(decimal, one),
		} {
			require.Equal(t, "-"+x.String(), string(p.append([]byte("-"), x.Bits())))
		}
	}
}

func BenchmarkInteger(b *testing.B) {
	for _, n := range []int{3, 10, 40, 128, tableWords} {
		x := new(big.Int).SetBits(randomWords(rand.New(rand.NewPCG(1, 2)), n))
		var p integerPrinter
		for name, convert := range map[string]func([]byte) []byte{
			"table": func(out []byte) []byte { return p.append(out, x.Bits()) },
			"big":   func(out []byte) []byte { return x.Append(out, 10) },
		} {
			b.Run(fmt.Sprintf("words=%d/%s", n, name), func(b *testing.B) {
				out := convert(nil)
				b.SetBytes(int64(len(out)))
				for b.Loop() {
					out = convert(out[:0])
				}
			})
		}
	}
}

func rounded(c *big.Rat, digits int) string {
	mantissa, exponent := round(c.Num().Bits(), c.Denom().Bits(), digits)
	return string(scientific(brackets{open: "e"})(nil, mantissa, exponent))
}

func TestRound(t *testing.T) {
	for input, want := range map[string]string{
		"2/3": "0.667", "1/2": "0.5", "100": "100", "1000": "1e3", "123456": "1.23e5", "999.5": "1.00e3", "0.9996": "1.00",
		"0.1245": "0.124", "0.1235": "0.124", "0.12450000000000000000000000001": "0.125", "1/7000": "0.000143", "1/70000": "1.43e-5",
		"2/3" + strings.Repeat("0", 120_000): "6.67e-120001",
	} {
		c, _ := new(big.Rat).SetString(input)
		assert.Equal(t, want, rounded(c, 3), input[:min(len(input), 40)])
	}
}

// A float64 is an exact fraction, which strconv rounds correctly.
func TestRoundAgreesWithStrconv(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		x, digits := math.Ldexp(float64(1+rng.Int64N(1<<(1+rng.IntN(52)))), rng.IntN(1<<rng.IntN(10))*(2*rng.IntN(2)-1)), 1+rng.IntN(25)
		want, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', digits-1, 64))
		got, ok := new(big.Rat).SetString(rounded(new(big.Rat).SetFloat64(x), digits))
		require.True(t, ok && got.Cmp(want) == 0, "%v to %d digits: %v", x, digits, got)
	}
}
