// Package export writes an assembled mechanism as a model for another program: MJCF,
// for the simulator MuJoCo. What each part becomes is set out in docs/importing.md.
package export

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/text/expr"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// Model is a mechanism in another program's format.
type Model struct {
	// Text is the whole file.
	Text []byte
	// Notes say where it differs from the mechanism, and what to check before using it.
	Notes []string
}

// MJCF returns the mechanism as a MuJoCo model, whose reference pose is the analysed
// one. A constraint is never left out: if MJCF cannot state one, or the mechanism does
// not assemble, the error is of type [mechanisms.Errors].
func MJCF(ctx context.Context, analysis *mobility.Analysis) (*Model, error) {
	if freedom.Of(analysis) == nil {
		return nil, freedom.ErrNotAnalysed
	}
	x := newExporter(analysis)
	if !x.result.Assembled {
		x.refuse(nil, "run analyze to see why, or repair", "the mechanism cannot be assembled, so there is no pose to export")
		return nil, x.faults
	}
	actuated := x.actuatedVariables(ctx, analysis.Mobility.Useful)
	x.findBounds()
	if x.splitJoints(actuated); x.faults == nil {
		x.limitBalls()
		x.growTree(actuated)
		x.addCouplings()
		x.addLimits()
		x.checkSize()
	}
	if x.faults != nil {
		slices.SortStableFunc(x.faults, func(a, b *mechanisms.Error) int {
			return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
		})
		return nil, x.faults
	}
	x.addShapes()
	x.addSites()
	x.addActuators(actuated)
	x.noteDifferences(analysis)
	return &Model{Text: x.document(), Notes: x.notes}, ctx.Err()
}

// exporter holds one model while it is made. Places and directions are those in the
// world at the start pose, and lengths are in the file's unit, until they are written.
type exporter struct {
	*model.Model
	mechanism *mechanisms.Mechanism
	result    *freedom.Result
	start     closure.StillPose
	// metres is the length of the file's unit, and radius that of a link's bars.
	metres, radius float64

	// chains has the primitives of each joint, and ofVariable that of each variable,
	// which is nil for the angles of a ball or a rod that nothing names.
	chains     [][]*primitive
	ofVariable []*primitive
	world      *body
	ofLink     []*body
	gauges     map[gaugeKey]gauge
	// bounds are the limits on quantities, but for the cones of balls.
	bounds []bound
	cones  []cone

	bodyNames, jointNames, siteNames, tendonNames, equalityNames names
	sites                                                        map[model.Ref]string
	sharers                                                      map[string]int // how many links have a feature of each name
	tendons, equalities, actuators                               []*element

	notes  []string
	faults mechanisms.Errors
}

func newExporter(analysis *mobility.Analysis) *exporter {
	r := freedom.Of(analysis)
	// The graph's model has the sides of its contacts and its initial values settled.
	m := r.Graph.Model
	unit, _ := expr.FindUnit(m.Units.Length)
	metre, _ := expr.FindUnit("m")
	return &exporter{
		Model: m, mechanism: analysis.Mechanism, result: r, start: r.Graph.StillAt(r.Q),
		metres: unit.Size / metre.Size, radius: barRadius(m),
		gauges: map[gaugeKey]gauge{}, sites: map[model.Ref]string{},
		bodyNames: names{"world": true}, jointNames: names{}, siteNames: names{}, tendonNames: names{}, equalityNames: names{},
	}
}

// refuse records what cannot be exported, at the place in the file to which some keys lead.
func (x *exporter) refuse(keys []string, remedy, format string, args ...any) {
	fault := &mechanisms.Error{File: model.FileOf(x.mechanism, keys...), Problem: fmt.Sprintf(format, args...), Remedy: remedy}
	fault.Line, fault.Column = model.Locate(x.mechanism, keys...)
	x.faults = append(x.faults, fault)
}

// keysOfJoint returns those that lead to a joint, or to one of its keys.
func (x *exporter) keysOfJoint(j *model.Joint, below ...string) []string {
	if x.Form == model.DHLoop {
		row := slices.IndexFunc(x.Joints, func(other model.Joint) bool { return other.Name == j.Name })
		return append([]string{"loop", fmt.Sprint(row + 1)}, below...)
	}
	return append([]string{"joints", j.Name}, below...)
}

func (x *exporter) note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(x.notes, note) {
		x.notes = append(x.notes, note)
	}
}

// checkSize refuses what MuJoCo would not load.
func (x *exporter) checkSize() {
	// Its XML reader takes 500 levels, or 100 in some builds. Four go to the elements
	// around the bodies and within them.
	const deepest, deepestInAll = 496, 96
	if depth := x.world.depth(); depth > deepest {
		x.refuse(nil, "export it in parts", "its bodies would be nested %d deep, and MuJoCo reads no more than %d", depth, deepest)
	} else if depth > deepestInAll {
		x.note("The bodies are nested %d deep, and some builds of MuJoCo read no more than %d.", depth, deepestInAll)
	}
	if x.radius*x.metres/2 < shortestShape {
		x.refuse([]string{"units"}, "give it a larger unit of length, which changes no motion", "the mechanism is too small for MuJoCo, whose lengths are in metres")
	}
}

func (x *exporter) noteDifferences(analysis *mobility.Analysis) {
	if x.Loads != nil {
		x.note("The loads are left out, since the masses are only those of the shapes.")
	}
	if analysis.Status == mobility.Shaky {
		x.note("The mechanism is shaky, so MuJoCo's soft equalities will let it move a little.")
	}
	if len(analysis.Doubts) > 0 {
		x.note("The verdict is uncertain. %s", strings.Join(analysis.Doubts, " "))
	}
}
