// Package ratfun is exact arithmetic on sparse polynomials over the integers and
// on their quotients, in any number of indeterminates.
//
// Values are immutable, and may share storage. Whatever can take long is a
// method of [Arith], which exists only inside [Run].
package ratfun

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/groebner/groebner/internal/algebra/zippel"
	"github.com/groebner/groebner/internal/field/gf"
)

// Limits that keep every single step short and its memory small.
const (
	MaxExponent = 1 << 20
	MaxBits     = 1 << 20 // of a coefficient
)

// Errors that end a Run.
var (
	ErrTooLarge = errors.New("an exponent exceeds 2^20, or a coefficient 2^20 bits")
	ErrDivision = errors.New("division by zero")
	ErrBudget   = errors.New("the work allowed is spent")
)

// pollEvery is the work between two looks at the context: under a millisecond.
const pollEvery = 1 << 13

// An Arith is the scratch space and the account of one computation.
// It belongs to one goroutine.
type Arith struct {
	// Watch, if not nil, is called now and then, in the midst of any operation.
	// It may call Work, Fail and Aside, but nothing else of this Arith.
	Watch func()

	ctx                    context.Context
	work, nextPoll, budget int64

	random *rand.Rand // seeded alike in every run: it affects time, never results
	fields []gf.Word  // those used so far

	byVar   []uint32 // all 0 between operations
	places  []place
	x, y, z big.Int
}

// abort carries an error up to the nearest Try.
type abort struct{ err error }

// Run calls f, and ends it early with an error if ctx ends, a limit is passed or
// f divides by zero.
func Run(ctx context.Context, f func(*Arith) error) error {
	a := &Arith{ctx: ctx, budget: math.MaxInt64}
	return a.Try(func() error {
		a.Spend(1)
		return f(a)
	})
}

// Try calls f, and returns the error that f returns or that ends it.
func (a *Arith) Try(f func() error) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abort:
			err = r.err
		default:
			panic(r)
		}
	}()
	return f()
}

// Fail ends the function that the nearest Try or Run has called.
func (a *Arith) Fail(err error) { panic(abort{err}) }

// Within calls f, and reports whether it finished within that much work.
// A unit of work is about one product of two terms.
func (a *Arith) Within(work int64, f func()) bool {
	outer := a.budget
	defer func() { a.budget = outer }()
	a.budget = a.work + min(work, outer-a.work)
	err := a.Try(func() error {
		f()
		return nil
	})
	if err != nil && (!errors.Is(err, ErrBudget) || a.work > outer) {
		a.Fail(err)
	}
	return err == nil
}

// Spend accounts for work, and ends the computation if it has to stop.
func (a *Arith) Spend(work int) {
	if a.work += int64(work); a.work >= a.nextPoll || a.work > a.budget {
		a.poll()
	}
}

func (a *Arith) poll() {
	if a.ctx.Err() != nil {
		a.Fail(context.Cause(a.ctx))
	}
	if a.work > a.budget {
		a.Fail(ErrBudget)
	}
	if a.work >= a.nextPoll {
		if a.nextPoll = a.work + pollEvery; a.Watch != nil {
			a.Watch()
		}
	}
}

// Aside calls f with an Arith and an allowance of its own, until f returns or has
// done that much work.
func (a *Arith) Aside(work int64, f func(*Arith)) {
	err := Run(a.ctx, func(b *Arith) error {
		b.Within(work, func() { f(b) })
		return nil
	})
	if err != nil {
		a.Fail(err)
	}
}

// Context returns the context of the computation.
func (a *Arith) Context() context.Context { return a.ctx }

// Work returns the work done so far.
func (a *Arith) Work() int64 { return a.work }

// ring returns the i-th of an endless sequence of prime fields.
func (a *Arith) ring(i int) zippel.Ring {
	if a.random == nil {
		a.random, a.fields = rand.New(rand.NewPCG(1, 2)), []gf.Word{gf.Largest}
	}
	for len(a.fields) <= i {
		a.fields = append(a.fields, gf.RandomWord(a.random))
	}
	return zippel.NewRing(a.fields[i], a.Spend)
}
