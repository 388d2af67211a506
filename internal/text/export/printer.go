package export

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/groebner/groebner/internal/algebra"
)

// A notation is the way that a format spells an element.
type notation struct {
	names              []string
	plus, minus, times string
	power              brackets // around an exponent; without a separator
	fraction           brackets
	vector             brackets
	run                brackets // around the runs of a long polynomial; may be empty
	runTerms           int      // the length of a run, or 0 for no runs
	hexWords           int      // if positive, longer integers are hexadecimal
	digits             int      // if positive, coefficients are decimals
	decimal            func(out []byte, mantissa string, exponent int) []byte
}

type brackets struct{ open, separator, close string }

// A printer formats elements for one goroutine.
type printer struct {
	*notation
	ring   *algebra.Ring
	done   <-chan struct{} // once closed, long numbers are left out
	shared map[*algebra.Table]bool
	caches map[*algebra.Table]*textCache

	denominators textCache // of the current element
	integers     integerPrinter
	terms        []int32
}

// A textCache holds numbered texts, none of which is empty.
type textCache struct {
	text  []byte
	spans []struct{ start, end int }
}

func (c *textCache) reset(count int) {
	c.text, c.spans = c.text[:0], slices.Grow(c.spans[:0], count)[:count]
	clear(c.spans)
}

func (c *textCache) get(i int) []byte { return c.text[c.spans[i].start:c.spans[i].end] }

func (c *textCache) put(i int, text []byte) {
	c.spans[i].start = len(c.text)
	c.text = append(c.text, text...)
	c.spans[i].end = len(c.text)
}

// monomialCache returns the cache for a table, or nil if it is not shared.
func (p *printer) monomialCache(t *algebra.Table) *textCache {
	c := p.caches[t]
	if c == nil && p.shared[t] {
		if p.caches == nil {
			p.caches = map[*algebra.Table]*textCache{}
		}
		c = new(textCache)
		c.reset(t.Len())
		p.caches[t] = c
	}
	return c
}

// start prepares for the coefficients of f.
func (p *printer) start(f algebra.Poly) {
	if c := f.Fractions(); c != nil {
		p.denominators.reset(c.Denominators())
	}
}

// element appends a polynomial or a vector.
func (p *printer) element(out []byte, f algebra.Poly) []byte {
	p.start(f)
	terms := slices.Grow(p.terms[:0], f.Len())[:f.Len()]
	for i := range terms {
		terms[i] = int32(i)
	}
	p.terms = terms
	if p.ring.Rank() == 0 {
		return p.sum(out, f, terms)
	}
	component := func(term int32) int { return f.Monomial(int(term)).Component() }
	slices.SortStableFunc(terms, func(i, j int32) int { return component(i) - component(j) })
	out = append(out, p.vector.open...)
	for c := range p.ring.Rank() {
		if c > 0 {
			out = append(out, p.vector.separator...)
		}
		n := 0
		for n < len(terms) && component(terms[n]) == c {
			n++
		}
		out, terms = p.sum(out, f, terms[:n]), terms[n:]
	}
	return append(out, p.vector.close...)
}

// sum appends the sum of some terms of f, in runs if they are many.
func (p *printer) sum(out []byte, f algebra.Poly, terms []int32) []byte {
	if len(terms) == 0 {
		return append(out, '0')
	}
	if p.runTerms == 0 || len(terms) <= p.runTerms {
		return p.appendTerms(out, f, terms, true)
	}
	out = p.appendTerms(append(out, p.run.open...), f, terms[:p.runTerms], true)
	for run := range slices.Chunk(terms[p.runTerms:], p.runTerms) {
		// Runs without brackets continue one sum; those within are arguments.
		out = p.appendTerms(append(out, p.run.separator...), f, run, p.run.open != "")
	}
	return append(out, p.run.close...)
}

func (p *printer) appendTerms(out []byte, f algebra.Poly, terms []int32, first bool) []byte {
	cache, ids, residues := p.monomialCache(f.Table()), f.IDs(), f.Residues()
	for _, i := range terms {
		var negative, unit bool
		if residues != nil {
			unit = residues[i] == 1
		} else {
			negative, unit = signAndUnit(f.Fractions(), int(i))
		}
		switch {
		case first && negative:
			out = append(out, '-')
		case negative:
			out = appendShort(out, p.minus)
		case !first:
			out = appendShort(out, p.plus)
		}
		first = false

		switch {
		case unit:
			out = p.bareMonomial(out, f.Monomial(int(i)))
			continue
		case residues != nil:
			out = appendResidue(out, residues[i])
		default:
			out = p.magnitude(out, f.Fractions(), int(i))
		}
		if cache == nil {
			out = p.factors(out, f.Monomial(int(i)))
		} else if text := cache.get(int(ids[i])); len(text) > 0 {
			out = append(out, text...)
		} else {
			start := len(out)
			out = p.factors(out, f.Monomial(int(i)))
			cache.put(int(ids[i]), out[start:])
		}
	}
	return out
}

// appendShort spares a call to copy one byte.
func appendShort(out []byte, s string) []byte {
	if len(s) == 1 {
		return append(out, s[0])
	}
	return append(out, s...)
}

func isOne(digits []big.Word) bool { return len(digits) == 1 && digits[0] == 1 }

func signAndUnit(c *algebra.Fractions, i int) (negative, unit bool) {
	num, negative := c.Numerator(i)
	den, _ := c.Denominator(i)
	return negative, isOne(num) && isOne(den)
}

// factors appends each power in m, after a multiplication sign.
func (p *printer) factors(out []byte, m algebra.Monomial) []byte {
	for v, e := range m.Exponents() {
		if e == 0 {
			continue
		}
		out = append(appendShort(out, p.times), p.names[v]...)
		if e > 1 {
			out = strconv.AppendInt(appendShort(out, p.power.open), int64(e), 10)
			out = append(out, p.power.close...)
		}
	}
	return out
}

func (p *printer) bareMonomial(out []byte, m algebra.Monomial) []byte {
	start := len(out)
	if out = p.factors(out, m); len(out) == start {
		return append(out, '1')
	}
	return append(out[:start], out[start+len(p.times):]...)
}

// magnitude appends the absolute value of the i-th fraction.
func (p *printer) magnitude(out []byte, c *algebra.Fractions, i int) []byte {
	num, _ := c.Numerator(i)
	den, index := c.Denominator(i)
	if p.digits > 0 || len(num)+len(den) > tableWords {
		select {
		case <-p.done:
			return out
		default:
		}
	}
	switch {
	case p.digits > 0:
		mantissa, exponent := round(num, den, p.digits)
		return p.decimal(out, mantissa, exponent)
	case isOne(den):
		return p.integer(out, num)
	}
	out = p.integer(append(out, p.fraction.open...), num)
	if text := p.denominators.get(index); len(text) > 0 {
		return append(out, text...)
	}
	start := len(out)
	out = append(p.integer(append(out, p.fraction.separator...), den), p.fraction.close...)
	p.denominators.put(index, out[start:])
	return out
}

func (p *printer) integer(out []byte, digits []big.Word) []byte {
	if p.hexWords > 0 && len(digits) > p.hexWords {
		return new(big.Int).SetBits(digits).Append(append(out, "0x"...), 16)
	}
	return p.integers.append(out, digits)
}
