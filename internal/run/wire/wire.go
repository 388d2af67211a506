// Package wire is the binary form of what checkpoints store and workers exchange.
//
// A record is the eight bytes "groebner", a byte for the Version, a byte for its Kind, the
// fields, and the SHA-256 of all that. A number is an unsigned varint, a list starts with
// its length, and words are little-endian. No length can exceed the bytes that follow by
// more than a factor of eight, so that a short record cannot ask for much memory.
package wire

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

// Version is that of the format. Stored records of every released version must stay readable.
const Version = 1

// A Kind says what a record holds.
type Kind byte

// The kinds of records.
const (
	Problem Kind = 'p' // what is computed; only its Digest is kept
	Lesson  Kind = 'l' // the run modulo the first prime
	Image   Kind = 'i' // the result modulo one prime
	Task    Kind = 't' // all that a worker needs
	Steps   Kind = 's' // some steps of a run modulo a prime
)

// Errors that reading wraps.
var (
	ErrDamaged = errors.New("damaged data")
	ErrVersion = errors.New("another format version")
)

// A Digest identifies some data.
type Digest [sha256.Size]byte

// Chain returns the digest of what d stands for, followed by data.
func Chain(d Digest, data []byte) Digest {
	hash := sha256.New()
	hash.Write(d[:])
	hash.Write(data)
	return Digest(hash.Sum(nil))
}

const magic = "groebner"

// A Writer collects the fields of a record. The zero value collects them without a frame.
type Writer struct {
	data []byte
	head int
}

// NewWriter starts a record, with room for about that many bytes.
func NewWriter(kind Kind, size int) *Writer {
	head := append(append(make([]byte, 0, size+256), magic...), Version, byte(kind))
	return &Writer{head, len(head)}
}

// Seal ends the record and returns it.
func (w *Writer) Seal() []byte {
	digest := w.Digest()
	return append(w.data, digest[:]...)
}

// Digest returns that of the record so far.
func (w *Writer) Digest() Digest { return sha256.Sum256(w.data) }

// Fields returns a view of what has been written.
func (w *Writer) Fields() []byte { return w.data[w.head:] }

// Int writes a number from 0 to 2^31-1.
func (w *Writer) Int(n int) { w.data = binary.AppendUvarint(w.data, uint64(n)) }

// Bool writes a flag.
func (w *Writer) Bool(b bool) {
	if w.data = append(w.data, 0); b {
		w.data[len(w.data)-1] = 1
	}
}

// Size writes the size of something that a reader will allocate but not read. It pays
// for that with a byte in eight.
func (w *Writer) Size(n int) {
	w.Int(n)
	w.data = append(w.data, make([]byte, n/8)...)
}

// Bytes writes a list of bytes.
func (w *Writer) Bytes(b []byte) {
	w.data = append(binary.AppendUvarint(w.data, uint64(len(b))), b...)
}

// Words writes a list of words.
func (w *Writer) Words(words []uint32) {
	w.Int(len(words))
	start := len(w.data)
	if cap(w.data)-start < 4*len(words) { // append would grow by a quarter only
		w.data = slices.Grow(w.data, 4*len(words)+start)
	}
	w.data = w.data[:start+4*len(words)]
	for i, word := range words {
		binary.LittleEndian.PutUint32(w.data[start+4*i:], word)
	}
}

// WriteInts writes a list of numbers.
func WriteInts[T int | int32](w *Writer, list []T) {
	w.Int(len(list))
	for _, n := range list {
		w.Int(int(n))
	}
}

// A Reader takes a record apart. After its first failure it yields zeros and empty
// lists, so that a caller need look at Err only before it uses a number as an index.
type Reader struct {
	data []byte
	err  error
}

// NewReader checks the frame of a record.
func NewReader(record []byte, kind Kind) *Reader {
	r, head, end := new(Reader), len(magic)+2, len(record)-sha256.Size
	switch {
	case end < head || !bytes.HasPrefix(record, []byte(magic)):
		r.Fail("not a whole record")
	case record[head-2] != Version:
		r.err = fmt.Errorf("%w: %d, where this release knows %d", ErrVersion, record[head-2], Version)
	case sha256.Sum256(record[:end]) != Digest(record[end:]):
		r.Fail("wrong checksum")
	case Kind(record[head-1]) != kind:
		r.Fail("wrong kind of record")
	default:
		r.data = record[head:end]
	}
	return r
}

// ReadFields reads what Writer.Fields has returned.
func ReadFields(fields []byte) *Reader { return &Reader{data: fields} }

// Fail records a failure, unless there has been one.
func (r *Reader) Fail(cause string) {
	if r.err == nil {
		r.data, r.err = nil, fmt.Errorf("%w: %s", ErrDamaged, cause)
	}
}

// Require fails unless ok, and reports whether all is well so far.
func (r *Reader) Require(ok bool, cause string) bool {
	if !ok {
		r.Fail(cause)
	}
	return r.err == nil
}

// Err returns the first failure.
func (r *Reader) Err() error { return r.err }

// Close returns the first failure, which may be that bytes are left over.
func (r *Reader) Close() error {
	r.Require(len(r.data) == 0, "bytes after the end")
	return r.err
}

func (r *Reader) number(bound uint64) int {
	n, size := binary.Uvarint(r.data)
	if !r.Require(size > 0, "the record ends early") || !r.Require(n < bound, "a size or an index is out of range") {
		return 0
	}
	r.data = r.data[size:]
	return int(n)
}

// Int reads a number from 0 to 2^31-1.
func (r *Reader) Int() int { return r.number(math.MaxInt32 + 1) }

// Below reads a number that is less than bound.
func (r *Reader) Below(bound int) int { return r.number(uint64(max(bound, 0))) }

// Bool reads a flag.
func (r *Reader) Bool() bool { return r.Below(2) == 1 }

// Len reads the length of a list whose items take at least so many bytes each.
func (r *Reader) Len(itemSize int) int {
	n := r.Below(len(r.data))
	if !r.Require(n <= len(r.data)/itemSize, "the record ends early") {
		return 0
	}
	return n
}

func (r *Reader) take(n int) (b []byte) {
	if r.Require(n <= len(r.data), "the record ends early") {
		b, r.data = r.data[:n:n], r.data[n:]
	}
	return b
}

// Size reads what Writer.Size has written.
func (r *Reader) Size() int {
	n := r.Int()
	if r.take(n / 8); r.err != nil {
		return 0
	}
	return n
}

// Bytes returns a view of a list of bytes.
func (r *Reader) Bytes() []byte { return r.take(r.Len(1)) }

// Words reads a list of words that are less than bound.
func (r *Reader) Words(bound uint32) []uint32 {
	data := r.take(4 * r.Len(4))
	words, greatest := make([]uint32, len(data)/4), uint32(0)
	for i := range words {
		words[i] = binary.LittleEndian.Uint32(data[4*i:])
		greatest = max(greatest, words[i])
	}
	if !r.Require(len(words) == 0 || greatest < bound, "a residue or an index is out of range") {
		return nil
	}
	return words
}

// ReadInts reads a list of numbers that are less than bound.
func ReadInts[T int | int32](r *Reader, bound int) []T {
	var list []T
	for range r.Len(1) {
		list = append(list, T(r.Below(min(bound, math.MaxInt32))))
	}
	if r.err != nil {
		return nil
	}
	return list
}
