package picture

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// A vector is a position or offset in pixels, with y pointing down.
type vector struct{ x, y float64 }

func (a vector) plus(b vector) vector   { return vector{a.x + b.x, a.y + b.y} }
func (a vector) times(k float64) vector { return vector{float64(a.x * k), float64(a.y * k)} } // unfused, so alike on all processors

const (
	fontSize   = 14
	glyphWidth = 8 // a generous average, for the size of the picture
	margin     = 16
)

type box struct{ min, max vector }

func (a box) meets(b box) bool {
	return a.min.x < b.max.x && b.min.x < a.max.x && a.min.y < b.max.y && b.min.y < a.max.y
}

// A canvas collects SVG elements, and the box that holds them.
type canvas struct {
	box
	body     bytes.Buffer
	reserved []box // by symbols and labels
}

func (c *canvas) include(p vector) {
	c.min = vector{min(c.min.x, p.x), min(c.min.y, p.y)}
	c.max = vector{max(c.max.x, p.x), max(c.max.y, p.y)}
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}

// group opens a group with the given attributes, and returns the call that closes it.
func (c *canvas) group(attributes string) (end func()) {
	fmt.Fprintf(&c.body, "<g %s>\n", attributes)
	return func() { c.body.WriteString("</g>\n") }
}

// shape draws a polygon or a polyline.
func (c *canvas) shape(element string, corners ...vector) {
	points := make([]string, len(corners))
	for k, p := range corners {
		c.include(p)
		points[k] = fmt.Sprintf("%.1f,%.1f", p.x, p.y)
	}
	fmt.Fprintf(&c.body, "<%s points=\"%s\"/>\n", element, strings.Join(points, " "))
}

// A label is one line of text, vertically centred at a position. It starts
// there if side is positive, ends there if negative, and is centred otherwise.
type label struct {
	at   vector
	side float64
	text string
}

func (l label) box() box {
	width := float64(glyphWidth * utf8.RuneCountInString(l.text))
	left := l.at.x - width/2*float64(1-cmp.Compare(l.side, 0))
	return box{vector{left, l.at.y - fontSize/2}, vector{left + width, l.at.y + fontSize/2}}
}

func (c *canvas) write(l label) {
	c.include(l.box().min)
	c.include(l.box().max)
	anchor := [...]string{"end", "middle", "start"}[1+cmp.Compare(l.side, 0)]
	fmt.Fprintf(&c.body, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", l.at.x, l.at.y+fontSize/3, anchor, escape(l.text))
}

// claim reserves the room of the first label that covers nothing reserved so far.
func (c *canvas) claim(choices ...label) (label, bool) {
	for _, l := range choices {
		if !slices.ContainsFunc(c.reserved, l.box().meets) {
			c.reserved = append(c.reserved, l.box())
			return l, true
		}
	}
	return label{}, false
}

// symbol draws a mark, with a title that viewers show under the pointer.
func (c *canvas) symbol(p vector, scale float64, look look, title string) {
	c.include(p)
	c.reserved = append(c.reserved, box{p.plus(vector{-5, -5}), p.plus(vector{5, 5})})
	fmt.Fprintf(&c.body, "<%s transform=\"translate(%.1f %.1f) scale(%.2f)\"><title>%s</title></%s>\n",
		look.element+" "+look.attributes, p.x, p.y, scale, escape(title), look.element)
}

func (c *canvas) document(title string) []byte {
	x, y := math.Floor(c.min.x)-margin, math.Floor(c.min.y)-margin
	width, height := math.Ceil(c.max.x)+margin-x, math.Ceil(c.max.y)+margin-y
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%[3]g" height="%[4]g" viewBox="%[1]g %[2]g %[3]g %[4]g" font-family="sans-serif" font-size="%[5]d" stroke-linejoin="round">
<title>%[6]s</title>
<rect x="%[1]g" y="%[2]g" width="%[3]g" height="%[4]g" fill="#fff"/>
%[7]s</svg>
`, x, y, width, height, fontSize, escape(title), c.body.Bytes())
}
