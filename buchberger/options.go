package buchberger

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/run/memory"
	"github.com/groebner/groebner/poly"
)

// Options adjust a computation. A nil pointer or a zero field selects the
// default. Only MaxDegree, Known and Until can change the basis.
type Options struct {
	// Criterion chooses the pairs to treat. The default is [Hypergraph].
	// One of the caller's own is taken on trust, so that the result is not proved.
	Criterion Criterion
	// NoProduct turns the product criterion off. For vectors it is always off.
	NoProduct bool

	// Selection orders the pairs, and Reducer does the arithmetic.
	// The defaults choose by themselves.
	Selection Selection
	Reducer   Reducer

	// Threads bounds the goroutines at work. The default is GOMAXPROCS.
	Threads int

	// Certify asks for a proved result. It ignores Known, and any Criterion
	// of the caller's own.
	Certify bool

	// MaxDegree, if positive, truncates the basis: it returns the elements up
	// to that degree. The generators must be homogeneous. Degrees are weighted
	// by the order's first row if that is positive throughout, and include the
	// ranking's shifts.
	MaxDegree int

	// Known says that the first Known generators are a Gröbner basis already,
	// so that the pairs among them need no reduction. It is taken on trust, so
	// that the result is not proved unless they have no pair to reduce.
	Known int

	// Until, if not nil, ends the basis before the first element whose lead it accepts.
	// In an elimination order that can leave just the basis of the elimination ideal,
	// which over the rationals is often much cheaper. It may be called from any goroutine.
	Until func(lead poly.Term) bool

	// MaxMemory, if positive, stops the computation with [ErrMemory] once the
	// live heap of the whole process exceeds that many bytes. The caller's own data
	// counts, and garbage does not. An excess of up to an eighth may go unseen; with
	// more at the start, even the shortest call fails. A garbage collection is forced
	// only while the heap is over the limit: to confirm a failure, or after it has
	// grown by an eighth of the limit. For a limit on time, give the context a deadline.
	MaxMemory int64

	// Progress, if not nil, is called after each step and each prime.
	// Calls never overlap, but may come from any goroutine.
	Progress func(Progress)

	// Checkpoint, if not nil, keeps the work that is done, and supplies what earlier
	// runs have kept. The Plain reducer does not use it.
	Checkpoint *Checkpoint
	// Cluster, if not nil, has other machines help with the primes over the rationals.
	Cluster Cluster
}

// A Criterion makes the pair criterion for one run of the loop, in a setting
// that says whether the product criterion applies. A computation may make many,
// and use them on different goroutines.
type Criterion func(criteria.Setting) criteria.Criterion[int32]

// Hypergraph is Marvan's criterion, which treats a minimal set of pairs.
func Hypergraph(s criteria.Setting) criteria.Criterion[int32] {
	return criteria.NewHypergraph[int32](s)
}

// GebauerMoller is the criterion of Gebauer and Möller.
func GebauerMoller(s criteria.Setting) criteria.Criterion[int32] {
	return criteria.NewGebauerMoller[int32](s)
}

// ProductOnly drops only the pairs whose leads are coprime.
func ProductOnly(s criteria.Setting) criteria.Criterion[int32] {
	return criteria.NewProduct[int32](s)
}

// AllPairs drops no pair.
func AllPairs(criteria.Setting) criteria.Criterion[int32] {
	return criteria.NewAllPairs[int32]()
}

// A Selection says which pairs are treated next.
type Selection int

const (
	// AutoSelection is Normal if the order compares degrees first, else Sugar.
	AutoSelection Selection = iota
	// Normal takes the pairs with the least lcm; if the order compares degrees
	// first, all those of the least degree.
	Normal
	// Sugar takes the pairs that would have the least degree, had the
	// generators been homogenized.
	Sugar
)

// A Reducer says how S-polynomials are reduced.
type Reducer int

const (
	// AutoReducer reduces each batch of pairs as a matrix or pair by pair,
	// whichever looks cheaper. Small rational inputs go to Plain.
	AutoReducer Reducer = iota
	// Pairwise takes and reduces one pair at a time.
	Pairwise
	// F4 reduces the selected pairs together, as one matrix.
	F4
	// Plain takes one pair at a time and computes in big integers, without
	// primes, threads or chance.
	Plain
)

var (
	// ErrInput is wrapped by every error that blames the generators or options.
	ErrInput = errors.New("invalid input")
	// ErrExponent reports that an exponent has grown beyond 2^31-1.
	ErrExponent = algebra.ErrExponent
	// ErrMemory reports that Options.MaxMemory was exceeded.
	ErrMemory = memory.ErrMemory
)

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInput, fmt.Sprintf(format, args...))
}

// maxThreads bounds what is allocated per thread, whatever is asked for.
const maxThreads = 1024

// resolve checks o for that many generators, and fills in the defaults.
func (o *Options) resolve(generators int) (Options, error) {
	var r Options
	if o != nil {
		r = *o
	}
	switch {
	case r.Selection < AutoSelection || r.Selection > Sugar:
		return r, invalid("Options.Selection is %d, which names no selection", r.Selection)
	case r.Reducer < AutoReducer || r.Reducer > Plain:
		return r, invalid("Options.Reducer is %d, which names no reducer", r.Reducer)
	case r.Threads < 0 || r.MaxDegree < 0 || r.MaxMemory < 0:
		return r, invalid("Options.Threads, MaxDegree and MaxMemory cannot be negative")
	case r.Known < 0 || r.Known > generators:
		return r, invalid("Options.Known is %d, with %d generators", r.Known, generators)
	}
	if r.Criterion == nil {
		r.Criterion = Hypergraph
	}
	if r.Threads == 0 {
		r.Threads = runtime.GOMAXPROCS(0)
	}
	r.Threads = min(r.Threads, maxThreads)
	return r, nil
}
