//go:build !amd64 || purego

package gf

func (f *Small) pass(y, x, roots []uint32, backward bool) { f.passGeneric(y, x, roots, backward) }

func (f *Small) pointwise(sum, x, y []uint32) { f.pointwiseGeneric(sum, x, y) }
