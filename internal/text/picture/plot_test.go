package picture

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/poly"
)

// A drawing is what the tests read back from a plot.
type drawing struct {
	Curves []struct {
		D string `xml:"d,attr"`
	} `xml:"g>path"`
	Circles []struct {
		Transform string `xml:"transform,attr"`
		Title     string `xml:"title"`
	} `xml:"circle"`
}

func readDrawing(t *testing.T, svg []byte) (d drawing) {
	require.NoError(t, xml.Unmarshal(svg, &d))
	assert.NotRegexp(t, "NaN|Inf", string(svg))
	return d
}

func positions(text string) (list []vector) {
	fields := strings.FieldsFunc(text, func(r rune) bool { return !strings.ContainsRune("-.0123456789", r) })
	for k := 0; k+1 < len(fields); k += 2 {
		x, _ := strconv.ParseFloat(fields[k], 64)
		y, _ := strconv.ParseFloat(fields[k+1], 64)
		list = append(list, vector{x, y})
	}
	return list
}

func drawCurves(t *testing.T, text string, spots ...Spot) drawing {
	system, err := poly.ParseSystem(t.Context(), []string{text}, nil)
	require.NoError(t, err)
	svg, err := Curves(t.Context(), []string{"x", "y"}, []algebra.Poly{algebra.Poly(system.Polys[0]), algebra.Poly(system.Polys[1])}, spots)
	require.NoError(t, err)
	d := readDrawing(t, svg)
	require.Len(t, d.Curves, 2)
	return d
}

func TestSpotsLieOnTheirCurves(t *testing.T) {
	for text, spots := range map[string][]Spot{
		"x^2 + y^2 = 25, x + y = 7":                 {{X: 3, Y: 4}, {X: 4, Y: 3}},
		"(x - y)^2, x*y = 1":                        {{X: 1, Y: 1}, {X: -1, Y: -1}},
		"(x - 0.31)^2 = 2e-40, y^2 = x + 0.69":      {{X: 0.31, Y: 1}, {X: 0.31, Y: -1}},
		"(7*x - 1)^2*(x - 3) = -1e-40, y = x":       {{X: 1.0 / 7, Y: 1.0 / 7}, {X: 3, Y: 3}},
		"x, y":                                      {{}},
		"x*y = 1, (x - 1e30)*(x - 2e30)":            {{X: 1e30, Y: 1e-30}, {X: 2e30, Y: 5e-31}},
		"(x - 1000)^12 + (y - 500)^12 = 1, y - 500": {{X: 999, Y: 500}, {X: 1001, Y: 500}},
	} {
		for k := range spots {
			spots[k].Title = "<spot>"
		}
		d, found := drawCurves(t, text, spots...), 0
		for _, circle := range d.Circles {
			if circle.Title != "<spot>" {
				continue
			}
			found++
			at := positions(circle.Transform)[0]
			for _, curve := range d.Curves {
				distance := math.Inf(1)
				for _, p := range positions(curve.D) {
					distance = min(distance, math.Hypot(p.x-at.x, p.y-at.y))
				}
				assert.Less(t, distance, 2.0, text)
			}
		}
		assert.Equal(t, len(spots), found)
	}
}

func TestCurvesThatDoNotMeetAreFound(t *testing.T) {
	for _, curve := range drawCurves(t, "x^2 + y^2 = 100, x + y = 30").Curves {
		assert.NotEmpty(t, curve.D)
	}
}

func TestComplexPlaneAtAnyScale(t *testing.T) {
	for _, size := range []float64{0, 1e-300, 1e-100, 1, 1e140} {
		svg, err := ComplexPlane("z", []Spot{{X: size, Y: size}, {X: size, Y: -size}})
		require.NoError(t, err)
		for _, circle := range readDrawing(t, svg).Circles[1:] { // after that of the legend
			at := positions(circle.Transform)[0]
			assert.True(t, 0 < min(at.x, at.y) && max(at.x, at.y) < side)
		}
	}
	_, err := ComplexPlane("z", []Spot{{X: math.Inf(1)}})
	assert.ErrorIs(t, err, errTooFar)
}
