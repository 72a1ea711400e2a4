package compile

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/joints"
)

// findNormal returns the normal of the plane that the mechanism would move in: the
// axis of a hinge on the ground, or else of any other as it is drawn, or else z. Its
// largest component is positive.
func (b *builder) findNormal() r3.Vec {
	normal := alongZ
	if b.faults != nil {
		return normal // a joint may lack an end
	}
	for _, j := range slices.Backward(b.Joints) {
		if class := j.Class(); !b.Form.Bars() && (class == joints.R || class == joints.G || class == joints.C || class == joints.H) {
			normal = b.Links[j.A.Link].Drawn.Rotate(b.Frame(j.A).X)
		}
	}
	for _, j := range slices.Backward(b.Joints) {
		for _, end := range []model.Ref{j.A, j.B} {
			if end.Link == b.Ground && (j.Class() == joints.R || j.Class() == joints.G || j.Contact() != nil) {
				normal = b.Frame(end).X
			}
		}
	}
	largest := slices.MaxFunc([]float64{normal.X, normal.Y, normal.Z}, func(p, q float64) int { return cmp.Compare(math.Abs(p), math.Abs(q)) })
	return r3.Scale(math.Copysign(1, largest), normal)
}
