package geometry

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

// grid returns the integer points of a box, each of them twice.
func grid(nx, ny, nz int) (points []r3.Vec) {
	for i := range (nx + 1) * (ny + 1) * (nz + 1) {
		p := vec(float64(i%(nx+1)), float64(i/(nx+1)%(ny+1)), float64(i/(nx+1)/(ny+1)))
		points = append(points, p, p)
	}
	return points
}

// curve returns n points of a closed curve, evenly spaced in its angle.
func curve(n int, at func(sin, cos float64) r3.Vec) []r3.Vec {
	points := make([]r3.Vec, n)
	for i := range points {
		points[i] = at(math.Sincos(2 * math.Pi * float64(i) / float64(n)))
	}
	return points
}

func circle(n int, z float64) []r3.Vec {
	return curve(n, func(sin, cos float64) r3.Vec { return vec(cos, sin, z) })
}

func regularArea(n int) float64 { return float64(n) / 2 * math.Sin(2*math.Pi/float64(n)) }

func TestPlanarHulls(t *testing.T) {
	for name, c := range map[string]struct {
		points   []r3.Vec
		vertices int
		area     float64
	}{
		"nothing":         {nil, 0, 0},
		"upright segment": {grid(0, 0, 5), 1, 0},
		"segment":         {grid(9, 0, 0), 2, 0},
		"box":             {grid(4, 5, 2), 4, 20},
		"with a gap":      {append(grid(2, 3, 0), vec(math.NaN(), 0, 0)), 4, 6},
		"circle":          {circle(3000, 1), 3000, regularArea(3000)},
	} {
		inManyPlaces(20, func(world Pose, _ *rand.Rand) {
			plane := Plane{world.Origin, world.Z}
			hull := PlanarHull(moveAll(world, c.points), plane, tight)
			if len(hull.Vertices) != c.vertices || math.Abs(hull.Area()-c.area) > 1e-10 {
				t.Fatalf("%s: %d vertices and area %v", name, len(hull.Vertices), hull.Area())
			}
			for i, p := range hull.Vertices {
				turn := triangleNormal(p, hull.Vertices[(i+1)%c.vertices], hull.Vertices[(i+2)%c.vertices])
				if !Coincident(Point(p), plane, tight) || c.area > 0 && r3.Dot(turn, plane.Normal) <= 0 {
					t.Fatalf("%s: vertex %d is off the plane or turns clockwise", name, i)
				}
			}
		})
	}
}

func TestPlanarHullErrorsDoNotAddUpAlongACurve(t *testing.T) {
	const tolerance = 1e-3
	hull := PlanarHull(circle(5000, 0), floor, Tolerance{Length: tolerance})
	if lost := math.Pi - hull.Area(); len(hull.Vertices) > 100 || lost < 0 || lost > 2*math.Pi*tolerance {
		t.Errorf("%d vertices lose an area of %v", len(hull.Vertices), lost)
	}
}

func TestSpatialHulls(t *testing.T) {
	// The hull of this saddle curve lies between z = 2x²-1 and z = 1-2y².
	saddle := curve(3000, func(sin, cos float64) r3.Vec { return vec(cos, sin, cos*cos-sin*sin) })
	for name, c := range map[string]struct {
		points        []r3.Vec
		volume, error float64
	}{
		"box":    {grid(3, 4, 5), 60, 1e-10},
		"prism":  {append(circle(500, 0), circle(500, 2)...), 2 * regularArea(500), 1e-10},
		"wafer":  {append(circle(500, 0), vec(0, 0, 3e-7)), 1e-7 * regularArea(500), 1e-13},
		"saddle": {saddle, math.Pi, 1e-4},
	} {
		inManyPlaces(3, func(world Pose, _ *rand.Rand) {
			hull := SpatialHull(moveAll(world, c.points), tight)
			if math.Abs(hull.Volume()-c.volume) > c.error {
				t.Fatalf("%s: volume %v, want %v", name, hull.Volume(), c.volume)
			}
			checkClosed(t, hull)
		})
	}
}

// checkClosed fails unless the faces form one surface with no hole or handle.
func checkClosed(t *testing.T, hull Polyhedron) {
	t.Helper()
	edges := map[[2]int]int{}
	for _, f := range hull.Faces {
		for k := range f {
			edges[[2]int{f[k], f[(k+1)%3]}]++
		}
	}
	for e, count := range edges {
		if count != 1 || edges[[2]int{e[1], e[0]}] != 1 {
			t.Fatalf("edge %v does not join two faces", e)
		}
	}
	if euler := len(hull.Vertices) - len(edges)/2 + len(hull.Faces); euler != 2 {
		t.Fatalf("Euler's characteristic is %d", euler)
	}
}

func TestSpatialHullHoldsEveryPoint(t *testing.T) {
	inManyPlaces(50, func(_ Pose, rng *rand.Rand) {
		points := make([]r3.Vec, 4+rng.IntN(100))
		for i := range points {
			points[i] = scatter(rng)
		}
		hull := SpatialHull(points, tight)
		checkClosed(t, hull)
		for _, f := range hull.Faces {
			corner := hull.Vertices[f[0]]
			normal := triangleNormal(corner, hull.Vertices[f[1]], hull.Vertices[f[2]])
			for _, p := range points {
				if r3.Dot(normal, r3.Sub(p, corner)) > 1e-12 {
					t.Fatalf("%v is outside face %v", p, f)
				}
			}
		}
	})
}

func TestFlatSpatialHullsHaveNoFaces(t *testing.T) {
	for vertices, points := range map[int][]r3.Vec{0: nil, 1: grid(0, 0, 0), 2: grid(0, 6, 0), 4: grid(3, 0, 3)} {
		inManyPlaces(20, func(world Pose, _ *rand.Rand) {
			hull := SpatialHull(moveAll(world, points), tight)
			if len(hull.Vertices) != vertices || hull.Faces != nil || hull.Volume() != 0 {
				t.Fatalf("got %+v, want %d vertices alone", hull, vertices)
			}
		})
	}
}
