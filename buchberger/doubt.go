package buchberger

import (
	"reflect"
	"slices"
)

// Doubts are what a result rests on, other than proof. They combine as bits.
type Doubts uint8

const (
	// ByChance says that the result is probabilistic, as the package's overview defines it.
	ByChance Doubts = 1 << iota
	// TrustsKnown says that pairs went untreated on the word of [Options].Known.
	TrustsKnown
	// TrustsCriterion says that [Options].Criterion is none of this package's, and so may
	// have dropped a pair that was needed.
	TrustsCriterion
)

// foreign reports whether c is the caller's own function. What it returns would not tell:
// that may be a built-in criterion in the wrong setting.
func (c Criterion) foreign() bool {
	return !slices.ContainsFunc([]Criterion{Hypergraph, GebauerMoller, ProductOnly, AllPairs}, func(own Criterion) bool {
		return reflect.ValueOf(own).Pointer() == reflect.ValueOf(c).Pointer()
	})
}
