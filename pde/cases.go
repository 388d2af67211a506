package pde

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/groebner/groebner/internal/diff/riquier"
	"github.com/groebner/groebner/internal/run/memory"
)

// A Case is a part of the solutions of a system, with the values of the parameters and
// functions for which they are solutions.
type Case struct {
	// Path has the choices that lead to the case. Two cases agree in the first few, and
	// then differ in one Zero, so that the paths make a binary tree.
	Path []Branch

	// Completion is nil if the case is open, because a limit has stopped the work.
	// Otherwise its System has the equations and inequations of the case, which imply
	// those of the Path.
	*Completion
}

// A Branch says that an expression is identically 0, or that it is not.
type Branch struct {
	Pivot Expr
	Zero  bool
}

// String returns b as a line of a .pde file.
func (b Branch) String() string {
	if b.Zero {
		return b.Pivot.String() + " = 0"
	}
	return b.Pivot.String() + " != 0"
}

// LaTeX returns b for LaTeX's math mode.
func (b Branch) LaTeX() string {
	if b.Zero {
		return b.Pivot.LaTeX() + " = 0"
	}
	return b.Pivot.LaTeX() + ` \neq 0`
}

// Cases completes s without assuming anything. Wherever [System.Complete] would take an
// irreducible expression to be nonzero, it also follows the case in which that is 0.
// Every solution lies in exactly one case. The more generic come first, and those that
// are found to be empty are left out. If all are, the error wraps [ErrInconsistent], unless
// there is an Options.MinDimension.
//
// Some errors come with cases. If the context ends or a limit is passed, the cases that
// were not finished are open. With [ErrUnsolvable] some have Unsolved conditions, and may be empty.
func (s *System) Cases(ctx context.Context, options *Options) ([]Case, error) {
	o, ranked, err := s.prepare(ctx, options)
	if err != nil {
		return nil, err
	} else if o.Question == Extends {
		return nil, invalid("cases answer the question %q only", Solvable)
	}
	limited, stop := memory.WithMemory(ctx, o.MaxMemory)
	defer stop()
	var tree *riquier.Tree
	var cases []Case
	var verdict error
	err = ranked.run(limited, func(j job) error {
		// Numbers as coefficients leave nothing to split on.
		if problem := j.problem(); j.isModule(problem, o) {
			c := j.conclusion(j.completeModule(limited, problem, o), o, Solvable, s.Ranking)
			if d := c.Dimension(); d == nil || !d.IsInt64() || d.Int64() >= int64(o.MinDimension) {
				cases = []Case{{Completion: c}}
			}
			return nil
		}
		tree = o.reported(j.problem()).Tree(j.a, o.MinDimension)
		tree.Grow()
		cases = j.cases(tree.Cases(j.a, true), o, s.Ranking)
		if len(cases) == 0 && o.MinDimension == 0 {
			verdict = j.inconsistency(nil, j.positives(tree.Positives()))
		}
		return nil
	})
	if errors.Is(err, riquier.ErrTooManyCases) {
		err = fmt.Errorf("%w: %w", ErrLimit, err)
	}
	switch {
	case err != nil && tree != nil:
		o.Eliminate = nil // which could take long
		failure := ranked.run(context.WithoutCancel(ctx), func(j job) error {
			cases = j.cases(tree.Cases(j.a, false), o, s.Ranking)
			return nil
		})
		return cases, cmp.Or(failure, err)
	case err != nil && limited.Err() != nil:
		return []Case{{}}, err
	}
	for _, c := range cases {
		verdict = cmp.Or(verdict, c.failure)
	}
	return cases, cmp.Or(err, verdict)
}

func (j job) cases(leaves []riquier.Case, o Options, ranking Ranking) []Case {
	cases := make([]Case, len(leaves))
	for i, leaf := range leaves {
		for _, b := range leaf.Path {
			cases[i].Path = append(cases[i].Path, Branch{j.Space.factor(b.Pivot), b.Zero})
		}
		if !leaf.Open {
			cases[i].Completion = j.conclusion(leaf.Result, o, Solvable, ranking)
		}
	}
	return cases
}
