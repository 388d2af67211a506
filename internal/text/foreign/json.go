package foreign

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/groebner/groebner/internal/text/syntax"
	"github.com/groebner/groebner/order"
)

// A jsonSystem is what we write under --format json. Members that it lacks are ignored.
type jsonSystem struct {
	Version        int
	Variables      []string
	Characteristic json.Number
	Order, Ranking string
	Rank, Digits   int
	Elements       []jsonElement
}

// A jsonElement has a text, terms, or both; then they must agree. With parameters its
// text has fractions, and its numerator stands in for that.
type jsonElement struct {
	Text, Numerator *string
	Terms           []struct {
		Coefficient string
		Exponents   []uint32
		Component   int
	}
}

var jsonCoefficient = syntax.Pattern(`^-?[0-9.]+(/[0-9]+|e-?[0-9]+)?$`)

func readJSON(d *Document) error {
	var system jsonSystem
	if err := json.Unmarshal([]byte(d.src.Text), &system); err != nil {
		return d.jsonError(err)
	}
	at := func(member string) int { return max(0, strings.Index(d.src.Text, `"`+member+`"`)) }
	switch {
	case system.Version > 1:
		return d.src.Errorf(at("version"), "the version %d is that of a later release", system.Version)
	case system.Variables == nil || system.Characteristic == "" || system.Elements == nil:
		return d.src.Errorf(0, "expected the members variables, characteristic and elements")
	case system.Rank < 0:
		return d.src.Errorf(at("rank"), "the rank is negative")
	case system.Rank > maxRank:
		return d.src.Errorf(at("rank"), "the rank exceeds the limit of %d", maxRank).Wrap(syntax.ErrLimit)
	case system.Digits > 0:
		d.warnRounded(at("digits"))
	}
	for v, name := range system.Variables {
		system.Variables[v] = syntax.Normalize(name)
	}
	err := cmp.Or(d.setNames(at("variables"), system.Variables),
		d.setCharacteristic(at("characteristic"), system.Characteristic.String()))
	if err != nil {
		return err
	}
	if d.Ranking, err = order.ParseRanking(cmp.Or(system.Ranking, "top")); err != nil {
		return d.src.Errorf(at("ranking"), "%v", err).Wrap(err)
	}
	o, err := order.Order{}, errLargeMatrix
	if !strings.Contains(system.Order, "matrix") || strings.Count(system.Order, ",") < 2*maxMatrix*maxMatrix {
		o, err = order.Parse(cmp.Or(system.Order, "grevlex"))
	}
	d.setOrder(at("order"), []part{block(o, len(d.Names))}, cmp.Or(err, o.Check(len(d.Names))))
	d.result.rank = system.Rank
	for i, element := range system.Elements {
		name := strings.TrimPrefix(fmt.Sprintf("%s: element %d", d.src.Name, i+1), ": ")
		if err := d.addJSON(name, element); err != nil {
			return d.src.Errorf(at("elements"), "element %d: %v", i+1, err)
		}
	}
	return nil
}

func (d *Document) jsonError(err error) error {
	pos, cause := int64(0), strings.TrimPrefix(err.Error(), "json: ")
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		pos = e.Offset
	} else if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		pos, cause = e.Offset, fmt.Sprintf("%s cannot be this %s", strings.ToLower(e.Field), syntax.Short(e.Value))
	}
	return d.src.Errorf(min(max(int(pos)-1, 0), len(d.src.Text)), "invalid JSON: %.200s", cause)
}

// addJSON adds an element, whose errors carry the given name.
func (d *Document) addJSON(name string, element jsonElement) error {
	var given, spelled []text
	var src *syntax.Source
	if element.Text = cmp.Or(element.Numerator, element.Text); element.Text != nil {
		src = syntax.NewSource(name, *element.Text)
		given = []text{whole(src)}
		if d.Rank() > 0 {
			inside, _ := given[0].inside("[")
			given = inside.split(",")
		}
		if len(given) != max(d.Rank(), 1) || given[0].string == "" {
			return errors.New("the text is empty, or does not suit the rank")
		}
	}
	terms, err := d.spellTerms(element)
	if err != nil {
		return err
	}
	termSource := &syntax.Source{Name: name, Text: terms}
	if spelled = whole(termSource).split(","); given == nil && spelled == nil {
		return errors.New("expected text or terms")
	}
	var gen []int32
	for c := range max(len(given), len(spelled)) {
		var entry []int32
		if given != nil {
			entry = d.add(step{src: src, span: given[c].span()})
		}
		if spelled != nil {
			entry = d.add(step{src: termSource, span: spelled[c].span(), repeats: given != nil})
		}
		gen = append(gen, entry...)
	}
	d.result.gens = append(d.result.gens, gen)
	return nil
}

// spellTerms returns the entries that the terms make, separated by commas, or "" without terms.
func (d *Document) spellTerms(element jsonElement) (string, error) {
	if element.Terms == nil {
		return "", nil
	}
	if element.Text == nil {
		if d.padding += d.Rank(); d.padding > maxRank+len(d.src.Text) {
			return "", errors.New("the vectors are too long to be given by their terms alone")
		}
	}
	entries := make([][]byte, max(d.Rank(), 1))
	for i, term := range element.Terms {
		if !jsonCoefficient().MatchString(term.Coefficient) || len(term.Exponents) != len(d.Names) || term.Component < 0 || term.Component >= len(entries) {
			return "", fmt.Errorf("term %d needs a number as its coefficient, an exponent for each variable, and a component below the rank", i+1)
		}
		entry := append(append(entries[term.Component], '+'), strings.Replace(term.Coefficient, "e", "*10^", 1)...)
		for v, e := range term.Exponents {
			if e > 0 {
				entry = strconv.AppendUint(append(append(append(entry, '*'), d.Names[v]...), '^'), uint64(e), 10)
				d.spelled += len(d.Names[v])
			}
		}
		if entries[term.Component] = entry; d.spelled > syntax.MaxBytes {
			return "", errors.New("written out, the terms exceed the limit of 1 GiB")
		}
	}
	var b strings.Builder
	for _, entry := range entries {
		b.WriteString(",0")
		b.Write(entry)
	}
	return b.String()[1:], nil
}
