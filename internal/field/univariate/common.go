package univariate

import "slices"

// A Common is the shortest recurrence that several sequences share, as far as they have
// been read. It is the Berlekamp–Massey algorithm with an earlier recurrence for each
// sequence (Feng and Tzeng), in time m*n*d for m sequences of n terms and a degree d.
//
// A degree d takes 2d terms of one sequence to find, but as a rule only d + d/m of each of m.
type Common[T comparable] struct {
	ring    Ring[T]
	room    []T // ends in the recurrence, and is zero before it
	degree  int
	read    int
	earlier []failure[T] // by sequence
	spare   Poly[T]
}

// A failure is the last recurrence that a sequence has forced to grow.
type failure[T comparable] struct {
	poly  Poly[T]
	term  int // that it failed to foretell
	scale T   // -1 over its error
}

// Common returns the Common of so many sequences, which are known to share a recurrence of
// at most the given degree.
func (r Ring[T]) Common(sequences, degree int) *Common[T] {
	c := &Common[T]{ring: r, room: make([]T, degree+1), earlier: make([]failure[T], sequences)}
	c.room[degree] = r.Field.One()
	return c
}

// Read reads on to the end of the sequences, which are equally long.
func (c *Common[T]) Read(sequences [][]T) {
	var zero T
	f := c.ring.Field
	for ; c.read < len(sequences[0]); c.read++ {
		for j, sequence := range sequences {
			if c.degree > c.read {
				break
			}
			u, old := c.room[len(c.room)-1-c.degree:], c.earlier[j]
			miss := f.Dot(u, sequence[c.read-c.degree:])
			if miss == zero {
				continue
			}
			degree := c.mended(j)
			if degree > c.degree {
				c.earlier[j] = failure[T]{append(c.spare[:0], u...), c.read, f.Neg(f.Inv(miss))}
				c.degree, c.spare = degree, old.poly
			}
			c.ring.AddMultiple(c.room[len(c.room)-1-degree:], f.Mul(miss, old.scale), old.poly)
		}
	}
}

// mended returns the least degree of a recurrence that mends an error in the next term of
// a sequence.
func (c *Common[T]) mended(sequence int) int {
	if old := c.earlier[sequence]; old.poly != nil {
		return len(old.poly) - 1 + c.read - old.term
	}
	return c.read + 1
}

// Degree returns that of the recurrence.
func (c *Common[T]) Degree() int { return c.degree }

// Unique returns the recurrence, monic, if no other of its degree fits what has been read,
// and otherwise nil.
func (c *Common[T]) Unique() Poly[T] {
	for j := range c.earlier {
		if c.mended(j) <= c.degree {
			return nil
		}
	}
	return slices.Clone(c.room[len(c.room)-1-c.degree:])
}
