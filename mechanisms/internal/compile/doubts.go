package compile

import (
	"math"

	"linkwise/internal/model"
	"linkwise/internal/text/expr"
	"linkwise/mechanisms/internal/tree"
)

// Warnings of what is valid but looks like a slip.

// likeRadians reports whether a positive number is a simple fraction of one turn
// in radians, either computed, as pi / 5 is, or typed, as 1.57 is.
func likeRadians(x float64) bool {
	const (
		typed, computed = 1e-3, 1e-13 // how near, as fractions of x
		parts           = 5040        // a number with many divisors
	)
	near := func(step, within float64) bool { return math.Abs(math.Remainder(x, step)) <= within*x }
	if x > 2*math.Pi*(1+typed) || near(0.5, computed) {
		return false
	}
	return near(math.Pi/parts, computed) || near(math.Pi/4, typed) || near(math.Pi/6, typed)
}

// likelierUnit returns the other unit that a positive angle looks to be in, or "".
func likelierUnit(x float64, unit string) string {
	switch {
	case unit == "deg" && likeRadians(x):
		return "rad"
	case unit == "rad" && x >= 30 && math.Mod(x, 15) == 0:
		return "deg"
	}
	return ""
}

// doubtAngle warns, once in a file, if the angle e within n looks as if it were
// written in another unit than the file's.
func (b *builder) doubtAngle(e *expr.Node, n *tree.Node) {
	if b.doubted || e.Has(expr.WithUnit) {
		return
	}
	x, q, err := b.scope.evaluate(e, expr.Angle)
	if x = math.Abs(x); err != nil || q == expr.Angle || x == 0 {
		return
	}
	meant := likelierUnit(x, b.Units.Angle)
	if meant == "" {
		return
	}
	b.doubted = true
	unit, _ := expr.FindUnit(meant)
	b.warn(n.Place, "the angle %.6g in %q is read in %s but looks like %s; if so, write %s after it or set units: {angle: %[5]s}",
		x, clip(n.Text), b.scope.units.Angle.Word, unit.Word, meant)
}

// doubtCommas warns of a position such as [1,5,2] that is the only one out of
// the plane, in a file that writes others with two coordinates and a blank.
func (b *builder) doubtCommas() {
	if b.flat == 0 || len(b.raised) != 1 {
		return
	}
	if n := b.raised[0]; n.MayHideDecimalComma() {
		b.warn(n.Place, "%s is read as three coordinates; if it has a decimal comma, write a point instead, and otherwise put blanks after the commas", clip(n.Flow()))
	}
}

// doubtContacts warns of a point on a line or a plane whose ends look swapped:
// the point has an axis that nothing uses, and the other end has none.
func (l *linkage) doubtContacts() {
	uses := map[model.Ref]int{}
	for _, e := range l.loose {
		uses[e.ref]++
	}
	for _, ref := range l.directed {
		uses[ref]++
	}
	directed := func(r model.Ref) bool {
		return l.Links[r.Link].Features[r.Feature].Written.Axis != atOrigin.Written.Axis
	}
	onlyFirst := [2]bool{true, false}
	for _, e := range l.loose {
		if j := &l.Joints[e.joint]; !e.second && j.Traits().BallAt == onlyFirst && uses[j.A] == 1 && directed(j.A) && !directed(j.B) {
			l.warn(e.node.Place, "joint %q takes %s as the point, so its axis is ignored, and %s has the default axis z; if they are swapped, name the point first",
				j.Name, l.FeatureName(j.A), l.FeatureName(j.B))
		}
	}
}
