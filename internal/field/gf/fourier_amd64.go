//go:build !purego

package gf

func (f *Small) pass(y, x, roots []uint32, backward bool) {
	switch {
	case f.isa == PureGo:
		f.passGeneric(y, x, roots, backward)
	case f.isa == AVX512 && backward:
		gatherAVX512(f, &y[0], &x[0], &roots[0], len(x)/2, len(roots)-1)
	case f.isa == AVX512:
		spreadAVX512(f, &y[0], &x[0], &roots[0], len(x)/2, len(roots)-1)
	case backward:
		gatherAVX2(f, &y[0], &x[0], &roots[0], len(x)/2, len(roots)-1)
	default:
		spreadAVX2(f, &y[0], &x[0], &roots[0], len(x)/2, len(roots)-1)
	}
}

func (f *Small) pointwise(sum, x, y []uint32) {
	switch f.isa {
	case AVX512:
		pointwiseAVX512(f, &sum[0], &x[0], &y[0], len(x))
	case AVX2:
		pointwiseAVX2(f, &sum[0], &x[0], &y[0], len(x))
	default:
		f.pointwiseGeneric(sum, x, y)
	}
}

//go:noescape
func spreadAVX2(f *Small, y, x, w *uint32, n, mask int)

//go:noescape
func gatherAVX2(f *Small, y, x, w *uint32, n, mask int)

//go:noescape
func pointwiseAVX2(f *Small, y, x, w *uint32, n int)

//go:noescape
func spreadAVX512(f *Small, y, x, w *uint32, n, mask int)

//go:noescape
func gatherAVX512(f *Small, y, x, w *uint32, n, mask int)

//go:noescape
func pointwiseAVX512(f *Small, y, x, w *uint32, n int)
