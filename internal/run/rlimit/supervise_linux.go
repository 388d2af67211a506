package rlimit

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/groebner/groebner/internal/run/memory"
)

// pipeVariable tells a supervised process the descriptor of a pipe to its supervisor.
// The pipe carries what the runtime prints, and paths between NUL bytes.
const pipeVariable = "GROEBNER_SUPERVISOR_FD"

// exhausted matches the ways in which the runtime dies for want of memory.
const exhausted = `(?m)^(fatal error|runtime|runtime/cgo): .*(out of memory|cannot allocate|cannot map|failed to reserve|pthread_create failed|failed to create new OS thread)`

// Supervise runs the program again as a child, if memory is limited, and returns its
// exit status. The Go runtime cannot survive a failed allocation, and no watcher can
// foresee one, but a parent can turn the crash into an error that wraps memory.ErrMemory.
// Unless ran, the caller is to do the work: it is that child, or there is none.
func Supervise() (status int, ran bool, err error) {
	if pipe, ok := supervisor(); ok {
		divertCrashes(pipe)
		return 0, false, nil
	}
	if _, limited := Room(); !limited {
		return 0, false, nil
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)
	runtime.LockOSThread() // the child dies with the thread that starts it
	defer runtime.UnlockOSThread()
	child, pipe := start()
	if child == nil {
		return 0, false, nil
	}
	defer pipe.Close()
	go func() {
		for s := range signals {
			_ = child.Process.Signal(s) // it may have ended
		}
	}()
	text, _ := io.ReadAll(pipe) // the status tells the rest
	if err := child.Wait(); child.ProcessState == nil {
		return 0, true, err
	}
	status, err = conclude(child.ProcessState, string(text))
	return status, true, err
}

// start returns the child and the pipe from it, or nil if the system allows none.
func start() (*exec.Cmd, *os.File) {
	path, err := os.Executable()
	if err != nil {
		return nil, nil
	}
	r, w, err := os.Pipe()
	if err != nil {
		return nil, nil
	}
	defer w.Close()
	// The child inherits w under its own number, and so displaces no /dev/fd/3 of the user's.
	child := &exec.Cmd{
		Path: path, Args: os.Args, Env: append(os.Environ(), fmt.Sprint(pipeVariable, "=", w.Fd())),
		Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
		SysProcAttr: &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL},
	}
	if _, err := unix.FcntlInt(w.Fd(), unix.F_SETFD, 0); err != nil || child.Start() != nil {
		r.Close()
		return nil, nil
	}
	return child, r
}

// conclude clears up after a child that has sent text.
func conclude(state *os.ProcessState, text string) (status int, err error) {
	var printed strings.Builder
	for i, part := range strings.Split(text, "\x00") {
		if i%2 == 0 {
			printed.WriteString(part)
		} else if !state.Success() {
			os.Remove(part)
		}
	}
	if !state.Success() && regexp.MustCompile(exhausted).MatchString(printed.String()) {
		return 0, fmt.Errorf("%w: out of memory under %s", memory.ErrMemory, describe())
	}
	fmt.Fprint(os.Stderr, printed.String())
	if wait, ok := state.Sys().(syscall.WaitStatus); ok && wait.Signaled() {
		return 128 + int(wait.Signal()), nil // as a shell would report it
	}
	return state.ExitCode(), nil
}

func supervisor() (pipe int, ok bool) {
	pipe, err := strconv.Atoi(os.Getenv(pipeVariable))
	return pipe, err == nil
}

// divertCrashes gives descriptor 2, to which the runtime writes, to the pipe, and
// os.Stderr another. If that fails, a crash is merely shown as it is.
func divertCrashes(pipe int) {
	if fd, err := unix.Dup(2); err == nil {
		stderr = os.Stderr
		os.Stderr = os.NewFile(uintptr(fd), stderr.Name())
		_ = unix.Dup3(pipe, 2, 0)
	}
}

// stderr keeps the collector from closing descriptor 2.
var stderr *os.File

// RemoveOnCrash has the supervisor, if there is one, remove a file unless the process succeeds.
func RemoveOnCrash(path string) {
	if pipe, ok := supervisor(); ok {
		_, _ = unix.Write(pipe, []byte("\x00"+path+"\x00")) // at worst the file stays
	}
}
