package ratfun

import (
	"cmp"
	"math/bits"
	"slices"
)

// A place is where the exponent of an indeterminate lies in a key.
type place struct {
	word  int32
	shift uint8
}

// A table sums terms under keys: monomials packed into words so that keys add
// and compare as their monomials multiply and compare. An Arith has room for the
// places of one table at a time.
type table struct {
	a      *Arith
	fields []Monomial // for each word, its indeterminates with their degrees
	stride int
	keys   []uint64
	totals []total
	slots  []int32 // open addressing: 1 + the number of a key, or 0
	sum    []uint64
	powers []Power // the unused rest holds unpacked monomials
}

// newTable returns a table for the divisors of a monomial.
func (a *Arith) newTable(degrees Monomial) *table {
	t := &table{a: a, slots: make([]int32, 64)}
	start, free := 0, 64
	for i, p := range degrees {
		width := bits.Len32(p.Exp)
		if width > free {
			t.fields, start, free = append(t.fields, degrees[start:i]), i, 64
		}
		free -= width
		if int(p.Var) >= len(a.places) {
			a.places = append(a.places, make([]place, int(p.Var)+1-len(a.places))...)
		}
		a.places[p.Var] = place{int32(len(t.fields)), uint8(free)}
	}
	t.fields = append(t.fields, degrees[start:])
	t.stride = len(t.fields)
	t.sum = make([]uint64, t.stride)
	return t
}

// pack returns the keys of p's monomials, one after another.
func (t *table) pack(p Poly) []uint64 {
	t.a.Spend(len(p) * t.stride)
	keys := make([]uint64, len(p)*t.stride)
	for i, term := range p {
		for _, power := range term.Monomial {
			at := t.a.places[power.Var]
			keys[i*t.stride+int(at.word)] |= uint64(power.Exp) << at.shift
		}
	}
	return keys
}

func (t *table) key(i int32) []uint64 { return t.keys[int(i)*t.stride:][:t.stride] }

func (t *table) compare(i, j int32) int {
	if t.stride == 1 {
		return cmp.Compare(t.keys[i], t.keys[j])
	}
	return slices.Compare(t.key(i), t.key(j))
}

// monomial unpacks the i-th key.
func (t *table) monomial(i int32) Monomial {
	m := t.powers[len(t.powers):]
	for w, word := range t.key(i) {
		for _, field := range t.fields[w] {
			if word == 0 {
				break
			}
			shift := t.a.places[field.Var].shift
			if e := word >> shift; e != 0 {
				m, word = append(m, Power{field.Var, uint32(e)}), word-e<<shift
			}
		}
	}
	if t.powers = m; cap(m)-len(m) < 8 {
		t.powers = make([]Power, 0, min(4*len(t.totals), 512))
	}
	return slices.Clip(m)
}

// slot returns the slot that holds key, or the empty one where it belongs.
func (t *table) slot(key []uint64) *int32 {
	var hash uint64
	for _, word := range key {
		hi, lo := bits.Mul64(hash^word, 0x9e3779b97f4a7c15)
		hash = hi ^ lo
	}
	for i := hash * 0x9e3779b97f4a7c15 >> 32; ; i++ {
		s := &t.slots[i&uint64(len(t.slots)-1)]
		if *s == 0 || t.keys[int(*s-1)*t.stride] == key[0] && (t.stride == 1 || slices.Equal(t.key(*s-1), key)) {
			return s
		}
	}
}

// addMultiple adds c times the monomial of key times p, whose keys are given.
func (t *table) addMultiple(c Int, key []uint64, p Poly, keys []uint64) {
	t.a.Spend(len(p) * t.stride)
	for i := range p {
		for w := range t.sum {
			t.sum[w] = key[w] + keys[i*t.stride+w]
		}
		s := t.slot(t.sum)
		n := *s
		if n == 0 {
			t.keys, t.totals = append(t.keys, t.sum...), append(t.totals, total{})
			n = int32(len(t.totals))
			if *s = n; 2*len(t.totals) > len(t.slots) {
				t.grow()
			}
		}
		t.a.addProduct(&t.totals[n-1], c, p[i].Coef)
	}
}

func (t *table) grow() {
	t.slots = make([]int32, 4*len(t.slots))
	for i := range int32(len(t.totals)) {
		t.a.Spend(1)
		*t.slot(t.key(i)) = i + 1
	}
}

// poly returns the sum.
func (t *table) poly() Poly {
	var live []int32
	for i, sum := range t.totals {
		if sum != (total{}) {
			live = append(live, int32(i))
		}
	}
	slices.SortFunc(live, func(i, j int32) int {
		t.a.Spend(1)
		return t.compare(j, i)
	})
	p := make(Poly, 0, len(live))
	for _, i := range live {
		t.a.Spend(1)
		if c := t.a.value(&t.totals[i]); c.Sign() != 0 {
			p = append(p, Term{t.monomial(i), c})
		}
	}
	return p
}
