package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/groebner/groebner/internal/run/memory"
)

// An invocation is one run of a command.
type invocation struct {
	ctx context.Context // ends at Ctrl-C, --timeout and --max-memory
	cmd *cobra.Command
	// out takes the result. It is buffered, and keeps the first error for the
	// end of the run, so that callers need not check.
	out *bufio.Writer
	*console
	cleanups []func()
	// reporting says that the command has something to print once its context has ended.
	reporting *atomic.Bool
}

// atEnd has cleanup called once the action has returned.
func (in *invocation) atEnd(cleanup func()) { in.cleanups = append(in.cleanups, cleanup) }

// gracePeriod is how long a command has to return once its context has ended.
// It may be blocked on a pipe, or inside one huge multiplication.
const gracePeriod = 300 * time.Millisecond

// reportPeriod is how much longer it has if it is reporting.
const reportPeriod = 10 * time.Second

// setAction makes action the body of cmd, and gives cmd the flags of every
// command: -o, --timeout and --max-memory. It returns cmd.
func setAction(cmd *cobra.Command, action func(in *invocation, args []string) error) *cobra.Command {
	var (
		path      string
		timeout   time.Duration
		maxMemory int64
	)
	cmd.Flags().StringVarP(&path, "output", "o", "", "write to `FILE`, replacing it only on success")
	parsedFlag(cmd, &timeout, "timeout", "stop after this `DURATION`, such as 90s or 2h", parseDuration)
	parsedFlag(cmd, &maxMemory, "max-memory", "stop once more than this `SIZE` is in use, such as 500M or 4G", parseSize)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, stop := memory.WithMemory(cmd.Context(), maxMemory)
		defer stop()
		if timeout > 0 {
			var cancel func()
			ctx, cancel = context.WithTimeoutCause(ctx, timeout, timeoutError(timeout))
			defer cancel()
		}
		console := newConsole(cmd.ErrOrStderr())
		defer console.endProgress()
		out := &output{path: path, stdout: cmd.OutOrStdout()}
		defer out.discard()

		done, reporting := make(chan error, 1), new(atomic.Bool)
		go func() {
			in := &invocation{ctx: ctx, cmd: cmd, console: console, reporting: reporting}
			done <- in.run(out, func() error { return action(in, args) })
		}()
		return await(ctx, done, reporting)
	}
	return cmd
}

func (in *invocation) run(out *output, action func() error) error {
	w, err := out.open()
	if err != nil {
		return err
	}
	in.out = bufio.NewWriter(resultWriter{w, in.console})
	err = action()
	for _, cleanup := range in.cleanups {
		cleanup()
	}
	if _, no := errors.AsType[negativeAnswer](err); err != nil && !no {
		return err
	}
	if err := in.out.Flush(); err != nil {
		return err
	}
	if err := out.commit(); err != nil {
		return writeError(err)
	}
	return err
}

// await returns the command's error or, if its context has ended, the cause.
func await(ctx context.Context, done <-chan error, reporting *atomic.Bool) error {
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		grace := gracePeriod
		if reporting.Load() {
			grace += reportPeriod
		}
		select {
		case err = <-done:
		case <-time.After(grace):
			err = ctx.Err()
		}
	}
	if cause := context.Cause(ctx); cause != nil && errors.Is(err, ctx.Err()) && !errors.Is(err, cause) {
		return cause
	}
	return err
}

type timeoutError time.Duration

func (e timeoutError) Error() string {
	return fmt.Sprintf("stopped at the time limit of %v", time.Duration(e))
}
func (e timeoutError) Unwrap() error { return context.DeadlineExceeded }

// A resultWriter takes the progress line away before the result appears.
type resultWriter struct {
	w       io.Writer
	console *console
}

func (r resultWriter) Write(p []byte) (int, error) {
	r.console.endProgress()
	n, err := r.w.Write(p)
	if err != nil {
		err = writeError(err)
	}
	return n, err
}

func writeError(err error) error {
	if e, ok := errors.AsType[*os.PathError](err); ok {
		err = e.Err // the path may be that of the temporary file
	}
	return fmt.Errorf("cannot write the result: %w", err)
}

// open opens a file, or standard input for "-". It also returns the name to use in errors.
func (in *invocation) open(path string) (r io.ReadCloser, name string, err error) {
	if path == "-" {
		return io.NopCloser(in.cmd.InOrStdin()), "standard input", nil
	}
	r, err = os.Open(path)
	return r, path, err
}
