package picture

import (
	"slices"
	"strconv"
)

type style int

const (
	trivial style = iota
	multiple
	coprime
	nontrivial
	minimal
)

type look struct{ meaning, element, attributes string }

func (s style) look() look {
	const diamond = `d="M0-7 7 0 0 7-7 0z" `
	return [...]look{
		trivial:    {"trivial cross-derivative", "circle", `r="4" fill="#fff" stroke="#555" stroke-width="1.5"`},
		multiple:   {"lead, not minimal", "circle", `r="5.5" fill="#9cc0e8" stroke="#1f4e8c"`},
		coprime:    {"nontrivial, but coprime", "path", diamond + `fill="#fff" stroke="#d9480f" stroke-width="1.5"`},
		nontrivial: {"nontrivial cross-derivative", "path", diamond + `fill="#d9480f" stroke="#fff"`},
		minimal:    {"lead", "circle", `r="6" fill="#1f4e8c" stroke="#fff"`},
	}[s]
}

const (
	pairStroke = `fill="none" stroke="#d9480f" stroke-width="1.6"`
	maxLabels  = 40 // marks in a picture that names them
)

// A view is a diagram on its way to a canvas.
type view struct {
	*diagram
	canvas
	unit       float64   // pixels between ticks
	directions [3]vector // of the axes
}

func (d *diagram) draw() []byte {
	longest := slices.MaxFunc(d.axes, func(a, b axis) int { return a.end() - b.end() }).end()
	v := &view{diagram: d}
	if len(d.axes) == 2 {
		v.unit = float64(min(max(440/longest, 12), 64))
		v.directions = [3]vector{{1, 0}, {0, -1}}
		v.drawRegion()
	} else {
		// Not isometric, where μ would hide behind xyzμ.
		v.unit = float64(min(max(300/longest, 12), 80))
		v.directions = [3]vector{{-0.64, 0.46}, {0.96, 0.26}, {0, -0.92}}
		v.drawSolid()
	}
	v.drawAxes()
	v.drawMarks()
	if len(d.marks) <= maxLabels {
		v.drawLabels()
	}
	v.drawLegend()
	return v.document("The staircase of the leading monomials")
}

func (v *view) project(p point) (at vector) {
	for k, direction := range v.directions {
		at = at.plus(direction.times(v.unit * float64(p[k])))
	}
	return at
}

// cell draws the unit square at p that is spanned by axes a and b.
func (v *view) cell(p point, a, b int) {
	q, r, s := p, p, p
	q[a]++
	r[a]++
	r[b]++
	s[b]++
	v.shape("polygon", v.project(p), v.project(q), v.project(r), v.project(s))
}

// drawRegion shades the monomials outside the ideal, in two variables.
func (v *view) drawRegion() {
	width, top := v.axes[0].end(), v.axes[1].end()
	outline := []vector{v.project(point{width, 0}), {}}
	for x := range width {
		y := v.height(point{x}, 1)
		outline = append(outline, v.project(point{x, y}), v.project(point{x + 1, y}))
	}
	end := v.group(`fill="#cfdcec"`)
	v.shape("polygon", outline...)
	end()
	defer v.group(`stroke="#7d93b0" stroke-opacity="0.35"`)()
	for x := range width {
		v.shape("polyline", v.project(point{x, 0}), v.project(point{x, top}))
	}
	for y := range top {
		v.shape("polyline", v.project(point{0, y}), v.project(point{width, y}))
	}
}

// drawSolid draws a cube for each monomial outside the ideal, in three
// variables. The viewer is inside the ideal, so no face hides another.
func (v *view) drawSolid() {
	for normal, fill := range []string{"#b7c9e0", "#cfdcec", "#eaf0f8"} {
		a, b := (normal+1)%3, (normal+2)%3
		var walls, faces []point
		for k := range v.axes[a].end() * v.axes[b].end() {
			var p point
			p[a], p[b] = k/v.axes[b].end(), k%v.axes[b].end()
			if p[normal] = v.height(p, normal); p[normal] == 0 {
				walls = append(walls, p)
			} else {
				faces = append(faces, p)
			}
		}
		draw := func(attributes string, cells []point) {
			defer v.group(attributes)()
			for _, p := range cells {
				v.cell(p, a, b)
			}
		}
		draw(`fill="none" stroke="#8fa3bd" stroke-opacity="0.2"`, walls)
		draw(`fill="`+fill+`" stroke="#8fa3bd" stroke-width="0.8"`, faces)
	}

	// A dotted line ties each mark that floats above the surface to the point below it.
	defer v.group(`stroke="#555" stroke-dasharray="1.5 3"`)()
	for _, m := range v.marks {
		if len(v.marks) <= maxLabels && v.floats(m.at) {
			v.shape("polyline", v.project(m.at), v.project(point{m.at[0], m.at[1], v.height(m.at, 2)}))
		}
	}
}

// floats reports whether no cube or coordinate plane touches p.
func (v *view) floats(p point) bool {
	return min(p[0], p[1], p[2]) > 0 && v.height(point{p[0] - 1, p[1] - 1}, 2) < p[2]
}

func (v *view) drawAxes() {
	for k, a := range v.axes {
		var from, to point
		if to[k] = a.end(); len(v.axes) == 3 {
			from[k] = v.height(from, k) // the rest is inside the solid
		}
		tip := v.project(to).plus(v.directions[k].times(24))
		end := v.group(`stroke="#333"`)
		v.shape("polyline", v.project(from), tip)
		end()
		end = v.group(`font-style="italic"`)
		v.write(label{tip.plus(v.directions[k].times(12)), v.directions[k].x, a.name})
		end()
	}
	if len(v.axes) == 3 {
		return // ticks would lie inside the solid
	}
	defer v.group(`fill="#666"`)()
	for k, a := range v.axes {
		offset := [2]vector{{0, 18}, {-12, 0}}[k]
		for position, e := range a.ticks {
			var p point
			p[k] = position
			if tick, ok := v.claim(label{v.project(p).plus(offset), offset.x, strconv.Itoa(e)}); ok {
				v.write(tick)
			}
		}
	}
}

func (v *view) drawMarks() {
	end := v.group(pairStroke)
	for _, ends := range v.pairs {
		v.shape("polyline", v.project(ends[0]), v.project(ends[1]))
	}
	end()
	for _, m := range v.marks {
		v.symbol(v.project(m.at), min(1, v.unit/24), m.style.look(), v.monomial(m.at)+": "+m.style.look().meaning)
	}
}

// drawLabels names the marks that have room for it, leads first.
func (v *view) drawLabels() {
	var labels []label
	for _, m := range slices.Backward(v.marks) {
		var choices []label
		for _, offset := range []vector{{7, -11}, {-7, -11}, {7, 12}, {-7, 12}} {
			choices = append(choices, label{v.project(m.at).plus(offset), offset.x, v.monomial(m.at)})
		}
		if l, ok := v.claim(choices...); ok {
			labels = append(labels, l)
		}
	}
	// Each is written twice, first as a halo that lifts it off the lines.
	for _, attributes := range []string{`fill="#fff" stroke="#fff" stroke-width="3" opacity="0.8"`, `fill="#1a1a1a"`} {
		end := v.group(attributes)
		for _, l := range labels {
			v.write(l)
		}
		end()
	}
}

func (v *view) drawLegend() {
	at := vector{v.max.x + 32, v.min.y + 24}
	caption := func(text string) {
		v.write(label{at.plus(vector{16, 0}), 1, text})
		at.y += 24
	}
	for s := minimal; s >= trivial; s-- {
		if slices.ContainsFunc(v.marks, func(m mark) bool { return m.style == s }) {
			v.symbol(at, 1, s.look(), s.look().meaning)
			caption(s.look().meaning)
		}
	}
	if len(v.pairs) > 0 {
		end := v.group(pairStroke)
		v.shape("polyline", at.plus(vector{-8, 0}), at.plus(vector{8, 0}))
		end()
		caption("pair to treat")
	}
	end := v.group(`fill="#cfdcec" stroke="#8fa3bd"`)
	v.shape("polygon", at.plus(vector{-6, -6}), at.plus(vector{6, -6}), at.plus(vector{6, 6}), at.plus(vector{-6, 6}))
	end()
	caption("multiple of no lead")
	if slices.ContainsFunc(v.axes, func(a axis) bool { return slices.Max(a.ticks) >= a.end() }) {
		caption("not to scale")
	}
}
