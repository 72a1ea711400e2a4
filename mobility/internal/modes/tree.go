package modes

// Trees of the constraint graph.

import (
	"cmp"
	"slices"

	"linkwise/internal/model"
	"linkwise/internal/numeric/partition"
	"linkwise/mobility/internal/algebra"
	"linkwise/mobility/internal/closure"
)

// growTree spans the links without the omitted joints, preferring those that are
// wholly held, then those without a ball, then those near the ground. It reports
// which it took.
func (l *linkage) growTree(omitted []bool) (inTree []bool) {
	m := l.model
	depth := make([]int, len(m.Links))
	for _, c := range closure.NewGraph(m).Tree {
		depth[c.To.Link] = depth[c.From.Link] + 1
	}
	order, cost := make([]int, len(m.Joints)), make([][2]int, len(m.Joints))
	for i := range m.Joints {
		j := &m.Joints[i]
		order[i], cost[i][1] = i, depth[j.A.Link]+depth[j.B.Link]
		if algebra.HasBall(j) {
			cost[i][0] = j.Freedoms
		} else if slices.Contains(l.known[j.First:j.First+j.Freedoms], nil) {
			cost[i][0] = 1
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(cost[a][0]-cost[b][0], cost[a][1]-cost[b][1]) })
	inTree = make([]bool, len(m.Joints))
	tied := partition.New(len(m.Links))
	for _, i := range order {
		inTree[i] = !omitted[i] && tied.Join(m.Joints[i].A.Link, m.Joints[i].B.Link)
	}
	l.tree = spanningTree(attachments(m), m.Ground, func(joint int) bool { return inTree[joint] })
	l.parent = slices.Repeat([]int{-1}, len(m.Links))
	for at, c := range l.tree {
		l.parent[c.To.Link] = at
	}
	return inTree
}

// attachments returns the crossings that leave each link.
func attachments(m *model.Model) [][]closure.Crossing {
	leaving := make([][]closure.Crossing, len(m.Links))
	for i, j := range m.Joints {
		leaving[j.A.Link] = append(leaving[j.A.Link], closure.Crossing{Joint: i, From: j.A, To: j.B, Forward: true})
		leaving[j.B.Link] = append(leaving[j.B.Link], closure.Crossing{Joint: i, From: j.B, To: j.A})
	}
	return leaving
}

// spanningTree returns a tree of the allowed joints that grows from a link.
func spanningTree(leaving [][]closure.Crossing, root int, allowed func(joint int) bool) (tree []closure.Crossing) {
	seen := map[int]bool{root: true}
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for _, c := range leaving[queue[0]] {
			if allowed(c.Joint) && !seen[c.To.Link] {
				seen[c.To.Link], tree, queue = true, append(tree, c), append(queue, c.To.Link)
			}
		}
	}
	return tree
}
