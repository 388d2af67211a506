package criteria_test

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/criteria"
)

var staircases = flag.String("staircases", "", "glob of bases, as the command writes them, for BenchmarkFiles")

// BenchmarkFiles runs on the staircases that -staircases names.
func BenchmarkFiles(b *testing.B) {
	paths, err := filepath.Glob(*staircases)
	require.NoError(b, err)
	if len(paths) == 0 {
		b.Skip("no file matches -staircases")
	}
	for _, path := range paths {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".ms"), func(b *testing.B) { benchmarkBoth(b, readLeads(b, path)) })
	}
}

// BenchmarkRandom runs on distinct random leads of one degree.
func BenchmarkRandom(b *testing.B) {
	for _, shape := range []struct{ vars, degree, size int }{
		{3, 3, 5},
		{2, 100000, 1000}, {2, 100000, 10000},
		{3, 2000, 1000}, {3, 2000, 10000},
		{8, 9, 1000}, {8, 9, 10000},
	} {
		b.Run(fmt.Sprintf("vars=%d/leads=%d", shape.vars, shape.size), func(b *testing.B) {
			leads := randomAntichain(shape.vars, shape.degree, shape.size)
			b.Run("shuffled", func(b *testing.B) { benchmarkBoth(b, leads) })
			slices.SortFunc(leads, slices.Compare)
			b.Run("sorted", func(b *testing.B) { benchmarkBoth(b, leads) })
		})
	}
}

func benchmarkBoth(b *testing.B, leads [][]int32) {
	b.Run("hypergraph", func(b *testing.B) { benchmark(b, criteria.NewHypergraph[int32], leads) })
	b.Run("gebauer-moller", func(b *testing.B) { benchmark(b, criteria.NewGebauerMoller[int32], leads) })

	// The two take turns as ABBA, so that a change in the machine's speed meets both.
	b.Run("ratio", func(b *testing.B) {
		var queue []criteria.Pair
		seconds := func(c criteria.Criterion[int32]) float64 {
			runtime.GC()
			start := time.Now()
			queue = run(b, c, leads, queue[:0])
			return time.Since(start).Seconds()
		}
		var ratios []float64
		for b.Loop() {
			hypergraph := seconds(criteria.NewHypergraph[int32](criteria.Ideal))
			other := seconds(criteria.NewGebauerMoller[int32](criteria.Ideal)) + seconds(criteria.NewGebauerMoller[int32](criteria.Ideal))
			ratios = append(ratios, (hypergraph+seconds(criteria.NewHypergraph[int32](criteria.Ideal)))/other)
		}
		slices.Sort(ratios)
		b.ReportMetric(ratios[len(ratios)/2], "median-ratio")
	})
}

func benchmark[C criteria.Criterion[int32]](b *testing.B, create func(criteria.Setting) C, leads [][]int32) {
	b.ReportAllocs()
	var queue []criteria.Pair
	for b.Loop() {
		queue = run(b, create(criteria.Ideal), leads, queue[:0])
	}
	b.ReportMetric(float64(len(queue)), "pairs")
	b.ReportMetric(float64(heldBytes(b, create(criteria.Ideal), leads)), "held-B")
}

// run adds all leads, then takes all candidates, which is when Take has most to look at.
func run(t testing.TB, c criteria.Criterion[int32], leads [][]int32, queue []criteria.Pair) []criteria.Pair {
	for _, lead := range leads {
		pairs, err := c.Add(lead, 0)
		if err != nil {
			t.Fatal(err)
		}
		queue = append(queue, pairs...)
	}
	return slices.DeleteFunc(queue, func(p criteria.Pair) bool { return !c.Take(p) })
}

// heldBytes returns the memory that c holds after a run.
func heldBytes(t testing.TB, c criteria.Criterion[int32], leads [][]int32) int64 {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := heap()
	run(t, c, leads, nil)
	after := heap()
	runtime.KeepAlive(c)
	runtime.KeepAlive(leads)
	return after - before
}

func TestMemoryDoesNotGrowWithAllPairs(t *testing.T) {
	held := func(size int) int64 {
		return heldBytes(t, criteria.NewHypergraph[int32](criteria.Module), randomAntichain(3, 2000, size))
	}
	// Eight times the leads make 64 times the pairs.
	require.Less(t, held(2000), 16*held(250))
}

func randomAntichain(vars, degree, size int) (leads [][]int32) {
	r := rand.New(rand.NewPCG(23, 24))
	seen := map[string]bool{}
	for len(leads) < size {
		// Stars and bars: every monomial of this degree is equally likely.
		bars := []int{-1, degree + vars - 1}
		for len(bars) <= vars {
			if bar := r.IntN(degree + vars - 1); !slices.Contains(bars, bar) {
				bars = append(bars, bar)
			}
		}
		slices.Sort(bars)
		lead := make([]int32, vars)
		for v := range lead {
			lead[v] = int32(bars[v+1] - bars[v] - 1)
		}
		if key := fmt.Sprint(lead); !seen[key] {
			seen[key], leads = true, append(leads, lead)
		}
	}
	return leads
}

// readLeads takes the first term from each line of a monic basis in the .ms format.
func readLeads(t testing.TB, path string) (leads [][]int32) {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	lines := strings.Fields(strings.ReplaceAll(string(text), " ", ""))
	require.Greater(t, len(lines), 2)
	names := strings.Split(lines[0], ",")
	for _, line := range lines[2:] {
		lead := make([]int32, len(names))
		for factor := range strings.SplitSeq(line[:strings.IndexAny(line+",", "+-,")], "*") {
			name, power, _ := strings.Cut(factor, "^")
			e, err := strconv.ParseInt(cmp.Or(power, "1"), 10, 32)
			require.NoError(t, err)
			require.Contains(t, names, name)
			lead[slices.Index(names, name)] += int32(e)
		}
		leads = append(leads, lead)
	}
	return leads
}
