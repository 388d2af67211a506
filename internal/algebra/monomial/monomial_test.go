package monomial

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/order"
)

// A fixture draws terms of a ring, and packs them.
type fixture struct {
	*Layout
	rng   *rand.Rand
	limit int32 // of an exponent
}

func newFixture(t testing.TB, orderText string, vars int, ranking string, limit int32) fixture {
	o, err := order.Parse(orderText)
	require.NoError(t, err)
	ring, err := algebra.NewRing(nil, o, make([]string, vars))
	require.NoError(t, err)
	if ranking != "" {
		r, err := order.ParseRanking(ranking)
		require.NoError(t, err)
		ring, err = ring.Module(3, r)
		require.NoError(t, err)
	}
	return fixture{NewTightLayout(ring, limit), rand.New(rand.NewPCG(uint64(vars), uint64(limit))), limit}
}

func eachFixture(t *testing.T, test func(*testing.T, fixture)) {
	for text, vars := range map[string]int{
		"grevlex(1)": 1, "grevlex(3)": 3, "grevlex(20)": 20, "grevlex(90)": 90, "lex(9)": 9, "grlex(4)": 4,
		"wgrevlex(5,2,3)": 3, "matrix(1,0;-7,1),grevlex(2),lex(1)": 5,
	} {
		for _, ranking := range []string{"", "top,shifts(0,-2,1)", "groups(2,1)"} {
			for _, limit := range []int32{3, 127, 128, algebra.MaxExponent} {
				t.Run(fmt.Sprint(text, ranking, limit), func(t *testing.T) { test(t, newFixture(t, text, vars, ranking, limit)) })
			}
		}
	}
}

// term returns a term in a few variables, with exponents up to limit.
func (f fixture) term(limit int32) algebra.Monomial {
	m := f.ring.One()
	for range 6 {
		m[f.rng.IntN(f.ring.Vars())] = [...]int32{1, limit, f.rng.Int32N(limit) + 1}[f.rng.IntN(3)]
	}
	m[f.ring.Vars()] = f.rng.Int32N(int32(max(1, f.ring.Rank())))
	return m
}

func (f fixture) pack(m algebra.Monomial) Packed { return f.Pack(f.New(), m) }

func TestSortAndHeapFollowTheOrder(t *testing.T) {
	eachFixture(t, func(t *testing.T, f fixture) {
		table := NewTable(f.Layout)
		var terms []algebra.Monomial
		var ids []ID
		heap := NewHeap(table, false)
		for range 100 {
			m := f.term(f.limit)
			id := table.Intern(f.pack(m))
			if int(id) == len(terms) {
				terms, ids = append(terms, m), append(ids, id)
				heap.Push(id)
			}
			require.Equal(t, terms[id], m)
			require.Equal(t, m, f.Unpack(f.ring.One(), table.At(id)))
		}
		want := slices.SortedFunc(slices.Values(ids), func(a, b ID) int { return f.ring.Compare(terms[b], terms[a]) })
		byRadix := slices.Clone(ids)
		new(Sorter).sortByRadix(table, byRadix)
		table.sortByComparison(ids)
		require.Equal(t, want, ids)
		require.Equal(t, want, byRadix)
		for _, id := range want {
			require.Equal(t, id, heap.Pop())
		}
		require.NoError(t, table.Err())
	})
}

func TestLCMAgreesWithExponents(t *testing.T) {
	eachFixture(t, func(t *testing.T, f fixture) {
		for range 50 {
			a, b := f.term(f.limit), f.term(f.limit)
			b[f.ring.Vars()] = a[f.ring.Vars()]
			require.Equal(t, f.pack(f.ring.One().LCM(a, b)), f.LCM(f.New(), f.pack(a), f.pack(b)))
		}
	})
}

// With thousands of monomials, tables grow and collide, and keys have several parts.
func TestLargeTablesAreFoundAndSorted(t *testing.T) {
	for _, limit := range []int32{7, 100, 1 << 20} {
		f := newFixture(t, "grevlex", 20, "", limit)
		table := NewTable(f.Layout)
		var ids []ID
		for table.Len() < 1<<cachedSlotBits/3 {
			if id := table.Intern(f.pack(f.term(limit))); int(id) == len(ids) {
				ids = append(ids, id)
			}
		}
		found := make([]ID, len(ids))
		require.True(t, NewMultiplier(table, table).Find(found, f.New(), ids))
		require.True(t, slices.Equal(ids, found))

		half := table.Partition(ids)
		require.InDelta(t, len(ids)/2, half, float64(len(ids)/4))
		new(Sorter).Sort(table, ids[:half])
		new(Sorter).Sort(table, ids[half:])
		table.sortByComparison(found)
		require.True(t, slices.Equal(ids, found))
	}
}

func TestProducts(t *testing.T) {
	eachFixture(t, func(t *testing.T, f fixture) {
		from, to, half := NewTable(f.Layout), NewTable(f.Layout), f.limit/2
		var terms []algebra.Monomial
		var ids []ID
		for range 40 {
			terms = append(terms, f.term(half))
			ids = append(ids, from.Intern(f.pack(terms[len(terms)-1])))
		}
		x, dst, want := NewMultiplier(from, to), make([]ID, len(ids)), f.ring.One()
		for round := range 10 {
			m := f.term(half)
			m[f.ring.Vars()] = 0
			multiplier := f.New().Quo(f.pack(m), f.pack(f.ring.One()))
			if round%2 == 0 {
				x.Intern(dst, multiplier, ids)
			} else if !x.Find(dst, multiplier, ids) {
				x.Finish(dst, multiplier, ids)
			}
			for i, id := range dst {
				require.NoError(t, want.Mul(m, terms[i]))
				require.Equal(t, f.pack(want), to.At(id))
			}
		}
	})
}

// The digits of the hash run over at x^base, which then hashes as y does.
func TestEqualHashesAreToldApart(t *testing.T) {
	f := newFixture(t, "grevlex", 12, "", 100)
	power, y := f.ring.One(), f.ring.One()
	power[0], y[1] = int32(f.exactBelow), 1
	require.Equal(t, f.pack(power).hash(), f.pack(y).hash())

	from, to := NewTable(f.Layout), NewTable(f.Layout)
	ids, dst := []ID{from.Intern(f.pack(y))}, make([]ID, 1)
	to.Intern(f.pack(power))
	NewMultiplier(from, to).Intern(dst, f.New(), ids)
	require.Equal(t, f.pack(y), to.At(dst[0]))

	// Here only the product has a digit that runs over.
	x := f.ring.One()
	x[0] = 1
	from, to = NewTable(f.Layout), NewTable(f.Layout)
	to.Intern(f.pack(y))
	NewMultiplier(from, to).Intern(dst, f.New().Quo(f.pack(power), f.pack(x)), []ID{from.Intern(f.pack(x))})
	require.Equal(t, f.pack(power), to.At(dst[0]))
}

func TestOverflowIsNoticedAndCured(t *testing.T) {
	f := newFixture(t, "grevlex", 9, "", 127)
	m := f.ring.One()
	m[4] = 64
	table := NewTable(f.Layout)
	id := table.Intern(f.pack(m))
	wider, err := f.Wider()
	require.NoError(t, err)
	wide := table.Repack(wider)
	table.Intern(f.New().Mul(table.At(id), table.At(id)))
	require.ErrorIs(t, table.Err(), ErrOverflow)

	square := wide.Intern(wider.New().Mul(wide.At(id), wide.At(id)))
	require.NoError(t, wide.Err())
	require.EqualValues(t, 128, wider.Unpack(m, wide.At(square))[4])
	_, err = NewLayout(f.ring, algebra.MaxExponent).Wider()
	require.ErrorIs(t, err, algebra.ErrExponent)
}

// antichain returns n terms of which few divide another.
func (f fixture) antichain(n int) (leads []algebra.Monomial) {
	for range n {
		m := f.term(f.limit)
		clear(m.Exponents())
		for range 12 {
			v := f.rng.IntN(f.ring.Vars())
			m[v] = int32(min(int64(f.limit), int64(m[v])+int64(f.limit/12+1)))
		}
		leads = append(leads, m)
	}
	return leads
}

func TestIndexAgreesWithAScan(t *testing.T) {
	eachFixture(t, func(t *testing.T, f fixture) {
		index, leads := NewIndex(f.Layout), f.antichain(500)
		for i, lead := range leads {
			if index.Add(f.pack(lead), int32(i)); i%70 == 10 {
				index.Arrange(1, cmp.Compare)
			}
		}
		wider, err := f.Wider()
		if err != nil {
			wider = f.Layout
		}
		repacked := index.Repack(wider)
		for i, lead := range leads[:100] {
			m := f.term(f.limit)
			if i%2 == 0 {
				m.LCM(m, lead)
			}
			value, ok := index.Find(f.pack(m))
			require.Equal(t, slices.ContainsFunc(leads, func(l algebra.Monomial) bool { return l.Divides(m) }), ok)
			require.True(t, !ok || leads[value].Divides(m))
			same, _ := repacked.Find(wider.Pack(wider.New(), m))
			require.Equal(t, value, same)
		}
		var minimal []int32
		for i, lead := range leads {
			if !slices.ContainsFunc(leads[:i], func(l algebra.Monomial) bool { return l.Divides(lead) }) &&
				!slices.ContainsFunc(leads[i:], func(l algebra.Monomial) bool { return l.Divides(lead) && !slices.Equal(l, lead) }) {
				minimal = append(minimal, int32(i))
			}
		}
		require.Equal(t, minimal, slices.Sorted(slices.Values(index.Minimal())))
	})
}

func BenchmarkSort(b *testing.B) {
	f := newFixture(b, "grevlex", 10, "", 5)
	table, sorter := NewTable(f.Layout), new(Sorter)
	for _, n := range []int{32, 128, 512, 8192} {
		var ids []ID
		for range n {
			ids = append(ids, table.Intern(f.pack(f.term(f.limit))))
		}
		for name, sort := range map[string]func([]ID){
			"comparison": table.sortByComparison,
			"radix":      func(ids []ID) { sorter.sortByRadix(table, ids) },
		} {
			b.Run(fmt.Sprint(n, "/", name), func(b *testing.B) {
				for b.Loop() {
					sort(slices.Clone(ids))
				}
			})
		}
	}
}

func BenchmarkFind(b *testing.B) {
	f := newFixture(b, "grevlex", 10, "", 11)
	var queries []Packed
	for _, m := range f.antichain(1000) {
		queries = append(queries, f.pack(m))
	}
	for _, n := range []int{4, 8, 32, 128, 2048} {
		index := NewIndex(f.Layout)
		for i, lead := range f.antichain(n) {
			index.Add(f.pack(lead), int32(i))
		}
		s := index.only
		s.settled = len(s.entries)
		for i, prepare := range []func(){func() {}, s.tune, s.buildSets} {
			prepare()
			b.Run(fmt.Sprint(n, "/", []string{"scan", "masks", "sets"}[i]), func(b *testing.B) {
				for k := 0; b.Loop(); k++ {
					index.Find(queries[k%len(queries)])
				}
			})
		}
	}
}
