package schreyer

import (
	"cmp"
	"context"
	"slices"

	"github.com/groebner/groebner/internal/algebra/monomial"
	"github.com/groebner/groebner/internal/field/matrix"
	"github.com/groebner/groebner/internal/run/parallel"
)

// cancel pairs elements of level k with elements of the level before, along the pivots
// of the constant entries. Each pair spans a trivial summand of the complex.
func (r *run[T]) cancel(ctx context.Context, k int) error {
	if k == 1 && r.KeepBase {
		return nil
	}
	var groups []group[T]
	for _, block := range r.levels[k].blocks {
		if r.census[k-1][r.levels[k].elements[block[0]].degree] > 0 {
			groups = append(groups, r.groups(k, block)...)
		}
	}
	slices.SortStableFunc(groups, func(a, b group[T]) int { return len(b.rows) - len(a.rows) })
	pivots := make([][]vector[T], len(groups))
	err := parallel.For(ctx, r.threads, len(groups), func(_, i int) (err error) {
		pivots[i], err = r.eliminate(ctx, k, groups[i])
		return err
	})
	r.pivots[k] = slices.Concat(pivots...)
	return err
}

// A group is rows that share no column with the rest of their block. Under a finer
// grading, as binomials have, a block falls into many.
type group[T comparable] struct {
	*vocabulary
	members   []int32
	rows      []matrix.Sparse[T]
	columns   []monomial.ID // the constants first
	constants int
}

// row returns the terms of an image that are left once the level before has lost its
// sources; unless maps are wanted, only the constants.
func (r *run[T]) row(k int, v vector[T]) (row matrix.Sparse[T]) {
	add := func(id monomial.ID, c T) {
		if t := &v.terms[id]; (t.constant || r.Maps) && !r.sources[k-1][t.component] {
			row.Append(id, c)
		}
	}
	add(v.lead, r.field.One())
	for i, id := range v.tail.Cols {
		add(id, v.tail.Coefs[i])
	}
	return row
}

// groups returns the groups of a block that have constants.
func (r *run[T]) groups(k int, block []int32) []group[T] {
	words := r.images[k][block[0]].vocabulary
	rows, classes := make([]matrix.Sparse[T], len(block)), newForest(len(block))
	owners := make([]int32, len(words.terms)) // by term: 1 + the first row that has it
	var used []monomial.ID
	for i, member := range block {
		row := r.row(k, r.images[k][member])
		if !slices.ContainsFunc(row.Cols, func(id monomial.ID) bool { return words.terms[id].constant }) {
			continue
		}
		rows[i] = row
		for _, id := range row.Cols {
			if owners[id] == 0 {
				owners[id], used = int32(i+1), append(used, id)
			}
			classes.join(int32(i), owners[id]-1)
		}
	}
	// The pivots depend on the order of the constants alone, and that is the frame's.
	priority := func(id monomial.ID) int32 {
		if t := words.terms[id]; t.constant {
			return -1 - t.component
		}
		return 0
	}
	slices.SortFunc(used, func(a, b monomial.ID) int { return cmp.Or(cmp.Compare(priority(a), priority(b)), cmp.Compare(a, b)) })
	groups, places := make([]group[T], len(block)), make([]int32, len(words.terms))
	for _, id := range used {
		g := &groups[classes.root(owners[id]-1)]
		places[id], g.columns, g.vocabulary = int32(len(g.columns)), append(g.columns, id), words
		if words.terms[id].constant {
			g.constants++
		}
	}
	for i, row := range rows {
		if g := &groups[classes.root(int32(i))]; len(row.Cols) > 0 {
			renumber(&row, places)
			g.members, g.rows = append(g.members, block[i]), append(g.rows, row)
		}
	}
	return slices.DeleteFunc(groups, func(g group[T]) bool { return g.constants == 0 })
}

// eliminate marks the pairs of a group. If maps are wanted, it returns for each target
// the combination of the sources' images that has it as its lead, and no other target
// of its degree.
func (r *run[T]) eliminate(ctx context.Context, k int, g group[T]) (pivots []vector[T], err error) {
	echelon := matrix.NewEchelon(r.field, len(g.columns), func(int) {})
	for i := 0; i < len(g.rows) && echelon.Rank() < g.constants && ctx.Err() == nil; i++ {
		for j, column := range g.rows[i].Cols {
			echelon.Row[column] = g.rows[i].Coefs[j]
		}
		if column := echelon.Add(); column >= g.constants {
			echelon.Retract(column)
		} else if column >= 0 {
			r.sources[k][g.members[i]], r.targets[k-1][g.terms[g.columns[column]].component] = true, true
		}
	}
	for column := 0; r.Maps && column < g.constants && ctx.Err() == nil; column++ {
		if echelon.Pivot(column) >= 0 {
			v := vector[T]{vocabulary: g.vocabulary, lead: g.columns[column]}
			for later, c := range echelon.Reduced(column) {
				v.tail.Append(g.columns[later], c)
			}
			pivots = append(pivots, v)
		}
	}
	return pivots, ctx.Err()
}

// A forest is disjoint sets, as trees of parents.
type forest []int32

func newForest(n int) forest {
	f := make(forest, n)
	for i := range f {
		f[i] = int32(i)
	}
	return f
}

func (f forest) root(i int32) int32 {
	for f[i] != i {
		f[i] = f[f[i]]
		i = f[i]
	}
	return i
}

func (f forest) join(i, j int32) { f[f.root(i)] = f.root(j) }
