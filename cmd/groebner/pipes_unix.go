//go:build unix

package main

import (
	"os/signal"
	"syscall"
)

// reportClosedPipes makes writing to a closed pipe an error, and not the end of the process.
func reportClosedPipes() { signal.Ignore(syscall.SIGPIPE) }
