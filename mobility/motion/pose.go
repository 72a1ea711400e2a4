package motion

// One pose, reached continuously from the start.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/run/progress"
	"linkwise/joints/geometry"
	"linkwise/mobility"
	"linkwise/mobility/internal/closure"
	"linkwise/mobility/internal/freedom"
)

// PoseOptions choose a pose.
type PoseOptions struct {
	// At gives values to variables, which move to them together and in
	// proportion. The file's holds apply, and any other freedom stays where it
	// starts. With none, the pose is the analysed one.
	At []Setting
	// Branch is as in [Options].
	Branch int
}

// Setting gives a variable a value, in the file's units.
type Setting struct {
	Name  string
	Value float64
}

// Pose is where every link of a mechanism is. It does not change once made.
type Pose struct {
	model    *model.Model
	index    *model.Index
	q        []float64
	links    []geometry.Pose
	measures []float64
	size     float64
}

// PoseAt moves the mechanism from the analysed pose, along its branch, until the
// variables have the values asked for. It fails as [Sweep] does, and also if a
// dead point or a joint's limit is in the way. With no settings, any mechanism
// that can be assembled has a pose.
func PoseAt(ctx context.Context, analysis *mobility.Analysis, options PoseOptions) (*Pose, error) {
	if len(options.At) == 0 {
		r := freedom.Of(analysis)
		if r == nil {
			return nil, errNotAnalysed
		} else if !r.Assembled {
			return nil, errors.New("there is no pose: the mechanism is unassemblable")
		}
		return (&sweep{graph: r.Graph}).poseOf(r.Q), nil
	}
	asked := Options{Branch: options.Branch}
	for _, s := range options.At {
		if strings.TrimSpace(s.Name) == "" {
			return nil, fmt.Errorf("the value %v belongs to no variable; name one", s.Value)
		}
		asked.Drives = append(asked.Drives, Drive{Variable: s.Name, From: &s.Value, To: &s.Value})
	}
	result, request, err := begin(ctx, analysis, asked)
	if err != nil {
		return nil, err
	}
	progress.Start(ctx, "Following the motion", 0)
	c, q, err := reach(ctx, result, request)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, err
	}
	return c.poseOf(q), nil
}

// reach returns the variables at which the drives of a request begin, and the
// sweep on which the first driver alone moves through there.
func reach(ctx context.Context, r *freedom.Result, request *request) (*sweep, []float64, error) {
	// A sweep needs its first driver to go somewhere, though it is not followed.
	first := &request.drives[0]
	goal, scale := *first.From, r.Graph.Scale[first.Variable]
	beyond := goal + scale
	first.To = &beyond
	c, t, err := prepare(ctx, r, request)
	if err != nil {
		return nil, nil, err
	}
	c.grid.ends = ends{goal, goal}
	if c.path, err = c.pathOverRange(t); err != nil {
		return nil, nil, err
	}
	if !near(c.path.from, goal, scale) {
		return nil, nil, c.outOfReach(first.Variable, goal, c.path.from)
	}
	q, s := make([]float64, len(r.Q)), c.path.arcs[0]
	t.curve.Pose(q, s.Piece, s.From)
	return c, q, nil
}

// poseOf works out the links and measures for closed variables.
func (c *sweep) poseOf(q []float64) *Pose {
	m := c.graph.Model
	r := &reader{sweep: c, curve: c.newCurve(), movements: make([]closure.Movement, len(m.Links))}
	r.curve.Set(q)
	p := &Pose{model: m, index: m.Index(), q: q, links: slices.Clone(r.curve.Links()), size: c.graph.Size}
	for i := range m.Measures {
		p.measures = append(p.measures, r.measure(&m.Measures[i])[0])
	}
	return p
}

// Link returns where a link is in the world. It fails if there is no such link.
func (p *Pose) Link(name string) (geometry.Pose, error) {
	i, err := p.index.Link(name)
	if err != nil {
		return geometry.Pose{}, err
	}
	return p.links[i], nil
}

// Value returns a measure, a variable, or a feature's world coordinate such as
// "rod.tip.x", in the file's units. A signed measure is within half a turn of
// zero. It fails if the name is none of these.
func (p *Pose) Value(name string) (float64, error) {
	m := p.model
	if i := slices.IndexFunc(m.Measures, func(own model.Measure) bool { return own.Name == name }); i >= 0 {
		return p.shown(p.measures[i], m.Measures[i].Angle), nil
	}
	i, err := p.index.Variable(name)
	if err == nil {
		return p.shown(p.q[i], m.Variables[i].Angle), nil
	}
	for axis, suffix := range []string{".x", ".y", ".z"} {
		if feature, cut := strings.CutSuffix(name, suffix); cut {
			if ref, err := p.index.Feature(feature); err == nil {
				at := p.links[ref.Link].Apply(m.Frame(ref).Origin)
				return p.shown([3]float64{at.X, at.Y, at.Z}[axis], false), nil
			}
		}
	}
	if _, noJoint := p.index.Joint(name); noJoint == nil {
		return 0, err // it lists the joint's variables
	}
	return 0, model.Missing("variable, measure or coordinate", name, p.names)
}

// names returns those that have a value.
func (p *Pose) names() (names []string) {
	m := p.model
	for _, v := range m.Variables {
		if !v.Hidden {
			names = append(names, v.Name)
		}
	}
	for _, measure := range m.Measures {
		names = append(names, measure.Name)
	}
	for i, link := range m.Links {
		for k := range link.Features {
			if name := m.FeatureName(model.Ref{Link: i, Feature: k}); !link.Hidden {
				names = append(names, name+".x", name+".y", name+".z")
			}
		}
	}
	return names
}

// shown returns an angle or a length in the file's units.
func (p *Pose) shown(value float64, angle bool) float64 {
	if angle {
		return roundConverted(chop(value, 1) / p.model.Units.Radians)
	}
	return chop(value, p.size)
}
