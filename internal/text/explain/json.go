package explain

import (
	"encoding/json"
	"io"

	"github.com/groebner/groebner/criteria"
)

// Elements and components are numbered from 1, as in the text. Components are
// left out for polynomials.

type jsonReport struct {
	Version          int         `json:"version"`
	Variables        []string    `json:"variables"`
	ProductCriterion bool        `json:"product_criterion"`
	Leads            []jsonLead  `json:"leads"`
	Pairs            []jsonPair  `json:"pairs"`
	Explanation      *jsonReason `json:"explanation,omitempty"`
	Comparison       []tally     `json:"comparison,omitempty"`
}

type jsonLead struct {
	Element   int    `json:"element"`
	Monomial  string `json:"monomial"`
	Exponents []int  `json:"exponents"`
	Component int    `json:"component,omitempty"`
}

type jsonPair struct {
	I    int    `json:"i"`
	J    int    `json:"j"`
	Kind string `json:"kind"`
	LCM  string `json:"lcm"`
}

type jsonReason struct {
	Multiples        []jsonMultiple `json:"multiples"`
	CrossDerivatives []jsonCross    `json:"cross_derivatives"`
	OmitsTrivial     bool           `json:"omits_trivial"`
}

type jsonMultiple struct {
	Element  int   `json:"element"`
	Divisors []int `json:"divisors"`
}

type jsonCross struct {
	LCM        string          `json:"lcm"`
	Component  int             `json:"component,omitempty"`
	Trivial    bool            `json:"trivial"`
	Coprime    bool            `json:"coprime"`
	Hyperedges []jsonHyperedge `json:"hyperedges"`
	Classes    []jsonClass     `json:"classes"`
	Pairs      []jsonPair      `json:"pairs"`
}

type jsonHyperedge struct {
	Element   int      `json:"element"`
	Variables []string `json:"variables"`
}

type jsonClass struct {
	Variables []string `json:"variables"`
	Elements  []int    `json:"elements"`
}

// WriteJSON writes the whole report as one object.
func (r *Report) WriteJSON(w io.Writer) error {
	report := jsonReport{
		Version:          1,
		Variables:        r.names,
		ProductCriterion: r.leads.Setting == criteria.Ideal,
		Leads:            make([]jsonLead, len(r.numbers)),
		Pairs:            mapped(r.pairs, r.jsonPair),
		Comparison:       r.comparison,
	}
	for i, lead := range r.leads.Exponents {
		report.Leads[i] = jsonLead{r.numbers[i], r.monomial(lead), lead, r.jsonComponent(r.leads.Components[i])}
	}
	if r.options.Explain {
		report.Explanation = &jsonReason{
			Multiples: mapped(r.multiples, func(m criteria.Multiple) jsonMultiple {
				return jsonMultiple{r.numbers[m.Lead], mapped(m.Divisors, r.number)}
			}),
			CrossDerivatives: mapped(r.cross, r.jsonCross),
			OmitsTrivial:     r.omitsTrivial,
		}
	}
	return json.NewEncoder(w).Encode(report)
}

func (r *Report) jsonComponent(component int) int {
	if r.vectors {
		return component + 1
	}
	return 0
}

func (r *Report) jsonPair(p criteria.Pair) jsonPair {
	return jsonPair{r.numbers[p.I], r.numbers[p.J], p.Kind.String(), r.monomial(r.lcm(p))}
}

func (r *Report) jsonCross(d criteria.CrossDerivative[int]) jsonCross {
	return jsonCross{
		LCM:       r.monomial(d.LCM),
		Component: r.jsonComponent(d.Component),
		Trivial:   d.Trivial(),
		Coprime:   d.Coprime,
		Hyperedges: mapped(d.Hyperedges, func(edge criteria.Hyperedge) jsonHyperedge {
			return jsonHyperedge{r.numbers[edge.Lead], mapped(edge.Variables, r.name)}
		}),
		Classes: mapped(d.Classes, func(class criteria.Class) jsonClass {
			return jsonClass{mapped(class.Variables, r.name), mapped(class.Leads, r.number)}
		}),
		Pairs: mapped(d.Pairs, r.jsonPair),
	}
}
