package foreign

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
)

// join returns the list with the generators of all parts.
func (s *script) join(t text, parts []*list) (*list, error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	sum := new(list)
	for _, p := range parts {
		if p.unknownAt > 0 {
			return p, nil
		}
		if err := cmp.Or(s.spend(t, len(p.gens)-1), s.checkLength(t, len(sum.gens)+len(p.gens))); err != nil {
			return nil, err
		}
		sum.gens, sum.rank = append(sum.gens, p.gens...), max(sum.rank, p.rank)
	}
	return sum, nil
}

func (s *script) spend(t text, copies int) error {
	if s.copies += max(copies, 0); s.copies > maxCopies {
		return s.src.Errorf(t.pos, "the script copies more generators than the limit of %d", maxCopies).Wrap(syntax.ErrLimit)
	}
	return nil
}

func (s *script) checkLength(t text, length int) error {
	if limit := freeLength + len(s.src.Text); length > limit {
		return s.src.Errorf(t.pos, "the list has more generators than the limit of %d", limit).Wrap(syntax.ErrLimit)
	}
	return nil
}

func (s *script) checkNesting(t text, depth int) error {
	if depth > maxNesting {
		return s.src.Errorf(t.pos, "lists and calls are nested deeper than the limit of %d", maxNesting).Wrap(syntax.ErrLimit)
	}
	return nil
}

// named returns the list that a name has, or nil.
func (s *script) named(name string) *list {
	l := s.lists[name]
	if l != nil {
		l.shared = true
	}
	return l
}

// unknown returns a list that is made in a way that is not followed.
func (s *script) unknown(t text) *list { return &list{unknownAt: t.pos + 1} }

// entry adds the polynomial t.
func (d *Document) entry(t text) ([]int32, error) {
	if t.string == "" {
		return nil, d.src.Errorf(t.pos, "a polynomial is missing")
	}
	return d.add(step{span: t.span()}), nil
}

// entries adds the polynomials that t lists.
func (s *script) entries(t text) (steps []int32, err error) {
	for _, item := range t.split(",") {
		entry, err := s.entry(item)
		if err != nil {
			return nil, err
		}
		steps = append(steps, entry...)
	}
	return steps, nil
}

// choose sets the result: see Parse.
func (s *script) choose() error {
	end := len(strings.TrimRight(s.src.Text, " \n"))
	names := slices.Sorted(maps.Keys(s.lists))
	listed := syntax.Short(strings.Join(names, ", "))
	all := s.candidates(names)
	switch {
	case s.Names == nil:
		return s.src.Errorf(end, "the script declares no ring")
	case len(all) == 0:
		return s.src.Errorf(end, "the script defines no ideal")
	case s.wanted != "":
		if s.result = s.lists[s.wanted]; s.result == nil {
			return s.src.Errorf(end, "the script defines no ideal %q", syntax.Short(s.wanted)).Mendf("it has %s", listed)
		}
		all = []*list{s.result}
	}
	if asked := slices.Compact(s.asked); len(all) > 1 && len(asked) == 1 && !asked[0].replaced {
		all = asked
		s.Warnings = append(s.Warnings, s.src.Errorf(end, "of the script's ideals, the one whose basis it computes is read").Mendf("choose one by name: %s", listed))
	}
	if i := slices.IndexFunc(all, func(l *list) bool { return l.unknownAt > 0 }); i >= 0 {
		return s.src.Errorf(all[i].unknownAt-1, "this way to make an ideal is not followed").Mendf("write its generators out, or choose another ideal by name")
	}
	if s.result = all[0]; len(all) > 1 {
		return s.src.Errorf(end, "the script has several ideals").Mendf("choose one by name: %s", listed)
	}
	if s.result.ingredient && s.result.rank == 1 {
		s.result.rank = 0 // a row of polynomials
	}
	return nil
}

// candidates returns the distinct lists that a script may be about.
func (s *script) candidates(names []string) []*list {
	var ideals, ingredients []*list
	seen := map[*list]bool{}
	for _, l := range s.asked {
		if !seen[l] {
			seen[l], ideals = true, append(ideals, l)
		}
	}
	for _, name := range names {
		switch l := s.lists[name]; {
		case seen[l]:
		case l.ingredient:
			seen[l], ingredients = true, append(ingredients, l)
		default:
			seen[l], ideals = true, append(ideals, l)
		}
	}
	if ideals == nil {
		return ingredients
	}
	return ideals
}

// findBases calls follow on the text after each outermost call for a basis in t.
// That returns what it has not used.
func (s *script) findBases(t text, calls map[string]bool, follow func(after text) (text, error)) (err error) {
	if s.finding {
		return nil // an outer call is not followed, and stands for this one
	}
	s.finding = true
	defer func() { s.finding = false }()
	for i := strings.IndexFunc(t.string, inWord); i >= 0 && err == nil; i = strings.IndexFunc(t.string, inWord) {
		var word string
		if word, t = t.from(i).word(); calls[word] && !s.known[word] {
			t, err = follow(t)
		}
	}
	return err
}
