package sparse

import (
	"container/heap"
	"math"
)

// denseBelow is the number of columns up to which ordering gains nothing.
const denseBelow = 10

// entryCost is the number of updates that an entry of the pattern is counted as.
const entryCost = 30

// Fits reports whether the matrix can be factorised in about so many updates of
// its entries. It gives up at once when it cannot.
func (m *Matrix) Fits(updates int) bool {
	dense := func(n int) int { return n * n * n / 3 }
	if dense(m.Cols) <= updates {
		return true
	}
	order, _, spare := leastDegreeFirst(m, make([]bool, m.Cols), updates)
	return dense(m.Cols-len(order)) <= spare
}

// eliminate orders the columns by least degree, so that the factor of mᵀm
// stays sparse. It returns the order and, for each column in that order, the
// later columns that it is joined to once its turn comes.
func eliminate(m *Matrix) (order []int, joined [][]int) {
	done := make([]bool, m.Cols)
	if m.Cols > denseBelow {
		order, joined, _ = leastDegreeFirst(m, done, math.MaxInt)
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

// leastDegreeFirst eliminates columns until those left all touch each other, or
// the updates allowed run out. It returns those that are spare.
func leastDegreeFirst(m *Matrix, done []bool, updates int) (order []int, joined [][]int, spare int) {
	neighbours, marks, round := make([][]int, m.Cols), make([]int, m.Cols), 0
	// join makes neighbours of a set of columns, and drops those that are done.
	join := func(clique []int) {
		if updates -= len(clique) * len(clique); updates < 0 {
			return
		}
		for _, a := range clique {
			round++
			kept := neighbours[a][:0]
			for _, b := range neighbours[a] {
				if marks[b] = round; !done[b] {
					kept = append(kept, b)
				}
			}
			for _, b := range clique {
				if a != b && marks[b] != round {
					kept = append(kept, b)
				}
			}
			neighbours[a] = kept
		}
	}
	for _, b := range m.Blocks {
		// The pattern itself must fit in memory too, which is dearer than updates.
		updates -= entryCost * len(b.Columns) * len(b.Columns)
		join(b.Columns)
	}
	var queue degreeQueue
	for column := range m.Cols {
		heap.Push(&queue, degree{column, len(neighbours[column])})
	}
	for queue.Len() > 0 && updates >= 0 {
		next := heap.Pop(&queue).(degree)
		clique := neighbours[next.column]
		if done[next.column] || next.count != len(clique) {
			continue
		}
		if next.count == m.Cols-len(order)-1 {
			break
		}
		done[next.column] = true
		order, joined = append(order, next.column), append(joined, clique)
		join(clique)
		for _, column := range clique {
			heap.Push(&queue, degree{column, len(neighbours[column])})
		}
	}
	return order, joined, updates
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
