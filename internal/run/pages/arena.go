package pages

// An Arena hands out slices from large blocks, which it uses again after Reset.
// The zero value is empty.
type Arena struct {
	blocks [][]uint32
	block  int // the one in use
	used   int // of that one
}

// Reset takes back every slice.
func (a *Arena) Reset() { a.block, a.used = 0, 0 }

// Take returns a slice of length n, which need not be zero.
func (a *Arena) Take(n int) []uint32 {
	for ; ; a.block, a.used = a.block+1, 0 {
		if a.block == len(a.blocks) {
			a.blocks = append(a.blocks, Make[uint32](max(2*n, 256<<min(a.block, 13))))
		}
		if free := a.blocks[a.block][a.used:]; len(free) >= n {
			a.used += n
			return free[:n:n]
		}
	}
}
