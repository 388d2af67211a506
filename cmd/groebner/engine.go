package main

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/buchberger"
)

// maxThreads only catches mistakes.
const maxThreads = 4096

// engineFlags are the flags of the commands that compute a basis.
type engineFlags struct {
	buchberger.Options
	stats bool
	long  longRunFlags
}

// addEngineFlags gives cmd --criterion, --reducer, --selection, --threads, --certify and --stats.
func addEngineFlags(cmd *cobra.Command) *engineFlags {
	f := new(engineFlags)
	choiceFlag(cmd, &f.Criterion, "criterion", "the pair `CRITERION`", []string{"hypergraph", "gebauer-moller", "product", "none"},
		buchberger.Hypergraph, buchberger.GebauerMoller, buchberger.ProductOnly, buchberger.AllPairs)
	choiceFlag(cmd, &f.Reducer, "reducer", "the `REDUCER`", []string{"auto", "f4", "pairwise", "plain"},
		buchberger.AutoReducer, buchberger.F4, buchberger.Pairwise, buchberger.Plain)
	choiceFlag(cmd, &f.Selection, "selection", "the `STRATEGY` that selects pairs", []string{"auto", "normal", "sugar"},
		buchberger.AutoSelection, buchberger.Normal, buchberger.Sugar)
	countFlag(cmd, &f.Threads, "threads", "use `N` threads (default: one for each core)", maxThreads)
	cmd.Flags().BoolVar(&f.Certify, "certify", false, "prove the result, leaving nothing to chance")
	cmd.Flags().BoolVar(&f.stats, "stats", false, "print statistics, and whether the result is proved, to standard error")
	return f
}

// options returns the options that the flags select, with the progress line.
func (f *engineFlags) options(in *invocation) *buchberger.Options {
	options := f.Options
	// With a cluster, the network needs a thread that is not computing.
	if f.Cluster == nil && f.Threads > 0 && f.Threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(f.Threads) // the collector's threads count too
	}
	if in.terminal {
		options.Progress = func(p buchberger.Progress) { in.progressf("%s", progressText(p)) }
	}
	return &options
}

func progressText(p buchberger.Progress) string {
	text := fmt.Sprintf("degree %d, %d pairs left, %d elements", p.Degree, p.Pairs, p.Elements)
	if p.Rows > 0 {
		text += fmt.Sprintf(", matrix %d x %d", p.Rows, p.Columns)
	}
	if p.Primes > 0 {
		text += fmt.Sprintf(", %d primes", p.Primes)
	}
	return text
}

// report prints the statistics if they were asked for. Otherwise it tells a
// person at a terminal of a result that is not proved.
func (f *engineFlags) report(in *invocation, proved bool, stats buchberger.Stats) {
	verdict := "proved"
	if !proved && f.Known > 0 {
		verdict = "not proved, and takes the given basis on trust (--certify proves it)"
	} else if !proved {
		verdict = "probabilistic (--certify proves it)"
	}
	if f.stats {
		in.notef("%s", strings.TrimSuffix(stats.String(), "\n"))
		f.reportLongRun(in)
	}
	if f.stats || in.terminal && !proved {
		in.notef("result: %s", verdict)
	}
}
