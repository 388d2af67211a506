// Groebner computes Gröbner bases, answers questions about ideals, and completes
// systems of partial differential equations.
//
// Usage:
//
//	groebner COMMAND [flags] FILE
//
// Run "groebner help" for the commands, or see docs/command.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/run/memory"
	"github.com/groebner/groebner/internal/run/rlimit"
	"github.com/groebner/groebner/poly"
)

// Exit statuses.
const (
	statusNo          = 1 // a check answered no
	statusBad         = 2 // bad input or usage, or a result that could not be written
	statusLimit       = 3
	statusInterrupted = 130
)

var errInterrupted = errors.New("interrupted")

// version is set by the release build.
var version string

func main() {
	if status, ran, err := rlimit.Supervise(); err != nil {
		os.Exit(report(os.Stderr, err))
	} else if ran {
		os.Exit(status)
	}
	tuneMemory(os.Args[1:])
	ctx, interrupt := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	reportClosedPipes()
	go func() {
		<-signals
		interrupt(errInterrupted)
	}()
	os.Exit(report(os.Stderr, newRoot().ExecuteContext(ctx)))
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "groebner",
		Short: "Gröbner bases of ideals and submodules, and completion of PDE systems",
		Long: `Groebner solves polynomial systems over the rationals and prime fields, computes
Gröbner bases, answers questions about ideals and submodules, and completes PDEs.

Exit status: 0 done, 1 a check answered no, 2 bad input or usage,
3 stopped by a limit on time or memory, 130 interrupted.`,
		Example: `  groebner solve "x^2 + y^2 = 1" "x*y = 1/4"
  groebner basis --order lex system.ms`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if strings.HasPrefix(err.Error(), "unknown shorthand flag") {
			err = fmt.Errorf("%w; put -- before an expression that starts with a minus sign", err)
		}
		return usageError(cmd, err)
	})
	addGroup(root, "Solve a system",
		newSolveCommand(),
		newEliminateCommand(),
		newDimensionCommand(),
		newDecomposeCommand(),
		newRadicalCommand(),
	)
	addGroup(root, "Compute or check a basis", newBasisCommand(), newExtendCommand(), newVerifyCommand(), newPairsCommand())
	addGroup(root, "Test and reduce polynomials",
		newMemberCommand(), newReduceCommand(), newDivideCommand(), newCofactorsCommand(), newMatrixCommand(),
		newFactorCommand(), newGCDCommand(),
	)
	addGroup(root, "Combine and compare ideals", newIntersectCommand(), newQuotientCommand(), newSaturateCommand(), newEqualCommand())
	addGroup(root, "Study an ideal or a module",
		newLeadsCommand(), newStandardCommand(), newHilbertCommand(), newSyzygiesCommand(), newResolveCommand(),
	)
	addGroup(root, "Work with differential equations", newPDECommand())
	addGroup(root, "Spread a run over machines", newWorkerCommand())
	return root
}

// addGroup adds commands that --help lists under one title.
func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
	for _, cmd := range commands {
		cmd.GroupID = title
		root.AddCommand(cmd)
	}
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w\nRun '%s --help' for usage", err, cmd.CommandPath())
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// A negativeAnswer ends a command with status 1. Unlike any other error, it
// keeps what the command has written.
type negativeAnswer struct{ reason error }

func (e negativeAnswer) Error() string { return fmt.Sprint(e.reason) }

// answerNo returns a negativeAnswer. A reason that is not nil goes to standard error.
func answerNo(reason error) error { return negativeAnswer{reason} }

// report prints err, and returns the exit status for it.
func report(w io.Writer, err error) int {
	no, isNo := errors.AsType[negativeAnswer](err)
	if isNo {
		err = no.reason
	}
	if err != nil {
		printError(w, "", err)
	}
	switch {
	case isNo:
		return statusNo
	case err == nil:
		return 0
	case errors.Is(err, errInterrupted), errors.Is(err, context.Canceled):
		return statusInterrupted
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, memory.ErrMemory):
		return statusLimit
	}
	return statusBad
}

func printError(w io.Writer, prefix string, err error) {
	fmt.Fprintf(w, "groebner: %s%v\n", prefix, err)
	if e, ok := errors.AsType[*poly.SyntaxError](err); ok && e.Excerpt != "" {
		fmt.Fprintf(w, "    %s\n", strings.ReplaceAll(e.Excerpt, "\n", "\n    "))
	}
}
