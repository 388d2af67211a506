package gf

import "math/rand/v2"

// There are PrimeCount primes between 1.5*2^30 and 2^31, each above 2^PrimeBits.
const (
	PrimeCount = 25_145_151
	PrimeBits  = 30.58
)

// RandomPrime returns one of those, each with the same chance.
func RandomPrime() uint32 {
	for {
		if n := rand.Uint32N(1<<29) | 3<<29 | 1; isPrime(n) {
			return n
		}
	}
}

// IsRandomPrime reports whether RandomPrime can return n.
func IsRandomPrime(n uint32) bool { return n>>29 == 3 && n%2 == 1 && isPrime(n) }

// isPrime is the Miller–Rabin test to the bases 2, 7 and 61, which no composite
// below 2^32 passes (Jaeschke, 1993). It takes an odd n above 61.
func isPrime(n uint32) bool {
	if n%3 == 0 || n%5 == 0 || n%7 == 0 || n%11 == 0 || n%13 == 0 {
		return false
	}
	ring := NewSmall(n, PureGo) // Mul does not need a prime
	for _, base := range []uint32{2, 7, 61} {
		odd, twos := n-1, 0
		for ; odd%2 == 0; odd /= 2 {
			twos++
		}
		x := uint32(1)
		for ; odd > 0; odd, base = odd/2, ring.Mul(base, base) {
			if odd%2 == 1 {
				x = ring.Mul(x, base)
			}
		}
		if x == 1 {
			continue
		}
		for ; twos > 1 && x != n-1; twos-- {
			x = ring.Mul(x, x)
		}
		if x != n-1 {
			return false
		}
	}
	return true
}
