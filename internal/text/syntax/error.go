package syntax

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Error is a fault, or a doubt, at a place in a text. It has the fields of
// poly.SyntaxError, to which a pointer converts.
type Error struct {
	File         string
	Line, Column int // from 1; columns count characters
	Cause        string
	Mend         string // what to write instead; may be empty
	Excerpt      string // two lines: the text, and a caret under the place
	Err          error  // such as ErrLimit; may be nil
}

// excerptRadius is the number of characters shown on either side of the caret.
const excerptRadius = 36

// Errorf returns an error at an offset into the text.
func (s *Source) Errorf(pos int, format string, args ...any) *Error {
	text := cmp.Or(s.shown, s.Text)
	before, after := text[:pos], text[pos:]
	e := &Error{File: s.Name, Line: strings.Count(before, "\n") + 1, Cause: fmt.Sprintf(format, args...)}
	before = before[strings.LastIndexByte(before, '\n')+1:]
	after, _, _ = strings.Cut(after, "\n")
	e.Column = utf8.RuneCountInString(before) + 1
	if before+after[:min(1, len(after))] == "" {
		return e
	}
	if e.Column > excerptRadius+1 {
		tail := []rune(before[max(0, len(before)-utf8.UTFMax*excerptRadius):])
		before = "..." + string(tail[max(0, len(tail)-excerptRadius):])
	}
	e.Excerpt = strings.Map(printable, before+clip(after, excerptRadius)) + "\n" +
		strings.Repeat(" ", utf8.RuneCountInString(before)) + "^"
	return e
}

// printable keeps a file's control characters away from the terminal.
func printable(r rune) rune {
	if unicode.IsGraphic(r) {
		return r
	}
	return utf8.RuneError
}

// Short returns text, cut to a length that suits a message.
func Short(text string) string { return clip(text, 32) }

func clip(text string, characters int) string {
	for i := range text {
		if characters--; characters < 0 {
			return text[:i] + "..."
		}
	}
	return text
}

// Mendf sets the mend, and returns e.
func (e *Error) Mendf(format string, args ...any) *Error {
	e.Mend = fmt.Sprintf(format, args...)
	return e
}

// Wrap sets the error that e wraps, and returns e.
func (e *Error) Wrap(err error) *Error {
	e.Err = err
	return e
}

// Error returns the place, the cause and the mend on one line.
func (e *Error) Error() string {
	text := fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
	if e.File != "" {
		text = e.File + ": " + text
	}
	if e.Mend != "" {
		text += "; " + e.Mend
	}
	return text
}

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }
