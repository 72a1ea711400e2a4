// Package partition keeps track of which items have been joined to which.
package partition

// Partition divides the numbers from zero into disjoint sets.
type Partition []int

// New returns n sets of one item each.
func New(n int) Partition {
	p := make(Partition, n)
	for i := range p {
		p[i] = i
	}
	return p
}

// Find returns the item that stands for an item's set.
func (p Partition) Find(item int) int {
	for p[item] != item {
		p[item] = p[p[item]]
		item = p[item]
	}
	return item
}

// Join merges the sets of two items, and reports whether they were apart.
func (p Partition) Join(a, b int) bool {
	a, b = p.Find(a), p.Find(b)
	p[a] = b
	return a != b
}
