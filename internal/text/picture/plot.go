package picture

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Spot is a solution, or the value of a variable at one.
type Spot struct {
	X, Y     float64
	Title    string // shown under the pointer
	Real     bool
	Multiple bool
}

func (s Spot) look() look {
	element, meaning, paint := `circle`, "real solution", `fill="#212529" stroke="#fff"`
	if !s.Real {
		meaning, paint = "complex solution", `fill="none" stroke="#d9480f" stroke-width="1.5"`
	}
	if s.Multiple {
		return look{"multiple " + meaning, "path", `d="M0-7 7 0 0 7-7 0z" ` + paint}
	}
	return look{meaning, element, `r="4.5" ` + paint}
}

const (
	side = 480 // of a plot, in pixels
	// Spots must be within this of 0, and are not told from 0 within its inverse.
	maxSize = 1e150
	// A range is at least this part of its middle, so that ticks have few digits.
	minSpan       = 1e-4
	maxLegendText = 56
)

var errTooFar = errors.New("cannot draw a coordinate beyond 1e150")

// A span is the range of an axis.
type span struct{ middle, half float64 }

// fraction maps the span to the numbers from 0 to 1.
func (s span) fraction(x float64) float64 { return (x-s.middle)/s.half/2 + 0.5 }

// ticks returns round numbers in the span, with their texts.
func (s span) ticks() (values []float64, texts []string) {
	exp, times := int(math.Floor(math.Log10(s.half/3.5))), 10
	for _, k := range []int{5, 2, 1} {
		if float64(k)*math.Pow10(exp) >= s.half/3.5 {
			times = k
		}
	}
	step := float64(times) * math.Pow10(exp)
	for k := math.Ceil((s.middle - s.half) / step); k*step <= s.middle+s.half; k++ {
		x, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", int(k)*times, exp), 64)
		values, texts = append(values, x), append(texts, strings.Replace(strconv.FormatFloat(x, 'g', -1, 64), "-", "−", 1))
	}
	return values, texts
}

// A plot is a square window on a plane.
type plot struct {
	canvas
	x, y   span
	legend float64 // the height of its next line
}

// newPlot returns a window that has the spots within the given part of it. Both axes have
// one scale if alike is set, or if that wastes little room.
func newPlot(spots []Spot, part float64, alike bool) (*plot, error) {
	var low, high vector
	for k, s := range spots {
		if !(math.Abs(s.X) <= maxSize && math.Abs(s.Y) <= maxSize) {
			return nil, errTooFar
		}
		if k == 0 {
			low, high = vector{s.X, s.Y}, vector{s.X, s.Y}
		}
		low, high = vector{min(low.x, s.X), min(low.y, s.Y)}, vector{max(high.x, s.X), max(high.y, s.Y)}
	}
	p := &plot{x: span{(low.x + high.x) / 2, (high.x - low.x) / 2 / part}, y: span{(low.y + high.y) / 2, (high.y - low.y) / 2 / part}}
	least, most := min(p.x.half, p.y.half), max(p.x.half, p.y.half)
	size := max(math.Abs(p.x.middle), math.Abs(p.y.middle))
	switch {
	case most < 1/maxSize && size < 1/maxSize:
		p.x.half, p.y.half = 2, 2
	case most < 1/maxSize || most < size*minSpan && (alike || least == 0):
		p.x.half, p.y.half = 2.5*size, 2.5*size
	case alike || least < 1/maxSize || most < 8*least:
		p.x.half, p.y.half = most, most
	}
	for _, s := range []*span{&p.x, &p.y} {
		s.half = max(s.half, math.Abs(s.middle)*minSpan)
	}
	return p, nil
}

func (p *plot) project(x, y float64) vector {
	return vector{p.x.fraction(x), 1 - p.y.fraction(y)}.times(side)
}

// drawFrame draws the grid, and names the axes.
func (p *plot) drawFrame(xName, yName string) {
	rule := func(value float64, from, to vector) {
		colour := "#e9ecef"
		if value == 0 {
			colour = "#adb5bd"
		}
		defer p.group(`stroke="` + colour + `"`)()
		p.shape("polyline", from, to)
	}
	values, texts := p.x.ticks()
	for k, x := range values {
		at := p.project(x, p.y.middle).x
		rule(x, vector{at, 0}, vector{at, side})
		if l, ok := p.claim(label{vector{at, side + fontSize}, 0, texts[k]}); ok {
			p.write(l)
		}
	}
	values, texts = p.y.ticks()
	for k, y := range values {
		at := p.project(p.x.middle, y).y
		rule(y, vector{0, at}, vector{side, at})
		p.write(label{vector{-8, at}, -1, texts[k]})
	}
	end := p.group(`fill="none" stroke="#868e96"`)
	p.shape("polygon", vector{0, 0}, vector{side, 0}, vector{side, side}, vector{0, side})
	end()
	end = p.group(`font-style="italic"`)
	p.write(label{vector{side + 10, side}, 1, xName})
	p.write(label{vector{0, -fontSize}, 0, yName})
	end()
	p.legend = side + 3*fontSize
}

// explain adds a line to the legend, and returns the place for its symbol.
func (p *plot) explain(text string) vector {
	if runes := []rune(text); len(runes) > maxLegendText {
		text = string(runes[:maxLegendText-1]) + "…"
	}
	at := vector{12, p.legend}
	p.write(label{at.plus(vector{22, 0}), 1, text})
	p.legend += 1.5 * fontSize
	return at
}

func (p *plot) drawSpots(spots []Spot) {
	scale, explained := max(0.4, min(1, 10/math.Sqrt(float64(len(spots))))), map[look]bool{}
	for _, s := range spots {
		if look := s.look(); !explained[look] {
			explained[look] = true
			p.symbol(p.explain(look.meaning), 1, look, look.meaning)
		}
		p.symbol(p.project(s.X, s.Y), scale, s.look(), s.Title)
	}
	if len(spots) == 0 {
		p.explain("no solution to show")
	}
}

// ComplexPlane draws values of the named variable.
func ComplexPlane(name string, values []Spot) ([]byte, error) {
	p, err := newPlot(values, 0.85, true)
	if err != nil {
		return nil, err
	}
	p.drawFrame("Re "+name, "Im "+name)
	p.drawSpots(values)
	return p.document("The values of " + name + " in the complex plane"), nil
}
