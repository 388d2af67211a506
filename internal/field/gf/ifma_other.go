//go:build !amd64 || purego

package gf

func (k *wordKernel) subtract(acc []Column[uint64], cols []uint32, p *Panel[uint64]) {
	k.subtractGeneric(acc, cols, p)
}

func (k *wordKernel) addScaled(y, x []uint64, c wordFactor) { k.addScaledGeneric(y, x, c) }

func (Word) dotBlocks(_, _ []uint64, _ ISA) (n int, sum triple) { return 0, sum }

func (f *Wide) subtract(acc []Column[Limbs], cols []uint32, p *Panel[Limbs]) {
	f.subtractByLanes(acc, cols, p)
}

func (f *Wide) addPanel(c *Column[Limbs], p *lanePanel) { f.addPanelGeneric(c, p) }

func (f *Wide) addScaled(y, x []Limbs, c Limbs) { f.addScaledGeneric(y, x, c) }

func (f *Wide) dotBlocks(_ *longSum, _, _ []Limbs) int { return 0 }
