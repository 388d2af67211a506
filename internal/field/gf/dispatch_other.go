//go:build !(amd64 || arm64) || purego

package gf

func widest() ISA { return PureGo }

// Available returns the instruction sets that this processor runs, the best last.
func Available() []ISA { return []ISA{PureGo} }

func (f *Small) subtract(acc []Column[uint32], cols []uint32, p *Panel[uint32]) {
	f.subtractGeneric(acc, cols, p)
}

func (f *Small) prepare(c *Column[uint32]) uint16 { return negate(c, f.P()) }

func (f *Small) transposeBlocks([]uint32, int, []Column[uint32], []uint32) int { return 0 }

func (f *Small) addScaledBlocks(_, _ []uint32, _, _ uint32) int { return 0 }

func (f *Small) dotBlocks(_, _ []uint32) (n int, low, high uint64) { return 0, 0, 0 }
