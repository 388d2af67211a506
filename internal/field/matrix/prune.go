package matrix

// A Usage says, for each row of a Matrix, whether an elimination has needed it.
type Usage []bool

func (u Usage) mark(nonzero []uint16, inLanes uint16) {
	for i := range u {
		u[i] = u[i] || nonzero[i]&inLanes != 0
	}
}

// Prune returns a copy of m with only the rows in u, and by how much the numbers
// of the free columns have fallen.
//
// The free columns all remain, in order. Columns that have lost their pivot come
// after them: where the same rows suffice, those reduce to zero.
func (m *Matrix) Prune(u Usage) (pruned *Matrix, shift uint32) {
	const unnumbered = ^uint32(0)
	columns := make([]uint32, m.columns)
	var count uint32
	for col := range columns {
		columns[col] = unnumbered
		if col >= m.pivots() || u[m.targets+col] {
			columns[col] = count
			count++
		}
	}
	shift = uint32(m.columns) - count
	renumber := func(col uint32) uint32 {
		if columns[col] == unnumbered {
			columns[col] = count
			count++
		}
		return columns[col]
	}

	var rows []Row
	targets := 0
	tails := make([][]uint32, m.families) // the longest that is needed
	for i, r := range m.rows {
		if u[i] {
			rows = append(rows, r)
			if i < m.targets {
				targets++
			}
			if len(r.Tail) > len(tails[r.Family]) {
				tails[r.Family] = r.Tail
			}
		}
	}
	for family, tail := range tails {
		tails[family] = make([]uint32, len(tail))
		for j, col := range tail {
			tails[family][j] = renumber(col)
		}
	}
	for i := range rows {
		r, tail := &rows[i], tails[rows[i].Family]
		r.Tail = tail[len(tail)-len(r.Tail):]
		if r.Lead != NoLead {
			r.Lead = renumber(r.Lead)
		}
	}
	return New(rows, targets, int(count), m.families), shift
}
