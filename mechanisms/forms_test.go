package mechanisms_test

// Each of the three forms becomes the right links and joints.

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints"
	"linkwise/joints/geometry"
)

var x, y, z = r3.Vec{X: 1}, r3.Vec{Y: 1}, r3.Vec{Z: 1}

func TestFeatures(t *testing.T) {
	m := load(t, `
links:
  arm:
  base: {p: [1, 2], q: {at: [1, 2, 3], axis: -y}, r: {axis: [2, 0, 0], ref: [1, 0, 1]}}
ground: base
joints: {j: {type: hinge, between: [base.p, arm.origin]}}`)
	for name, want := range map[string]geometry.Pose{
		"base.p": {X: z, Y: x, Z: y, Origin: r3.Vec{X: 1, Y: 2}},
		"base.q": {X: r3.Vec{Y: -1}, Y: z, Z: r3.Vec{X: -1}, Origin: r3.Vec{X: 1, Y: 2, Z: 3}},
		"base.r": {X: x, Y: z, Z: r3.Vec{Y: -1}},
		"base":   {X: z, Y: x, Z: y},
	} {
		nearPose(t, name, m.Frame(must(m.FindFeature(name))), want)
	}
	if m.Ground != 1 || m.Name != "test" || m.Tolerance != 1e-6 || m.Joints[0].Type != joints.R {
		t.Errorf("wrong model: %+v", m)
	}
	if m.Links[0].Features[0].Implicit || !m.Links[1].Features[3].Implicit {
		t.Error("an origin is implicit exactly when nothing joins it")
	}
	if m := load(t, "links: [alone]"); len(m.Links) != 1 || len(m.Joints) != 0 {
		t.Errorf("wrong model of one link: %+v", m)
	}
}

func TestVariablesAreZeroAsDrawn(t *testing.T) {
	const place = ", at: [1, 2, 3], axis: [1, 2, 2]"
	values := map[string]float64{
		"type: H, pitch: 1 in" + place:                                  25.4,
		"type: U, axis2: [2, -1, 0]" + place:                            0,
		"type: U, ref: x" + place:                                       0,
		"type: line-on-plane, axis2: [0, 1, -1]" + place:                0,
		"type: angle, value: 40" + place:                                40 * degree,
		"type: angle, axis2: x" + place:                                 math.Acos(1.0 / 3),
		"type: angle, axis: z, axis2: -z":                               math.Pi,
		"type: distance, at: [1, 1, 1], at2: [3, 4, 7]":                 7,
		"type: point-line-distance, at: [3, 4, 1], at2: [0, 0, 1]":      5,
		"type: point-plane-distance, at: [1, 1, 1], at2: [1, 1, 7]":     -6,
		"type: point-plane-distance, at2: [0, 0, 0], at: [0, 0, 2 cm] ": 20,
	}
	for _, name := range []string{"R", "P", "C", "Tp", "G", "S", "T", "X", "U", "F", "point-on-line", "point on plane", "LN-ON-PLN", "parallel", "perpendicular"} {
		values["type: "+name+place] = 0
	}
	for keys, value := range values {
		t.Run(keys, func(t *testing.T) {
			m := load(t, pair(keys))
			near(t, "the value", m.Joints[0].Value, value)
			closedAsDrawn(t, m, m.Joints[0], make([]float64, len(m.Variables)))
		})
	}
	m := load(t, pair("type: U, axis: z, axis2: -y"))
	nearVec(t, "the second axis", m.Frame(m.Joints[0].B).X, r3.Vec{Y: -1})
	m = load(t, "links: [a, b]\njoints: {j: {type: U, between: [a.origin, b], axis: x}}")
	nearVec(t, "the axis of the one bare link", m.Frame(m.Joints[0].B).X, x)
}

func TestDrawnFeaturesServeOtherJoints(t *testing.T) {
	m := load(t, `
links: [a, b, c, d]
joints:
  early: {type: S, between: [c.n, d.m]}
  n: {type: R, between: [a, b, c], at: [5, 0], limits: [-30, 1 rad]}
  m: {type: P, between: [a.n, d], at: [7, 0]}`)
	var got string
	for _, j := range m.Joints {
		got += j.Name + ":" + m.FeatureName(j.A) + "," + m.FeatureName(j.B) + " "
	}
	if want := "early:c.n,d.m n:a.n,b.n n_c:a.n,c.n m:a.n,d.m "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if must(m.FindFeature("c.n_c")) != m.Joints[2].B {
		t.Error("c.n_c is not the feature by which n_c holds c")
	}
	v := m.Variables[must(m.FindVariable("n_c"))]
	near(t, "the least angle", v.Min, -30*degree)
	near(t, "the greatest angle", v.Max, 1)
}

func TestNamesWithDotsAndBlanks(t *testing.T) {
	m := load(t, `
links: {"rev. 2": {pin 1.5: [1, 0]}, b: {p: [2, 0]}}
joints: {j.1: {type: C, between: [rev. 2.pin 1.5, b.p]}}`)
	if got := m.FeatureName(m.Joints[0].A); got != "rev. 2.pin 1.5" || must(m.FindVariable(" j.1.THETA")) != 1 {
		t.Errorf("wrong names: %s, %s", got, visibleVariables(m))
	}
	_, err := m.FindVariable("j.1")
	wantError(t, err, "use j.1.x or j.1.theta")
	_, err = m.FindVariable("j.1.thta")
	wantError(t, err, `did you mean "j.1.theta"?`)
	_, err = m.FindFeature("b.P")
	wantError(t, err, `did you mean "b.p"?`)
	_, err = m.FindDimension("r")
	wantError(t, err, "defines no dimensions")
}

func TestLoopFollowsDenavitHartenberg(t *testing.T) {
	m := load(t, `
loop:
  - {type: C, theta: 20, d: 3, a: 5, alpha: 40}
  - {joint: screw, link: nut, type: H, pitch: 4, theta: -70, d: 1, a: 2, alpha: 90}
  - {type: P, a: 7, limits: {x: [0, 1 in]}}`)
	row := func(theta, d, a, alpha float64) geometry.Pose {
		return geometry.Rotation(r3.Vec{Z: theta}).Mul(geometry.Translation(r3.Vec{X: a, Z: d})).Mul(geometry.Rotation(r3.Vec{X: alpha}))
	}
	q := []float64{1.5, 0.3, math.Pi, -2}
	for i, want := range []geometry.Pose{row(20*degree+0.3, 4.5, 5, 40*degree), row(110*degree, 3, 2, 90*degree), row(0, -2, 7, 0)} {
		j := m.Joints[i]
		nearPose(t, j.Name, m.Frame(j.A).Mul(j.Pair.Pose(q[j.First:], nil)).Mul(m.Frame(j.B).Inverse()), want)
		if j.A.Link != (i+2)%3 || j.B.Link != i {
			t.Errorf("%s joins links %d and %d", j.Name, j.A.Link, j.B.Link)
		}
	}
	nearPose(t, "nut as drawn", m.Links[1].Drawn, row(20*degree, 3, 5, 40*degree).Mul(row(-70*degree, 1, 2, 90*degree)))
	nearPose(t, "the ground", m.Links[m.Ground].Drawn, geometry.Identity())
	if got := visibleVariables(m); got != "j1.x j1.theta screw.theta j3.x" || m.Links[m.Ground].Name != "l3" || m.Variables[3].Max != 25.4 {
		t.Errorf("wrong loop: %s", got)
	}
	if axis := m.Frame(must(m.FindFeature("nut.screw"))).X; axis != y {
		t.Errorf("a twist of 90° gives the axis %v, want exactly y", axis)
	}
}

func TestPlanarFramework(t *testing.T) {
	m := load(t, triangle+"fixed: A\nstart: {B: [4, 4], ab.theta: 50}")
	if got := visibleVariables(m); got != "ab.theta bc.theta ca.theta B.x B.y C.x C.y" || m.Form != model.PlanarBars || len(m.Relations) != 0 {
		t.Fatalf("wrong framework: %s", got)
	}
	ab := math.Atan2(4, 3)
	q := []float64{ab, -ab, math.Pi, -math.Pi, -math.Pi / 2, math.Pi / 2, 4, 5, 1, 5}
	for _, j := range m.Joints {
		closedAsDrawn(t, m, j, q[j.First:])
	}
	if want := (model.Bar{Name: "ca", P: 3, Q: 1, Length: 4, Joint: 5}); m.Bars[2] != want {
		t.Errorf("got %+v, want %+v", m.Bars[2], want)
	}
	if d := dimension(m, "ab"); d.Value != 5 || d.Quantity != model.Length || d.Derived || d.Expression != "sqrt((4 - 1)^2 + (5 - 1)^2)" {
		t.Errorf("the sketched length is %+v", d)
	}
	if m.FeatureName(m.Start.Positions[0].Feature) != "B" || must(m.FindVariable("ab")) != m.Start.Values[0].Variable || m.Size() != 5 {
		t.Errorf("wrong start or size: %+v, %v", m.Start, m.Size())
	}
	_, err := m.FindVariable("ab.B.theta")
	wantError(t, err, "there is no variable")
}

// The relations of an unfixed framework hold at the sketch, and no rigid motion
// satisfies them all.
func TestUnfixedFrameworkIsHeldStill(t *testing.T) {
	for text, want := range map[string]int{
		triangle: 3,
		"points: {p: [1, 2, 3], q: [2, 4, 5]}\nbars: {a: [p, q]}":                                                             5,
		"points: {ground: [9, 9, 1], p: [1, 2, 3], q: [2, 4, 5], r: [3, 6, 7]}\nbars: {a: [p, q], b: [q, r], c: [r, ground]}": 6,
	} {
		m := load(t, text)
		if len(m.Relations) != want || m.Links[0].Name == m.Links[1].Name {
			t.Fatalf("got %d relations, want %d, in %s", len(m.Relations), want, text)
		}
		rates := mat.NewDense(want, 6, nil)
		for i, relation := range m.Relations {
			var weights r3.Vec
			j := m.Joints[m.Variables[relation.Terms[0].Variable].Joint]
			for _, term := range relation.Terms {
				weights = r3.Add(weights, r3.Scale(term.Weight, []r3.Vec{x, y, z}[term.Variable-j.First]))
			}
			at := m.Links[j.B.Link].Drawn.Origin
			closedAsDrawn(t, m, j, []float64{at.X, at.Y, at.Z})
			near(t, "the relation at the sketch", r3.Dot(weights, at), relation.Value)
			near(t, "the norm of the weights", r3.Norm(weights), 1)
			moment := r3.Cross(at, weights)
			rates.SetRow(i, []float64{weights.X, weights.Y, weights.Z, moment.X, moment.Y, moment.Z})
		}
		var svd mat.SVD
		if !svd.Factorize(rates, mat.SVDNone) || svd.Rank(1e-6) != want {
			t.Errorf("the relations are not independent in %s", text)
		}
	}
}

func TestSpatialBarIsADistance(t *testing.T) {
	m := load(t, "points: {p: [0, 0, 0], q: [2, 3, 6], r: [4, 6, 12]}\nbars: {a: [p, q], b: {between: [q, r], length: 2 * a}}")
	j := m.Joints[m.Bars[1].Joint]
	if j.Name != "b" || j.Type != joints.Distance || !j.Hidden || len(m.Relations) != 6 || visibleVariables(m) != "p.x p.y p.z q.x q.y q.z r.x r.y r.z" {
		t.Errorf("wrong framework: %+v", m)
	}
	near(t, "the length", j.Value, 14)
}
