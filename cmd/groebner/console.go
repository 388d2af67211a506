package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// progressInterval is the time before the progress line appears, and between its updates.
const progressInterval = 250 * time.Millisecond

// A console is standard error: notes, and on a terminal a progress line.
// Its methods may be called from any goroutine.
type console struct {
	w        io.Writer
	terminal bool
	width    int
	start    time.Time

	mu     sync.Mutex
	timer  *time.Timer // nil once there is to be no more progress
	status string
	shown  int // the length of the line on the screen
}

func newConsole(w io.Writer) *console {
	c := &console{w: w}
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		width, _, _ := term.GetSize(int(file.Fd()))
		c.startProgress(width)
	}
	return c
}

func (c *console) startProgress(width int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if width <= 0 {
		width = 80
	}
	c.terminal, c.width, c.start = true, width, time.Now()
	c.timer = time.AfterFunc(progressInterval, c.draw)
}

// progressf sets the text of the progress line.
func (c *console) progressf(format string, args ...any) {
	if c.terminal {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.status = fmt.Sprintf(format, args...)
	}
}

func (c *console) draw() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer == nil {
		return
	}
	c.timer.Reset(progressInterval)
	if c.status == "" { // the input may still be being typed
		return
	}
	line := []rune(fmt.Sprintf("%v: %s", time.Since(c.start).Truncate(time.Second), c.status))
	line = line[:min(len(line), c.width-1)]
	fmt.Fprintf(c.w, "\r%-*s", c.shown, string(line))
	c.shown = len(line)
}

// erase uses spaces, since not every terminal knows escape sequences.
func (c *console) erase() {
	if c.shown > 0 {
		fmt.Fprintf(c.w, "\r%s\r", strings.Repeat(" ", c.shown))
		c.shown = 0
	}
}

// endProgress removes the progress line for good.
func (c *console) endProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.timer != nil {
		c.timer.Stop()
		c.timer = nil
		c.erase()
	}
}

// notef prints a line.
func (c *console) notef(format string, args ...any) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	fmt.Fprintf(c.w, format+"\n", args...)
}

// warn prints a warning, with its caret if it is a *poly.SyntaxError.
func (c *console) warn(warning error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	printError(c.w, "warning: ", warning)
}
