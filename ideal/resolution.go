package ideal

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/groebner/groebner/buchberger"
	"github.com/groebner/groebner/poly"
)

// A Resolution is an exact sequence of free modules F0 ← F1 ← F2 ← ... ← 0, whose first
// map has the cokernel that was resolved. [Ideal.Resolve] makes one.
type Resolution struct {
	// Betti[k] counts the generators of Fk by degree. Only F0 can have none.
	Betti []map[int64]int

	// Maps, if they were asked for, has one list fewer than Betti. Maps[k][j] is the image
	// in Fk of the j-th generator of the next module. Generators go by increasing
	// degree, except that those of F0 keep their order.
	Maps [][]poly.Vector

	// Minimal says that the input was homogeneous, and that no map has a constant entry
	// other than 0. The Betti numbers then belong to the quotient. For other input the
	// degrees only bound those of the images, and a shorter resolution may exist.
	Minimal bool

	// Proved says that nothing was left to chance or taken on trust.
	Proved bool

	// Stats describes the Gröbner basis from which the resolution was made.
	Stats buchberger.Stats
}

// Ranks returns those of the free modules, from F0 on.
func (r *Resolution) Ranks() []int {
	ranks := make([]int, len(r.table()))
	for k, betti := range r.table() {
		for _, n := range betti {
			ranks[k] += n
		}
	}
	return ranks
}

func (r *Resolution) table() []map[int64]int {
	if r == nil {
		return nil
	}
	return r.Betti
}

// rows returns, in order, each d for which some Fk has a generator of degree d + k.
func (r *Resolution) rows() []int64 {
	rows := map[int64]bool{}
	for k, betti := range r.table() {
		for degree := range betti {
			rows[degree-int64(k)] = true
		}
	}
	return slices.Sorted(maps.Keys(rows))
}

// Regularity returns the Castelnuovo–Mumford regularity of the quotient: the last row
// of the Betti table. That of an ideal is one more than that of its quotient. There is
// none if the quotient is 0, or r is not minimal.
func (r *Resolution) Regularity() (regularity int64, ok bool) {
	if rows := r.rows(); len(rows) > 0 && r.Minimal {
		return rows[len(rows)-1], true
	}
	return 0, false
}

// maxEmptyRows is the longest gap that a Betti table shows.
const maxEmptyRows = 8

// String returns the Betti table. Column k, row d counts the generators of Fk that have
// the degree d + k. More than eight empty rows together are left out.
func (r *Resolution) String() string {
	cells := [][]string{{""}, {"total:"}}
	for k, rank := range r.Ranks() {
		cells[0], cells[1] = append(cells[0], strconv.Itoa(k)), append(cells[1], strconv.Itoa(rank))
	}
	rows := r.rows()
	for i, last := range rows {
		first := last
		if i > 0 && last-rows[i-1] <= maxEmptyRows+1 {
			first = rows[i-1] + 1
		}
		for d := first; d <= last; d++ {
			cells = append(cells, r.row(d))
		}
	}
	lines := make([]string, len(cells))
	for column := range cells[0] {
		width := 0
		for _, row := range cells {
			width = max(width, len(row[column]))
		}
		for i, row := range cells {
			lines[i] += fmt.Sprintf("%*s", width+min(column, 1), row[column])
		}
	}
	return strings.Join(lines, "\n")
}

func (r *Resolution) row(d int64) []string {
	cells := []string{fmt.Sprint(d, ":")}
	for k, betti := range r.Betti {
		cell := "."
		if n := betti[d+int64(k)]; n != 0 {
			cell = strconv.Itoa(n)
		}
		cells = append(cells, cell)
	}
	return cells
}
