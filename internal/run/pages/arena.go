package pages

import "unsafe"

// An Arena hands out slices from large blocks, which it uses again after Reset.
// The zero value is empty.
type Arena[T any] struct {
	blocks [][]T
	block  int // the one in use
	used   int // of that one
}

// Reset takes back every slice.
func (a *Arena[T]) Reset() { a.block, a.used = 0, 0 }

// Take returns a slice of length n, which need not be zero.
func (a *Arena[T]) Take(n int) []T {
	for ; ; a.block, a.used = a.block+1, 0 {
		if a.block == len(a.blocks) {
			a.blocks = append(a.blocks, Make[T](max(2*n, 1<<min(10+a.block, 23)/int(unsafe.Sizeof(a.blocks[0][0])))))
		}
		if free := a.blocks[a.block][a.used:]; len(free) >= n {
			a.used += n
			return free[:n:n]
		}
	}
}
