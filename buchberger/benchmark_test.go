package buchberger

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/field/gf"
)

// compare times one call on each system, such as "cyclic7:0", with each of the options.
func compare(b *testing.B, systems string, options map[string]Options) {
	for _, system := range strings.Fields(systems) {
		name, characteristic, _ := strings.Cut(system, ":")
		gens := member(b, name, characteristic)
		for _, label := range slices.Sorted(maps.Keys(options)) {
			b.Run(system+"/"+label, func(b *testing.B) {
				b.ReportAllocs()
				opts := options[label]
				for b.Loop() {
					_, err := Basis(b.Context(), gens, &opts)
					require.NoError(b, err)
				}
			})
		}
	}
}

// BenchmarkSmall shows the cost of one call, and where big integers stop paying.
func BenchmarkSmall(b *testing.B) {
	compare(b, "katsura2:0 cyclic4:0 katsura3:0 katsura4:0 cyclic5:0 cyclic4:32003", map[string]Options{
		"default": {}, "plain": {Reducer: Plain}, "f4": {Reducer: F4},
	})
}

// BenchmarkReducers shows whether the default follows the quicker method.
func BenchmarkReducers(b *testing.B) {
	compare(b, "noon7:32003 katsura8:32003 permanents5:32003 permanents6:32003", map[string]Options{
		"default": {}, "pairwise": {Reducer: Pairwise}, "f4": {Reducer: F4},
	})
}

// BenchmarkElimination shows whether the default gambles only where that pays.
func BenchmarkElimination(b *testing.B) {
	compare(b, "noon8:32003 katsura10:32003 eco12:32003 dense11:2", map[string]Options{"default": {}, "exact": {Certify: true}})
}

// BenchmarkThreads shows that a second thread helps large systems and does not
// slow small ones.
func BenchmarkThreads(b *testing.B) {
	compare(b, "katsura5:32003 katsura7:32003 katsura10:32003 reimer7:32003", map[string]Options{"1": {Threads: 1}, "2": {Threads: 2}})
}

func BenchmarkKernels(b *testing.B) {
	for _, name := range []string{"cyclic8", "katsura11"} {
		gens := unwrap(member(b, name, "2147483647"))
		for _, isa := range gf.Available() {
			b.Run(fmt.Sprint(name, "/", isa), func(b *testing.B) {
				for b.Loop() {
					runDirect(b, gens, Options{Threads: 1}, func(j *job) { j.isa = isa })
				}
			})
		}
	}
}
