package picture

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A Node is a condition in a tree of cases.
type Node struct {
	Depth    int // 0 for the children of the root
	Text     string
	Verdict  string // of a leaf
	Doubtful bool   // the verdict is not final
}

// The measures of a tree, in pixels but for the last two.
const (
	rowHeight  = 30
	indent     = 28
	digitWidth = 9 // which is more than the average
	padding    = 6
	lineRunes  = 72
	mostLines  = 4
)

// Tree draws nodes, given from the top down with each before its children, as an
// outline: long conditions would not fit side by side.
func Tree(title string, nodes []Node) []byte {
	var c canvas
	c.write(label{vector{-padding, 0}, 1, title})
	parents, y := []float64{0}, 0.0 // the heights of the ancestors of the next node
	rows, right := make([]label, len(nodes)), 0.0
	for i, n := range nodes {
		y += rowHeight
		depth := min(max(n.Depth, 0), len(parents)-1)
		x := float64(depth * indent)
		end := c.group(`fill="none" stroke="#888"`)
		c.shape("polyline", vector{x, parents[depth] + fontSize/2 + 3}, vector{x, y}, vector{x + indent - 2*padding, y})
		end()
		for k, line := range wrap(strings.Replace(n.Text, " != ", " ≠ ", 1)) {
			if k > 0 {
				y += fontSize + 4
			}
			rows[i] = label{vector{x + indent - padding, y}, 1, line}
			c.write(rows[i])
			right = max(right, rows[i].at.x+float64(digitWidth*utf8.RuneCountInString(line)))
		}
		parents = append(parents[:depth+1], y)
	}
	for i, n := range nodes {
		if n.Verdict != "" {
			c.verdict(rows[i], label{vector{right + indent, rows[i].at.y}, 1, n.Verdict}, n.Doubtful)
		}
	}
	return c.document(title)
}

// verdict draws a label in a box, and a dotted line to it from the end of a row.
func (c *canvas) verdict(row, l label, doubtful bool) {
	fill, stroke := "#e3eefa", "#3b6ea5"
	if doubtful {
		fill, stroke = "#fdf0dc", "#c77700"
	}
	low, high := l.box().min.plus(vector{-padding, -4}), l.box().max.plus(vector{padding, 4})
	end := c.group(`stroke="#bbb" stroke-dasharray="2 4"`)
	c.shape("polyline", vector{row.box().max.x + padding, l.at.y}, vector{low.x, l.at.y})
	end()
	end = c.group(fmt.Sprintf(`fill="%s" stroke="%s"`, fill, stroke))
	c.shape("polygon", low, vector{high.x, low.y}, high, vector{low.x, high.y})
	end()
	c.write(l)
}

// wrap breaks a text at spaces where it can, and leaves out the middle of one that is too long.
func wrap(text string) (lines []string) {
	for rest := []rune(text); len(rest) > 0; {
		cut := min(len(rest), lineRunes)
		for k := cut - 1; len(rest) > lineRunes && k > lineRunes/2; k-- {
			if rest[k] == ' ' {
				cut = k + 1
				break
			}
		}
		lines, rest = append(lines, strings.TrimSpace(string(rest[:cut]))), rest[cut:]
	}
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1:mostLines-1], "… "+lines[len(lines)-1])
	}
	return lines
}
