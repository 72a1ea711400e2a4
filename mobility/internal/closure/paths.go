package closure

import "slices"

// pathSearch finds shortest paths among the joints added so far. Closing each
// new joint by the shortest path through the earlier ones gives loops that are
// independent and short, and so a sparse Jacobian.
//
// It searches from both ends and always widens the cheaper side, so a ground
// with thousands of joints is met rather than expanded.
type pathSearch struct {
	attached [][]int
	round    int
	seen     [2][]int // the round in which each end reached a link
	via      [2][]int // the joint by which it did
}

func newPathSearch(links int) *pathSearch {
	s := &pathSearch{attached: make([][]int, links)}
	for side := range 2 {
		s.seen[side], s.via[side] = make([]int, links), make([]int, links)
	}
	return s
}

func (s *pathSearch) add(g *Graph, joint int) {
	j := &g.Model.Joints[joint]
	s.attached[j.A.Link] = append(s.attached[j.A.Link], joint)
	s.attached[j.B.Link] = append(s.attached[j.B.Link], joint)
}

// shortest returns a shortest path between two distinct, connected links.
func (s *pathSearch) shortest(g *Graph, from, to int) []Crossing {
	meeting := s.meet(g, from, to)
	var path []Crossing
	for link := meeting; link != from; {
		joint := s.via[0][link]
		link = g.cross(joint, link).To.Link
		path = append(path, g.cross(joint, link))
	}
	slices.Reverse(path)
	for link := meeting; link != to; link = path[len(path)-1].To.Link {
		path = append(path, g.cross(s.via[1][link], link))
	}
	return path
}

// meet returns the first link that both ends reach.
func (s *pathSearch) meet(g *Graph, from, to int) int {
	s.round++
	s.seen[0][from], s.seen[1][to] = s.round, s.round
	fronts := [2][]int{{from}, {to}}
	for {
		side := 0
		if s.cost(fronts[1]) < s.cost(fronts[0]) {
			side = 1
		}
		var next []int
		for _, link := range fronts[side] {
			for _, joint := range s.attached[link] {
				far := g.cross(joint, link).To.Link
				if s.seen[side][far] == s.round {
					continue
				}
				s.seen[side][far], s.via[side][far] = s.round, joint
				if s.seen[1-side][far] == s.round {
					return far
				}
				next = append(next, far)
			}
		}
		fronts[side] = next
	}
}

func (s *pathSearch) cost(front []int) (joints int) {
	for _, link := range front {
		joints += len(s.attached[link])
	}
	return joints
}
