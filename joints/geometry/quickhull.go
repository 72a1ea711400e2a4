package geometry

import (
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// The spatial hull is grown by the Quickhull method. Which side of a face a
// point lies on is decided exactly, on a fine integer grid: rounded answers can
// contradict each other when points are nearly coplanar, and tear the surface.

// lattice holds points with integer coordinates of at most gridBits bits, so
// that their differences are exact.
type lattice []r3.Vec

const gridBits = 50

// snap returns the points on a lattice that just holds them.
func snap(points []r3.Vec) lattice {
	var size float64
	for _, p := range points {
		size = max(size, r3.Norm(r3.Sub(p, points[0])))
	}
	_, exponent := math.Frexp(size)
	round := func(x float64) float64 { return math.Round(math.Ldexp(x, gridBits-exponent)) }
	snapped := make(lattice, len(points))
	for i, p := range points {
		p = r3.Sub(p, points[0])
		snapped[i] = r3.Vec{X: round(p.X), Y: round(p.Y), Z: round(p.Z)}
	}
	return snapped
}

// height returns how far a point is above a triangle, times twice the
// triangle's area. Its sign is exact.
func (l lattice) height(triangle [3]int, point int) float64 {
	corner := l[triangle[0]]
	u, v, w := r3.Sub(l[triangle[1]], corner), r3.Sub(l[triangle[2]], corner), r3.Sub(l[point], corner)
	terms := [6][3]float64{
		{u.X, v.Y, w.Z}, {u.Y, v.Z, w.X}, {u.Z, v.X, w.Y},
		{-u.Z, v.Y, w.X}, {-u.X, v.Z, w.Y}, {-u.Y, v.X, w.Z},
	}
	var sum, bulk float64
	for _, t := range terms {
		product := t[0] * t[1] * t[2]
		sum, bulk = sum+product, bulk+math.Abs(product)
	}
	if math.Abs(sum) >= 2e-15*bulk { // more than seven roundings can lose
		return sum
	}
	var exact, product, factor big.Int
	for _, t := range terms {
		product.SetInt64(1)
		for _, x := range t {
			product.Mul(&product, factor.SetInt64(int64(x)))
		}
		exact.Add(&exact, &product)
	}
	sum, _ = exact.Float64()
	return sum
}

// tetrahedron returns the outward faces of a large tetrahedron on the points,
// or nil if they span none.
func (l lattice) tetrahedron(all []int) [][3]int {
	a := farthest(l, r3.Norm2)
	b := farthest(l, func(p r3.Vec) float64 { return r3.Norm2(r3.Sub(p, l[a])) })
	c := farthest(l, func(p r3.Vec) float64 { return r3.Norm2(triangleNormal(l[a], l[b], p)) })
	d := farthest(all, func(p int) float64 { return math.Abs(l.height([3]int{a, b, c}, p)) })
	switch height := l.height([3]int{a, b, c}, d); {
	case height == 0:
		return nil
	case height > 0:
		b, c = c, b
	}
	return [][3]int{{a, b, c}, {b, a, d}, {c, b, d}, {a, c, d}}
}

// facet is a face of the growing hull.
type facet struct {
	corners [3]int
	outside []int // points above it that no other facet has claimed
	buried  bool
}

// shell is the growing hull.
type shell struct {
	points lattice
	facets []*facet
	owner  map[[2]int]*facet // of each directed edge
}

// quickhull returns the faces of the points' hull, or nil if it is flat.
func quickhull(points lattice) (faces [][3]int) {
	all := make([]int, len(points))
	for i := range all {
		all[i] = i
	}
	s := shell{points: points, owner: map[[2]int]*facet{}}
	s.add(points.tetrahedron(all), all)
	for i := 0; i < len(s.facets); i++ {
		if f := s.facets[i]; len(f.outside) > 0 {
			s.add(s.bury(f))
		}
	}
	for _, f := range s.facets {
		if !f.buried {
			faces = append(faces, f.corners)
		}
	}
	return faces
}

// add makes facets of the triangles, and shares out among them those of the
// points that are still outside.
func (s *shell) add(triangles [][3]int, points []int) {
	for _, corners := range triangles {
		f := &facet{corners: corners}
		for k := range corners {
			s.owner[[2]int{corners[k], corners[(k+1)%3]}] = f
		}
		points = slices.DeleteFunc(points, func(p int) bool {
			above := s.points.height(corners, p) > 0
			if above {
				f.outside = append(f.outside, p)
			}
			return above
		})
		s.facets = append(s.facets, f)
	}
}

// bury removes every facet that the highest point above the first one sees. It
// returns the cone from that point to the rim of the hole, and the other points
// that those facets held.
func (s *shell) bury(first *facet) (cone [][3]int, orphans []int) {
	apex := first.outside[farthest(first.outside, func(p int) float64 { return s.points.height(first.corners, p) })]
	first.buried = true
	seen := []*facet{first}
	for i := 0; i < len(seen); i++ {
		f := seen[i]
		orphans, f.outside = append(orphans, f.outside...), nil
		for k, from := range f.corners {
			to := f.corners[(k+1)%3]
			switch neighbour := s.owner[[2]int{to, from}]; {
			case neighbour.buried:
			case s.points.height(neighbour.corners, apex) > 0:
				neighbour.buried = true
				seen = append(seen, neighbour)
			default:
				cone = append(cone, [3]int{from, to, apex})
			}
		}
	}
	for _, f := range seen {
		for k, from := range f.corners {
			delete(s.owner, [2]int{from, f.corners[(k+1)%3]})
		}
	}
	return cone, slices.DeleteFunc(orphans, func(p int) bool { return p == apex })
}
