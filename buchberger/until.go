package buchberger

import (
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/engine/lift"
	"github.com/groebner/groebner/poly"
)

// beyond reports whether Options.Until ends the basis before the element f.
func (j job) beyond(f algebra.Poly) bool { return j.Until != nil && j.Until(poly.Poly(f).Lead()) }

// cut returns the elements of a basis before the end that Options.Until sets.
func (j job) cut(basis []algebra.Poly) []algebra.Poly {
	if end := slices.IndexFunc(basis, j.beyond); end >= 0 {
		return basis[:end:end]
	}
	return basis
}

// shorten cuts an image and its replays, so that nothing beyond the end is lifted.
func (j job) shorten(whole lift.Image) lift.Image {
	image := lift.Image{Polys: j.cut(whole.Polys)}
	if n, replay := len(image.Polys), whole.Replay; replay != nil {
		image.Replay = func(ctx context.Context, p uint32) ([][]uint32, error) {
			coefs, err := replay(ctx, p)
			return coefs[:min(len(coefs), n)], err
		}
	}
	return image
}
