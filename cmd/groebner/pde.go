package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/text/pdefile"
	"github.com/groebner/groebner/order"
	"github.com/groebner/groebner/pde"
	"github.com/groebner/groebner/poly"
)

func newPDECommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "pde COMMAND",
		Short: "Complete and solve systems of partial differential equations",
		Long: `These commands read a .pde file, or standard input for -:

  independent: x, y
  dependent: u, v
  parameters: k              # this line and the next two are optional
  functions: f(u), g(x, y)   # arbitrary functions; f_u and g_xy are derivatives
  nonzero: u - 1             # cancelled from every condition
  u_x = k*v_y + f(u)
  u_xy + v[x,x] = g*sin(x)*u^k
  v != 0                     # the same as listing v under nonzero:

The first unknown and the first variable rank highest. With "dependent: u(x, y),
v(x)" the first line may be left out, and v_y = 0 is implied.`,
		Example: `  groebner pde complete system.pde
  groebner pde series --degree 4 system.pde`,
		Args: cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return cmd.Help()
			}
			return usageError(cmd, fmt.Errorf("%q is not one of check, complete, complex, conditions, reduce, series, solve, symmetries", args[0]))
		},
	}
	cmd.AddCommand(newPDECheckCommand(), newPDEConditionsCommand(), newPDECompleteCommand(),
		newPDEReduceCommand(), newPDESeriesCommand(), newPDESolveCommand(), newPDEComplexCommand(), newPDESymmetriesCommand())
	return cmd
}

// pdeFlags are the flags of every pde command.
type pdeFlags struct {
	format  pdeFormat
	blocks  string
	weights map[string]int
	order   order.Order
}

// addPDEFlags takes "svg" for a command that has --cases.
func addPDEFlags(cmd *cobra.Command, svg ...string) *pdeFlags {
	f := new(pdeFlags)
	formats := append([]string{"text", "json", "latex"}, svg...)
	choiceFlag(cmd, &f.format, "format", "the output `FORMAT`", formats, []pdeFormat{pdeText, pdeJSON, pdeLaTeX, pdeSVG}[:len(formats)]...)
	parsedFlag(cmd, &f.blocks, "ranking", "the `RANKING`: orderly (default), elimination, or blocks of unknowns\nsuch as \"u,v > f,g\"",
		func(text string) (string, error) { return text, nil }, "orderly", "elimination")
	parsedFlag(cmd, &f.weights, "weights", "the `WEIGHTS` of variables (default 1) and unknowns (default 0)\nin the ranking, such as t=3,u=2", pdefile.ParseWeights)
	parsedFlag(cmd, &f.order, "order", "the term `ORDER` on differentiations: grevlex (default), lex, ...", func(text string) (order.Order, error) {
		if strings.Trim(text, "0123456789") == "" {
			return order.Order{}, errors.New("expected a term order such as lex; the order of a series is --degree")
		}
		return order.Parse(text)
	}, "grevlex", "grlex", "lex")
	return f
}

// read returns the system in the one file that args name, ranked as the flags say.
func (f *pdeFlags) read(in *invocation, args []string) (*pde.System, error) {
	if len(args) != 1 {
		return nil, usageError(in.cmd, errors.New("expected one .pde file, or - for standard input"))
	}
	r, name, err := in.open(args[0])
	if err != nil {
		return nil, err
	}
	defer r.Close()
	system, err := pde.Read(in.ctx, r)
	if err != nil {
		return nil, locate(err, name)
	}
	if in.cmd.Flags().Changed("ranking") {
		system.Ranking.Blocks = pdefile.ParseBlocks(f.blocks, system.Space.Names().Dependent)
	}
	if f.weights != nil {
		system.Ranking.Weights = f.weights
	}
	if in.cmd.Flags().Changed("order") {
		system.Ranking.Order = f.order
	}
	return system, nil
}

// locate tells a syntax error which text it is in.
func locate(err error, name string) error {
	if fault, ok := errors.AsType[*poly.SyntaxError](err); ok {
		fault.File = name
	}
	return err
}

// completionFlags are the flags of the commands that complete a system.
type completionFlags struct {
	pde.Options
	stats bool
}

func addCompletionFlags(cmd *cobra.Command) *completionFlags {
	f := new(completionFlags)
	countFlag(cmd, &f.Threads, "threads", "use `N` threads on constant coefficients (default: one for each core)", maxThreads)
	cmd.Flags().BoolVar(&f.Certify, "certify", false, "prove the result and name every assumption, however long it takes")
	cmd.Flags().BoolVar(&f.stats, "stats", false, "print the numbers of conditions to standard error")
	return f
}

// complete may return a completion with its error, as System.Complete does.
func (f *completionFlags) complete(in *invocation, system *pde.System) (*pde.Completion, error) {
	c, err := system.Complete(in.ctx, f.options(in))
	f.noteStats(in, c)
	return c, pdeAnswer(err)
}

func (f *completionFlags) options(in *invocation) *pde.Options {
	options := f.Options
	if in.terminal {
		options.Progress = func(p pde.Progress) {
			in.progressf("order %d, %d conditions left, %d equations", p.Order, p.Pending, p.Equations)
		}
	}
	return &options
}

func (f *completionFlags) noteStats(in *invocation, c *pde.Completion) {
	if c != nil && f.stats {
		in.notef("conditions: %d of the first kind, %d of the second, %d of them satisfied; %d dropped as trivial",
			c.Stats.FirstKind, c.Stats.SecondKind, c.Stats.Satisfied, c.Stats.Trivial)
	}
}

// pdeAnswer gives status 1 to the errors that are answers about a system.
func pdeAnswer(err error) error {
	if slices.ContainsFunc([]error{pde.ErrInconsistent, pde.ErrUnsolvable}, func(no error) bool { return errors.Is(err, no) }) {
		return answerNo(err)
	}
	return err
}
