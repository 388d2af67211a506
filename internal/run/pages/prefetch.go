//go:build (amd64 || arm64) && !purego

package pages

import "unsafe"

// Prefetch asks the processor for the first four cache lines of s, without waiting.
func Prefetch[T any](s []T) { prefetch(unsafe.Pointer(unsafe.SliceData(s))) }

//go:noescape
func prefetch(at unsafe.Pointer)
