package buchberger

import (
	"cmp"

	"github.com/groebner/groebner/criteria"
	"github.com/groebner/groebner/internal/algebra"
	"github.com/groebner/groebner/internal/run/heap"
)

// A task is a candidate pair, or an input that has yet to enter the basis.
type task struct {
	degree int64 // of the lcm or, under Sugar, the sugar
	i, j   int32 // an input has its index in i, and j == noPair
	kind   criteria.Kind
}

const noPair = -1

func (t task) pair() criteria.Pair { return criteria.Pair{I: int(t.i), J: int(t.j), Kind: t.kind} }

// A queue yields tasks in groups that the selection does not tell apart.
type queue struct {
	groups  map[int64][]task // by degree
	degrees *heap.Heap[int64]

	// Where order within a degree matters, tasks wait here instead, by lcm.
	sorted *heap.Heap[task]
	same   func(a, b task) bool

	len int
}

// newDegreeQueue returns a queue whose groups are the tasks of one degree.
func newDegreeQueue() *queue {
	return &queue{groups: map[int64][]task{}, degrees: heap.New(cmp.Less[int64])}
}

// newSortedQueue returns a queue that yields tasks by degree, if byDegree, and
// then by the monomial that lcm writes for them. Groups tie in both; if single,
// they have one task each.
func newSortedQueue(ring *algebra.Ring, byDegree, single bool, lcm func(algebra.Monomial, task) algebra.Monomial) *queue {
	x, y := ring.One(), ring.One()
	compare := func(a, b task) int {
		if byDegree && a.degree != b.degree {
			return cmp.Compare(a.degree, b.degree)
		}
		return ring.Compare(lcm(x, a), lcm(y, b))
	}
	return &queue{
		sorted: heap.New(func(a, b task) bool { return compare(a, b) < 0 }),
		same:   func(a, b task) bool { return !single && compare(a, b) == 0 },
	}
}

func (q *queue) push(t task) {
	q.len++
	if q.sorted != nil {
		q.sorted.Push(t)
		return
	}
	group := q.groups[t.degree]
	if group == nil {
		q.degrees.Push(t.degree)
	}
	q.groups[t.degree] = append(group, t)
}

// pop removes the first group of a queue that is not empty.
func (q *queue) pop() []task {
	var group []task
	if q.sorted != nil {
		group = append(group, q.sorted.Pop())
		for q.sorted.Len() > 0 && q.same(group[0], q.sorted.Items()[0]) {
			group = append(group, q.sorted.Pop())
		}
	} else {
		degree := q.degrees.Pop()
		group = q.groups[degree]
		delete(q.groups, degree)
	}
	q.len -= len(group)
	return group
}
