package foreign

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// ring follows the declaration of a ring: the text after its name.
func (s *singular) ring(t text, name string, rest text) error {
	if s.Names != nil {
		return s.secondRing(t)
	}
	s.rings[name], s.known[name] = true, true
	if rest.string == "" { // Singular's default
		s.doubtRanking(t.pos)
		return errors.Join(s.setCharacteristic(t.pos, "32003"), s.declareVariables(t.pos, []string{"x", "y", "z"}))
	}
	before, value, _ := rest.cut("=")
	parts := value.split(",")
	if i := value.find("["); len(parts) == 1 && i < len(value.string) { // QQ[x,y]
		if variables, ok := value.from(i).inside("["); ok {
			parts = []text{value.slice(0, i), variables, {"dp", value.pos}}
		}
	}
	if before.string != "" || len(parts) != 3 {
		return s.src.Errorf(t.pos, "expected a field, variables and an order").Mendf("write ring r = 0, (x, y), dp;")
	}
	if err := s.field(parts[0]); err != nil {
		return err
	}
	var names []string
	variables, _ := parts[1].inside("(")
	for _, item := range variables.split(",") {
		more, err := s.variableRange(item)
		if names = append(names, more...); err != nil {
			return err
		} else if len(names) > syntax.MaxNames {
			break
		}
	}
	if err := s.declareVariables(variables.pos, names); err != nil {
		return err
	}
	blocks, err := s.ordering(parts[2])
	s.setOrder(parts[2].pos, blocks, err)
	return nil
}

func (s *singular) field(t text) error {
	inside, _ := t.inside("(")
	first, second, pair := inside.cut(",")
	switch p, modular := strings.CutPrefix(first.compact(), "ZZ/"); {
	case first.string == "QQ" && !pair:
		return nil
	case first.string == "real" && strings.Trim(second.string, "0123456789, ") == "":
		s.warnRounded(t.pos)
		return nil
	case (first.string == "integer" || first.string == "ZZ") && pair && strings.Trim(second.string, "0 ") != "" && !strings.Contains(second.string, ","):
		return s.primeField(second, second.string)
	case pair || !modular && s.integers[p] == "" && strings.Trim(p, "0123456789^+-()") != "":
		return s.otherField(t)
	case modular:
		return s.primeField(t, p)
	case s.integers[p] != "":
		return s.setCharacteristic(t.pos, s.integers[p])
	default:
		return s.setCharacteristic(t.pos, p)
	}
}

// variableRange returns the names of x, x(1..3), x(1..2)(1..2) or x(1..2, 0).
func (s *singular) variableRange(t text) ([]string, error) {
	stem, rest := t.word()
	if name, ok := t.quoted(s.unmasked); ok {
		return []string{name}, nil
	}
	names := []string{stem}
	for rest.string != "" {
		inside, after, ok := rest.group("(")
		items := inside.split(",")
		if !ok || items == nil {
			return []string{t.string}, nil // for the caller to refuse
		}
		for i := range names {
			names[i] += "("
		}
		for i, item := range items {
			indices, ok := s.integerList(item)
			if !ok {
				return nil, s.src.Errorf(item.pos, "expected an integer, or a range of at most %d", syntax.MaxNames)
			}
			end := ","
			if i == len(items)-1 {
				end = ")"
			}
			var err error
			if names, err = s.extend(t, names, indices, end); err != nil {
				return nil, err
			}
		}
		rest = after
	}
	return names, nil
}

var singularOrders = map[string]order.Order{"dp": order.GrevLex, "Dp": order.GrLex, "lp": order.Lex}

// ordering returns the parts of an order, and sets the ranking.
func (s *singular) ordering(t text) (parts []part, err error) {
	t, _ = t.inside("(")
	n, open := len(s.Names), -1 // open is the block that takes the remaining variables
	items := t.split(",")
	if len(items) > 2*syntax.MaxNames {
		return nil, errLargeMatrix
	}
	s.doubtRanking(t.pos)
	for i, item := range items {
		kind, rest := item.word()
		inside, _ := rest.inside("(")
		numbers, ok := s.integerList(inside)
		o, classical := singularOrders[kind]
		var p part
		switch {
		case kind == "c" && i == 0:
			s.Ranking, s.RankingErr = order.PositionOverTerm, nil
			continue
		case kind == "c":
			s.RankingErr = nil
			continue
		case kind == "C" || kind == "L":
			continue
		case classical && rest.string == "" && open < 0:
			open, p = len(parts), block(o, 0)
		case !ok || s.spend(item, len(numbers)) != nil:
			return nil, fmt.Errorf("%s is local, or not known", syntax.Short(item.compact()))
		case classical && len(numbers) == 1 && numbers[0] > 0:
			p = block(o, numbers[0])
		case kind == "wp":
			p, err = weighted(numbers)
		case kind == "Wp":
			parts, p = append(parts, part{weights: numbers}), block(order.Lex, len(numbers))
		case kind == "a":
			p.weights = numbers
		case kind == "am" && len(numbers) > n:
			if s.weighComponents(numbers[:n], numbers[n:]); slices.Max(numbers[:n]) > 0 {
				p.weights = numbers[:n]
				break
			}
			continue
		case kind == "M":
			size := int(math.Sqrt(float64(len(numbers))))
			o, err = order.Matrix(slices.Collect(slices.Chunk(numbers, size))...)
			p = block(o, size)
		default:
			return nil, fmt.Errorf("%s is local, or not known", syntax.Short(item.compact()))
		}
		if parts = append(parts, p); err != nil {
			return nil, err
		}
	}
	if last := len(parts) - 1; open < 0 && last >= 0 && parts[last].Variables > 0 && parts[last].Order.Check(n+1) == nil {
		open = last // Singular stretches it
	}
	if open >= 0 {
		parts[open].Variables += max(n-covered(parts), 0)
	}
	return parts, nil
}

// weighComponents follows an am block: shifts if it weighs variables too, and otherwise groups.
func (s *singular) weighComponents(variables, components []int) {
	if slices.Max(variables) > 0 {
		s.Ranking = s.Ranking.Shifted(components...)
		return
	}
	var sizes []int
	for c, w := range components {
		if c == 0 || w != components[c-1] {
			sizes = append(sizes, 0)
		}
		sizes[len(sizes)-1]++
	}
	s.Ranking = order.Groups(sizes...)
}

// A renaming is the progress of the one use of ringlist that is followed, by
// which our scripts give a variable a name that no declaration takes.
type renaming struct {
	parts   string          // the name of the ring's list
	names   []string        // the variables in it
	renamed map[string]bool // the names of the ring made from it
	err     error
}

// rename reports whether t is a statement of a renaming, which comes before all definitions.
func (s *singular) rename(t text) bool {
	if len(s.steps) > 0 || len(s.aliases) > 0 || s.Names == nil {
		return false
	}
	first, rest := t.word()
	target, value, _ := rest.cut("=")
	function, arguments := value.word()
	argument, _ := arguments.inside("(")
	switch {
	case first == "list" && function == "ringlist" && s.rings[argument.string] && s.parts == "":
		s.parts, s.names = target.string, slices.Clone(s.Names)
	case s.parts == "":
		return false
	case first == s.parts && strings.HasPrefix(target.string, "[2]") && s.renamed == nil:
		index, _ := target.from(len("[2]")).inside("[")
		v, okV := s.integer(index)
		name, ok := value.quoted(s.unmasked)
		if !ok || !okV || v < 1 || v > len(s.names) {
			return false
		}
		s.names[v-1] = name
	case first == "def" && function == "ring" && argument.string == s.parts && s.renamed == nil:
		s.renamed = map[string]bool{target.string: true}
	case first == "def" && s.renamed[value.string]:
		s.renamed[target.string] = true
	case first == "kill" && s.renamed != nil:
		delete(s.renamed, rest.string)
	case first == "setring" && s.renamed[rest.string]:
		s.rings, s.known = s.renamed, map[string]bool{rest.string: true}
		s.renaming = renaming{parts: " ", err: s.declareVariables(t.pos, s.names)} // a name that no list has
	default:
		return false
	}
	return true
}
