package geometry

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

var tight = Tolerance{Length: 1e-9, Angle: 1e-9}

func vec(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

func scatter(rng *rand.Rand) r3.Vec {
	return vec(rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64())
}

// inManyPlaces runs a test in the world frame and in seeded random ones.
func inManyPlaces(count int, test func(world Pose, rng *rand.Rand)) {
	rng := rand.New(rand.NewPCG(11, 12))
	test(Identity(), rng)
	for range count {
		test(Translation(r3.Scale(10, scatter(rng))).Mul(Rotation(scatter(rng))), rng)
	}
}

func placed(world Pose, e Entity) Entity {
	f := e.flat()
	return flat{f.dimension, world.Apply(f.point), r3.Scale(3, world.Rotate(f.axis))}.entity()
}

func sameEntity(a, b Entity) bool {
	return a.flat().dimension == b.flat().dimension && Coincident(a, b, tight)
}

var (
	xAxis  = Line{vec(5, 0, 0), vec(1, 0, 0)}
	floor  = Plane{vec(1, 2, 0), vec(0, 0, 1)}
	wall   = Plane{vec(7, 0, 3), vec(0, 1, 0)}
	origin = Point{}
)

func TestPairsOfEntities(t *testing.T) {
	for name, c := range map[string]struct {
		a, b       Entity
		distance   float64
		coincident bool
		shared     Entity
		image      Entity // of a on b
	}{
		"two points":         {Point{X: 3, Y: 4}, origin, 5, false, nil, origin},
		"one point":          {origin, origin, 0, true, origin, origin},
		"point off a line":   {Point{Y: 3, Z: 4}, xAxis, 5, false, nil, origin},
		"point on a line":    {origin, xAxis, 0, true, origin, origin},
		"point below":        {Point{Z: -2}, floor, 2, false, nil, origin},
		"plane on a point":   {floor, origin, 0, true, origin, origin},
		"reversed line":      {Line{vec(1, 0, 0), vec(-2, 0, 0)}, xAxis, 0, true, xAxis, xAxis},
		"parallel lines":     {Line{vec(9, 3, 4), vec(1, 0, 0)}, xAxis, 5, false, nil, xAxis},
		"crossing lines":     {Line{vec(1, 1, 0), vec(1, 1, 0)}, xAxis, 0, false, origin, xAxis},
		"skew lines":         {Line{vec(0, 4, 2), vec(0, 1, 0)}, xAxis, 2, false, nil, origin},
		"line in a plane":    {xAxis, floor, 0, true, xAxis, xAxis},
		"line over a plane":  {Line{vec(0, 0, 2), vec(1, 0, 0)}, floor, 2, false, nil, xAxis},
		"sloping line":       {Line{vec(2, 0, 2), vec(1, 0, 1)}, floor, 0, false, origin, xAxis},
		"upright line":       {Line{vec(0, 0, 2), vec(0, 0, 1)}, floor, 0, false, origin, origin},
		"plane along a line": {wall, xAxis, 0, true, xAxis, xAxis},
		"plane across":       {Plane{vec(0, 1, 1), vec(1, 0, 0)}, xAxis, 0, false, origin, origin},
		"reversed plane":     {Plane{vec(4, 4, 0), vec(0, 0, -1)}, floor, 0, true, floor, floor},
		"parallel planes":    {Plane{vec(4, 4, 3), vec(0, 0, 1)}, floor, 3, false, nil, floor},
		"sloping plane":      {Plane{vec(3, 1, 1), vec(0, 1, -1)}, floor, 0, false, xAxis, floor},
		"upright plane":      {wall, floor, 0, false, xAxis, xAxis},
	} {
		inManyPlaces(20, func(world Pose, _ *rand.Rand) {
			a, b := placed(world, c.a), placed(world, c.b)
			if got := Project(a, b, tight); !sameEntity(got, placed(world, c.image)) {
				t.Fatalf("%s: projection %v", name, got)
			}
			for range 2 {
				if got := Distance(a, b, tight); math.Abs(got-c.distance) > 1e-12 {
					t.Fatalf("%s: distance %v, want %v", name, got, c.distance)
				}
				if Coincident(a, b, tight) != c.coincident {
					t.Fatalf("%s: coincident is not %v", name, c.coincident)
				}
				got, ok := Intersection(a, b, tight)
				if ok != (c.shared != nil) || ok && !sameEntity(got, placed(world, c.shared)) {
					t.Fatalf("%s: intersection %v, %v", name, got, ok)
				}
				if onA, onB := CommonPerpendicular(a, b, tight); !Coincident(onA, a, tight) || !Coincident(onB, b, tight) {
					t.Fatalf("%s: common perpendicular from %v to %v", name, onA, onB)
				}
				a, b = b, a
			}
		})
	}
}

func TestCommonPerpendicularIsAcrossBothLines(t *testing.T) {
	inManyPlaces(200, func(_ Pose, rng *rand.Rand) {
		a, b := Line{scatter(rng), scatter(rng)}, Line{scatter(rng), scatter(rng)}
		from, to := CommonPerpendicular(a, b, tight)
		segment := Line{r3.Vec(from), r3.Sub(r3.Vec(to), r3.Vec(from))}
		if !Coincident(from, a, tight) || !Coincident(to, b, tight) || !Perpendicular(segment, a, tight) || !Perpendicular(segment, b, tight) {
			t.Fatalf("%v is not the common perpendicular of %v and %v", segment, a, b)
		}
	})
}

func TestAngles(t *testing.T) {
	for _, c := range []struct {
		a, b                    Directed
		angle                   float64
		parallel, perpendicular bool
	}{
		{xAxis, Line{Direction: vec(-1, 0, 0)}, math.Pi, true, false},
		{xAxis, Line{Direction: vec(-1, 1, 0)}, 3 * math.Pi / 4, false, false},
		{xAxis, Line{Direction: vec(1, 1e-8, 0)}, 1e-8, false, false},
		{xAxis, Line{vec(0, 0, 1), vec(0, 1, 0)}, math.Pi / 2, false, true},
		{xAxis, floor, 0, true, false},
		{Line{Direction: vec(math.Sqrt(3), 0, 1)}, floor, math.Pi / 6, false, false},
		{Line{Direction: vec(0, 0, -1)}, floor, -math.Pi / 2, false, true},
		{wall, floor, math.Pi / 2, false, true},
		{floor, floor, 0, true, false},
	} {
		inManyPlaces(20, func(world Pose, _ *rand.Rand) {
			a, b := placed(world, c.a).(Directed), placed(world, c.b).(Directed)
			if math.Abs(Angle(a, b)-c.angle) > 1e-14 || Angle(b, a) != Angle(a, b) ||
				Parallel(a, b, tight) != c.parallel || Perpendicular(a, b, tight) != c.perpendicular {
				t.Fatalf("%+v: angle %v, parallel %v, perpendicular %v", c, Angle(a, b), Parallel(a, b, tight), Perpendicular(a, b, tight))
			}
		})
	}
}

func TestSignedAngleUndoesARotation(t *testing.T) {
	inManyPlaces(200, func(_ Pose, rng *rand.Rand) {
		axis, from, want := scatter(rng), scatter(rng), 6*rng.Float64()-3
		to := r3.Add(Rotation(r3.Scale(want, r3.Unit(axis))).Rotate(from), axis)
		if got := SignedAngle(from, to, axis); math.Abs(got-want) > 1e-12 {
			t.Fatalf("got %v, want %v", got, want)
		}
		if out, back := SignedAngle(axis, to, axis), SignedAngle(from, r3.Scale(-3, axis), axis); out != 0 || back != 0 {
			t.Fatalf("from and to the axis itself: %v and %v", out, back)
		}
	})
}

func TestNearlyParallelLinesMeetOnlyBeyondTheTolerance(t *testing.T) {
	other := Line{vec(5, 1, 0), vec(1, 1e-6, 0)}
	loose, strict := Distance(xAxis, other, Tolerance{Angle: 1e-5}), Distance(xAxis, other, Tolerance{Angle: 1e-7})
	if math.Abs(loose-1) > 1e-9 || strict != 0 {
		t.Errorf("got %v and %v, want 1 and 0", loose, strict)
	}
}

func TestFits(t *testing.T) {
	for name, c := range map[string]struct {
		points              []r3.Vec
		collinear, coplanar bool
	}{
		"none":        {nil, false, false},
		"one":         {[]r3.Vec{{}}, true, true},
		"repeated":    {[]r3.Vec{{X: 1}, {X: 1}, {X: 1}, {X: 1}}, true, true},
		"line":        {[]r3.Vec{{}, {X: 3, Y: 1e-10}, {X: -1}, {X: 7}}, true, true},
		"thin sheet":  {[]r3.Vec{{}, {X: 3, Y: 1e-7}, {X: -1}, {X: 7}}, false, true},
		"thin solid":  {[]r3.Vec{{}, {X: 1}, {Y: 1}, {X: 1, Y: 1, Z: 1e-7}}, false, false},
		"not defined": {[]r3.Vec{{}, {X: math.NaN()}}, false, false},
	} {
		inManyPlaces(20, func(world Pose, _ *rand.Rand) {
			points := moveAll(world, c.points)
			line, collinear := Collinear(points, tight)
			plane, coplanar := Coplanar(points, tight)
			if collinear != c.collinear || coplanar != c.coplanar {
				t.Fatalf("%s: collinear %v, coplanar %v", name, collinear, coplanar)
			}
			for _, p := range points {
				if collinear && !Coincident(Point(p), line, tight) || coplanar && !Coincident(Point(p), plane, tight) {
					t.Fatalf("%s: %v is off %v or %v", name, p, line, plane)
				}
			}
			if name == "line" && r3.Dot(line.Direction, world.X) < 0.99 {
				t.Fatalf("%v does not run from the first point to the last", line)
			}
		})
	}
}

func TestConcurrent(t *testing.T) {
	inManyPlaces(50, func(world Pose, rng *rand.Rand) {
		var lines []Line
		for range 2 + rng.IntN(4) {
			d := scatter(rng)
			lines = append(lines, Line{r3.Add(world.Origin, d), r3.Scale(-2, d)})
		}
		if got, ok := Concurrent(lines, tight); !ok || !sameEntity(got, Point(world.Origin)) {
			t.Fatalf("got %v, %v, want %v", got, ok, world.Origin)
		}
		axis := Line{world.Origin, world.X}
		for name, c := range map[string]struct {
			lines []Line
			want  bool
		}{
			"none":     {nil, false},
			"coaxial":  {[]Line{axis, {world.Apply(vec(4, 0, 0)), r3.Scale(-1, world.X)}}, true},
			"parallel": {[]Line{axis, {world.Apply(vec(0, 1, 0)), world.X}}, false},
			"skew":     {[]Line{axis, {world.Apply(vec(0, 1e-7, 0)), world.Z}}, false},
		} {
			if _, ok := Concurrent(c.lines, tight); ok != c.want {
				t.Fatalf("%s: got %v", name, ok)
			}
		}
	})
}

func moveAll(world Pose, points []r3.Vec) []r3.Vec {
	moved := make([]r3.Vec, len(points))
	for i, p := range points {
		moved[i] = world.Apply(p)
	}
	return moved
}
