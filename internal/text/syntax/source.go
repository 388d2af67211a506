package syntax

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// A Source is a text that has been passed through Normalize.
type Source struct {
	Name string // of the file, for errors; may be empty
	Text string

	shown string // what errors quote, if Text is a mask of it
}

// Masked returns a source that is read as text, which is as long as s.Text, and
// whose errors quote s.
func (s *Source) Masked(text string) *Source {
	return &Source{s.Name, text, cmp.Or(s.shown, s.Text)}
}

// A Span is the part of a Source's Text from Start up to End.
type Span struct{ Start, End int }

// NewSource returns the source of a UTF-8 text.
func NewSource(name, text string) *Source { return &Source{Name: name, Text: Normalize(text)} }

// Read reads all of r, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
func Read(name string, r io.Reader) (*Source, error) {
	tooLong := func() error {
		return (&Source{Name: name}).Errorf(0, "the input is longer than the limit of 1 GiB").Wrap(ErrLimit)
	}
	var b strings.Builder
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			if info.Size() > MaxBytes {
				return nil, tooLong()
			}
			b.Grow(int(info.Size()))
		}
	}
	if _, err := io.Copy(&b, io.LimitReader(r, MaxBytes+1)); err != nil {
		return nil, err
	}
	text := b.String()
	if len(text) > MaxBytes {
		return nil, tooLong()
	}
	if e := wideEncoding(text); e != nil {
		var err error
		if text, err = e.NewDecoder().String(text); err != nil {
			return nil, fmt.Errorf("decoding %s: %w", name, err)
		}
	}
	return NewSource(name, text), nil
}

// wideEncoding tells UTF-16 and UTF-32 from the start of a text: by the mark, or
// by the zeros that pad ASCII characters. It returns nil for UTF-8.
func wideEncoding(text string) encoding.Encoding {
	head := text[:min(64, len(text))]
	var zeros [2]int // at even and at odd offsets
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	even, odd := zeros[0] > len(head)/8, zeros[1] > len(head)/8
	switch {
	case even && odd && head[0] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case even && odd:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, "\xFF\xFE"), odd:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case strings.HasPrefix(head, "\xFE\xFF"), even:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// Normalize ends lines with \n, drops invisible characters, and replaces the
// typographic forms of spaces, operators, letters and subscripts by plain ones.
// A visible character stays one character, so columns do not move. Bytes that
// are not UTF-8 become U+FFFD, which only a comment may hold.
func Normalize(text string) string {
	if isPlain(text) {
		return text
	}
	var b strings.Builder
	b.Grow(len(text))
	last, inName := rune(0), false
	for _, r := range text {
		secondHalf := last == '\r' && r == '\n'
		last = r
		if r = plainRune(r, inName); r >= 0 && !secondHalf {
			b.WriteRune(r)
			inName = unicode.IsLetter(r) || inName && continuesName(r)
		}
	}
	return norm.NFC.String(b.String())
}

func isPlain(text string) bool {
	for i := range len(text) {
		if c := text[i]; c-' ' > '~'-' ' && c != '\n' {
			return false
		}
	}
	return true
}

// plainRune returns the character that r stands for, or -1 for none.
func plainRune(r rune, inName bool) rune {
	switch r {
	case '\r', '\u0085', '\u2028', '\u2029':
		return '\n'
	case '−', '‐', '‑', '‒', '–', '—', '―', '﹣', '˗':
		return '-'
	case '·', '⋅', '∙', '•', '×', '∗', '⨯', '\u2062': // the last is "invisible times"
		return '*'
	case '÷', '⁄', '∕':
		return '/'
	case '′', '’':
		return '\''
	case 'ˆ':
		return '^'
	case '\x1a': // the end-of-file mark of DOS
		return ' '
	}
	switch {
	case r == '\n' || ' ' <= r && r <= '~':
		return r
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r):
		return -1
	case inName && '₀' <= r && r <= '₉':
		return '0' + r - '₀'
	case r == 'µ', r == 'ℎ', '！' <= r && r <= '～', '𝐀' <= r && r <= '𝟿':
		r, _ = utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
	}
	return r
}

// All returns the span of the whole text.
func (s *Source) All() Span { return Span{0, len(s.Text)} }

// Slice returns the text of a span.
func (s *Source) Slice(span Span) string { return s.Text[span.Start:span.End] }

// Lines yields the lines that are not blank, without their comments and the
// spaces around them.
func (s *Source) Lines() iter.Seq[Span] {
	return func(yield func(Span) bool) {
		next := 0
		for line := range strings.Lines(s.Text) {
			start := next + len(line) - len(strings.TrimLeft(line, " "))
			next += len(line)
			line, _, _ = strings.Cut(line, "#")
			line = strings.Trim(line, " \n")
			if line != "" && !strings.HasPrefix(line, "//") && !yield(Span{start, start + len(line)}) {
				return
			}
		}
	}
}
