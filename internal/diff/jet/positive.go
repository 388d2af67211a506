package jet

import (
	"slices"

	"github.com/groebner/groebner/internal/algebra/ratfun"
)

// Positives lists factors that have been taken out of a root or a logarithm, as is
// right if they are positive.
type Positives []ratfun.Poly

// With returns the list with more factors. It never changes what another list shares.
func (list Positives) With(polys ...ratfun.Poly) Positives {
	for _, p := range polys {
		if !p.IsConstant() && !slices.ContainsFunc(list, p.Equal) {
			list = append(slices.Clip(list), p)
		}
	}
	return list
}

// Positives returns those on which any expression of the space may rest.
func (s *Space) Positives() Positives {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.positive
}

// Listen adds to a list, and not to those of the space, the Positives of one
// computation until stop is called.
func (s *Space) Listen(a *ratfun.Arith, list *Positives) (stop func()) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	outer := s.listeners[a]
	s.listeners[a] = list
	return func() {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if s.listeners[a] = outer; outer == nil {
			delete(s.listeners, a)
		}
	}
}

func (c calculus) assumePositive(polys ...ratfun.Poly) {
	if len(polys) == 0 {
		return
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	list := c.listeners[c.a]
	if list == nil {
		list = &c.positive
	}
	*list = list.With(polys...)
}
