// Package pages allocates large buffers that are read at random.
package pages

import (
	"runtime"
	"unsafe"
)

// hugePage is the size of a huge page on common processors.
const hugePage = 2 << 20

// Make is make([]T, n), but asks the system to back a large slice with huge pages,
// which spares page faults and misses in the TLB.
func Make[T any](n int) []T {
	s := make([]T, n)
	if n == 0 {
		return s
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), uintptr(n)*unsafe.Sizeof(s[0]))
	if skip := int(-uintptr(unsafe.Pointer(&s[0])) % hugePage); len(bytes)-skip >= hugePage {
		adviseHuge(bytes[skip:][:(len(bytes)-skip)/hugePage*hugePage])
	}
	return s
}

// Grow is slices.Grow, but uses Make, and at least doubles the capacity.
func Grow[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(Make[T](max(2*cap(s), len(s)+n, 16))[:0], s...)
}

// Prefer asks for huge pages under the next so many bytes that the heap grows by,
// whoever allocates them. That is for a program to decide, not a library.
//
// It frees a slice that it has never touched. The collector then hands out those
// addresses again, and the advice stays with them.
func Prefer(bytes int) {
	if advisable {
		runtime.KeepAlive(Make[byte](bytes))
		runtime.GC()
	}
}
