package lift

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/order"
)

// natural returns a positive number of at most that many bits.
func natural(rng *rand.Rand, size int) *big.Int {
	z := new(big.Int)
	for range size/64 + 1 {
		z.Lsh(z, 64).Or(z, new(big.Int).SetUint64(rng.Uint64()))
	}
	return z.Rsh(z, uint(64-size%64)).Add(z, one)
}

// drawPolys returns polynomials whose denominators have much, but not all, in common.
func drawPolys(t testing.TB, rng *rand.Rand, size int) (*algebra.Ring, []algebra.Poly) {
	ring, err := algebra.NewRing(nil, order.GrevLex, []string{"x"})
	require.NoError(t, err)
	polys, shared := []algebra.Poly{ring.Zero()}, natural(rng, size)
	for range 5 {
		b := algebra.NewBuilder(ring)
		for e := range int32(20) {
			num, den := natural(rng, rng.IntN(2*size)), natural(rng, rng.IntN(8))
			if rng.IntN(2) == 0 {
				num.Neg(num)
			}
			if rng.IntN(4) > 0 {
				den.Mul(den, shared)
			}
			b.Add(algebra.Monomial{e, 0}, new(big.Rat).SetFrac(num, den))
		}
		polys = append(polys, b.Build())
	}
	return ring, polys
}

// imagesOf computes by mapping polys to the field, after spoil has had its way.
func imagesOf(polys []algebra.Poly, spoil func(call int64, image []algebra.Poly)) func(context.Context, Request) (Image, error) {
	var calls atomic.Int64
	return func(_ context.Context, r Request) (Image, error) {
		var image Image
		for _, f := range polys {
			image.Polys = append(image.Polys, f.Map(r.Ring, nil))
			if image.Polys[len(image.Polys)-1].Err() != nil {
				return image, ErrUnlucky
			}
		}
		spoil(calls.Add(1), image.Polys)
		return image, nil
	}
}

func requireLifted(t *testing.T, want []algebra.Poly, j Job) Stats {
	got, stats, err := Lift(t.Context(), j)
	require.NoError(t, err)
	require.Len(t, got, len(want))
	for k := range want {
		require.True(t, want[k].Equal(got[k]), "polynomial %d", k)
	}
	return stats
}

func TestLiftRecoversCoefficients(t *testing.T) {
	for _, size := range []int{1, 30, 64, 300, 2500} {
		for threads := 1; threads <= 3; threads += 2 {
			ring, polys := drawPolys(t, rand.New(rand.NewPCG(1, uint64(size))), size)
			requireLifted(t, polys, Job{Ring: ring, Threads: threads, Compute: imagesOf(polys, func(int64, []algebra.Poly) {})})
		}
	}
}

// The first call learns, the second confirms, and the others are accumulated.
func TestLiftSurvivesAWrongImage(t *testing.T) {
	ring, polys := drawPolys(t, rand.New(rand.NewPCG(2, 3)), 100)
	for name, spoil := range map[string]func(f algebra.Poly) algebra.Poly{
		"a wrong residue": func(f algebra.Poly) algebra.Poly {
			f.Residues()[3] = f.Residues()[4]
			return f
		},
		"a lost term": func(f algebra.Poly) algebra.Poly {
			return algebra.FromResidues(f.Ring(), f.Table(), f.IDs()[:f.Len()-1], f.Residues()[:f.Len()-1])
		},
		"a lost lead": func(f algebra.Poly) algebra.Poly {
			return algebra.FromResidues(f.Ring(), f.Table(), f.IDs()[1:], f.Residues()[1:])
		},
	} {
		for bad := int64(1); bad <= 3; bad++ {
			t.Run(fmt.Sprint(name, " in call ", bad), func(t *testing.T) {
				requireLifted(t, polys, Job{Ring: ring, Threads: 1, Compute: imagesOf(polys, func(call int64, image []algebra.Poly) {
					if call == bad {
						image[2] = spoil(image[2])
					}
				})})
			})
		}
	}
}

// A replay that is wrong in the same way for every prime is caught by the
// independent image, and in the end given up.
func TestLiftDoesNotTrustTheReplay(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 5))
	ring, right := drawPolys(t, rng, 50)
	_, wrong := drawPolys(t, rng, 50)
	stats := requireLifted(t, right, Job{Ring: ring, Threads: 2, Compute: func(ctx context.Context, r Request) (Image, error) {
		image, err := imagesOf(right, func(int64, []algebra.Poly) {})(ctx, r)
		if r.Learn {
			image.Replay = func(_ context.Context, p uint32) (coefs [][]uint32, err error) {
				for _, f := range wrong {
					residues, err := Residues(gf.NewSmall(p, gf.Best), f)
					if err != nil {
						return nil, err
					}
					coefs = append(coefs, residues)
				}
				return coefs, nil
			}
		}
		return image, err
	}})
	assert.Positive(t, stats.Unlucky)
}
