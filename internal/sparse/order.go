package sparse

import (
	"container/heap"
	"maps"
	"slices"
)

// denseBelow is the number of columns up to which ordering gains nothing.
const denseBelow = 10

// eliminate orders the columns by least degree, so that the factor of mᵀm
// stays sparse. It returns the order and, for each column in that order, the
// later columns that it is joined to once its turn comes.
func eliminate(m *Matrix) (order []int, joined [][]int) {
	done := make([]bool, m.Cols)
	if m.Cols > denseBelow {
		order, joined = leastDegreeFirst(m, done)
	}
	start := len(order)
	for column := range m.Cols {
		if !done[column] {
			order = append(order, column)
		}
	}
	for i := start; i < m.Cols; i++ {
		joined = append(joined, order[i+1:])
	}
	return order, joined
}

// leastDegreeFirst eliminates columns until those left all touch each other.
func leastDegreeFirst(m *Matrix, done []bool) (order []int, joined [][]int) {
	neighbours := make([]map[int]bool, m.Cols)
	for i := range neighbours {
		neighbours[i] = map[int]bool{}
	}
	join := func(clique []int) {
		for _, a := range clique {
			for _, b := range clique {
				if a != b {
					neighbours[a][b] = true
				}
			}
		}
	}
	for _, b := range m.Blocks {
		join(b.Columns)
	}
	var queue degreeQueue
	for column := range m.Cols {
		heap.Push(&queue, degree{column, len(neighbours[column])})
	}
	for queue.Len() > 0 {
		next := heap.Pop(&queue).(degree)
		if done[next.column] || next.count != len(neighbours[next.column]) {
			continue
		}
		if next.count == m.Cols-len(order)-1 {
			break
		}
		clique := slices.Collect(maps.Keys(neighbours[next.column]))
		done[next.column] = true
		order, joined = append(order, next.column), append(joined, clique)
		join(clique)
		for _, column := range clique {
			delete(neighbours[column], next.column)
			heap.Push(&queue, degree{column, len(neighbours[column])})
		}
	}
	return order, joined
}

type degree struct{ column, count int }

// degreeQueue is a heap in a total order, so the result is the same on every run.
type degreeQueue []degree

func (q degreeQueue) Len() int      { return len(q) }
func (q degreeQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q degreeQueue) Less(i, j int) bool {
	return q[i].count < q[j].count || q[i].count == q[j].count && q[i].column < q[j].column
}
func (q *degreeQueue) Push(x any) { *q = append(*q, x.(degree)) }
func (q *degreeQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
