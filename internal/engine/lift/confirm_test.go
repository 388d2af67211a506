package lift

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/field/gf"
	"github.com/groebner/groebner/order"
)

func TestChecksMeetTheBound(t *testing.T) {
	for _, height := range []int{0, 390, 500, 5000, 50_000, 1_000_000, 100_000_000} {
		for _, rivals := range []int{0, 2} {
			share, total := big.NewRat(max(12, int64(height)*100/3058), 25_145_151), new(big.Rat)
			for number := range 30 {
				a := &attempt{lifter: &lifter{Job: Job{Height: height / 2, Rivals: rivals}}, number: number}
				chance := big.NewRat(2*int64(1+rivals), 1)
				for range a.checksFor(height / 2) {
					chance.Mul(chance, share)
				}
				total.Add(total, chance)
			}
			assert.Negative(t, total.Cmp(big.NewRat(94, 100<<40)), "height %d", height)
		}
	}
	assert.Equal(t, 2, (&attempt{lifter: new(lifter)}).checksFor(390), "short numbers need one image from scratch")
}

// The first prime and all replays agree on a wrong result, and so do some from scratch.
func TestEveryCheckCounts(t *testing.T) {
	ring, err := algebra.NewRing(nil, order.GrevLex, []string{"x"})
	require.NoError(t, err)
	constant := func(c *big.Int) []algebra.Poly {
		b := algebra.NewBuilder(ring)
		b.Add(algebra.Monomial{1, 0}, big.NewRat(1, 1))
		b.Add(algebra.Monomial{0, 0}, new(big.Rat).SetInt(c))
		return []algebra.Poly{b.Build()}
	}
	long := natural(rand.New(rand.NewPCG(1, 1)), 2000)
	for name, c := range map[string]struct {
		wrong           *big.Int
		height, misled  int
		replaysAreRight bool
	}{
		"short":       {wrong: big.NewInt(5), misled: 1},
		"long input":  {wrong: big.NewInt(5), height: 2000, misled: 2},
		"long result": {wrong: long, misled: 2},
		"huge input":  {wrong: big.NewInt(5), height: 100_000, misled: 3},
		"the replay":  {wrong: big.NewInt(5), misled: 2, replaysAreRight: true},
	} {
		t.Run(name, func(t *testing.T) {
			right, wrong, calls, replays := constant(big.NewInt(7)), constant(c.wrong), 0, 0
			compute := func(ctx context.Context, r Request) (Image, error) {
				polys := right
				if calls++; calls <= c.misled {
					polys = wrong
				}
				return Image{Polys: []algebra.Poly{polys[0].Map(r.Ring, nil)}, Replay: func(_ context.Context, p uint32) ([][]uint32, error) {
					from := polys
					if replays++; c.replaysAreRight && replays == 1 { // the first is the check
						from = right
					}
					return [][]uint32{from[0].Map(ring.WithCharacteristic(big.NewInt(int64(p))), nil).Residues()}, nil
				}}, ctx.Err()
			}
			requireLifted(t, right, Job{Ring: ring, Threads: 1, Height: c.height, Compute: compute})
		})
	}
}

func TestPrimesAreDrawnFromTheWholeRange(t *testing.T) {
	var eighths [8]int
	for range 400 {
		p := gf.RandomPrime()
		require.True(t, 3<<29 < p && p < 1<<31 && big.NewInt(int64(p)).ProbablyPrime(0), p)
		eighths[p>>26&7]++
	}
	assert.NotContains(t, eighths, 0)
}

func TestNoPrimeIsUsedTwice(t *testing.T) {
	draws := []uint32{7, 7, 11, 7, 11, 13}
	l := &lifter{used: map[uint32]bool{}, Job: Job{Prime: func() (p uint32) {
		p, draws = draws[0], draws[1:]
		return p
	}}}
	assert.Equal(t, []uint32{7, 11, 13}, []uint32{l.draw(), l.draw(), l.draw()})
}
