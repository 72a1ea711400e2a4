package report

// The drawings: the mechanism at its pose, its paths, and a strip of poses.

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/text/words"
	"linkwise/joints/geometry"
	"linkwise/mobility/motion"
	"linkwise/report/internal/document"
	"linkwise/report/internal/drawing"
	"linkwise/report/internal/ink"
	"linkwise/report/internal/prose"
)

const (
	crowd      = 48 // more joints or bars than this cannot all be labelled
	closeUp    = 13 // how many of a crowd are drawn large
	stripPoses = 8
	mostPaths  = 6
)

func single(figure ink.Figure, caption string) document.Figures {
	return document.Figures{Panels: []document.Panel{{Figure: figure}}, Caption: caption}
}

func (s *subject) poses(of func(link string) geometry.Pose) drawing.Poses {
	poses := make(drawing.Poses, len(s.model.Links))
	for i, link := range s.model.Links {
		poses[i] = of(link.Name)
	}
	return poses
}

func (s *subject) analysedPoses() drawing.Poses {
	return s.poses(func(link string) geometry.Pose {
		pose, _ := s.Pose(link) // every link of the model has one
		return pose
	})
}

func (s *subject) sampledPoses(sample motion.Sample) drawing.Poses {
	return s.poses(func(link string) geometry.Pose { return sample.Poses[link] })
}

// parts returns the number of joints or bars, and which of the two they are.
func (s *subject) parts() (int, string) {
	if s.model.Form.Bars() {
		return len(s.model.Bars), "bars"
	}
	return len(s.model.Joints), "joints"
}

// sketches returns a sketch of the whole mechanism, and one that can be
// labelled. They are the same unless the mechanism is a crowd.
func (s *subject) sketches() (whole, part *drawing.Sketch) {
	if s.whole != nil {
		return s.whole, s.part
	}
	poses := []drawing.Poses{s.analysedPoses()}
	for i := 0; i < len(s.samples); i += len(s.samples) / 24 {
		poses = append(poses, s.sampledPoses(s.samples[i]))
	}
	s.sketch(poses...)
	return s.whole, s.part
}

// sketch makes the sketches, to show the first pose well and have room for the others.
func (s *subject) sketch(poses ...drawing.Poses) {
	s.whole = drawing.New(s.model, poses...)
	s.part = s.whole
	if n, _ := s.parts(); n > crowd {
		first := s.model.Joints[0].B
		s.part = drawing.Near(s.model, poses[0][first.Link].Apply(s.model.Frame(first).Origin), closeUp, poses...)
	}
}

// projection says how a sketch is seen.
func projection(sketch *drawing.Sketch) string {
	if sketch.Flat() {
		return "in the mechanism's plane"
	}
	return "in parallel projection"
}

// portrait returns the labelled drawing of the first page.
func (s *subject) portrait() []document.Block {
	if n, _ := s.parts(); n == 0 {
		return nil
	}
	whole, part := s.sketches()
	options := drawing.Options{Key: true, Open: !s.assembled(), Paths: s.paths(s.traced())}
	what := "The analysed pose"
	if !s.assembled() {
		what = "The nearest miss, with red rings where it fails to close"
	}
	key := part.Key()
	var blocks []document.Block
	if part != whole {
		n, noun := s.parts()
		blocks = append(blocks, single(whole.Figure(s.analysedPoses(), options), fmt.Sprintf("The whole mechanism, whose %d %s are too many to label.", n, noun)))
		what, options.Paths = fmt.Sprintf("%s: the %d %s nearest the first", what, closeUp, noun), nil
	}
	if len(options.Paths) > 0 {
		key = append(key, "dotted curves are traced paths")
	}
	if n := len(s.samples); n > 0 && part == whole {
		if other := s.sampledPoses(s.samples[n/6]); part.Hidden(other) < part.Hidden(s.analysedPoses()) {
			options.Ghost, key = other, append(key, "another pose is shown in grey")
		}
	}
	options.Names = true
	figure := single(part.Figure(s.analysedPoses(), options), fmt.Sprintf("%s, %s. Key: %s.", what, projection(part), strings.Join(key, "; ")))
	figure.Prominent = true
	return append(blocks, figure)
}

// landmark is a feature whose path is drawn, and what to call it.
type landmark struct {
	name    string
	feature model.Ref
}

// traced returns the features that the sweep follows.
func (s *subject) traced() (marks []landmark) {
	if s.motion == nil {
		return nil
	}
	for _, path := range s.motion.Summary.Paths {
		if feature, err := s.model.FindFeature(path.Name); err == nil {
			marks = append(marks, landmark{path.Name, feature})
		}
	}
	return marks
}

// pivots returns the points of a framework, and both features of each joint
// that slides or of each that does not.
func (s *subject) pivots(sliding bool) (marks []landmark) {
	for i, link := range s.model.Links {
		if link.Point {
			marks = append(marks, landmark{link.Name, model.Ref{Link: i}})
		}
	}
	for _, j := range s.model.Joints {
		slides := slices.ContainsFunc(j.Pair.Variables(), func(v pair.Variable) bool { return !v.Angle })
		if !j.Hidden && slides == sliding {
			marks = append(marks, landmark{j.Name, j.B}, landmark{j.Name, j.A})
		}
	}
	return marks
}

// paths returns the curves of the landmarks that move, leaving out any that
// repeats an earlier one's name or curve.
func (s *subject) paths(marks []landmark) (paths []drawing.Path) {
	for _, mark := range marks {
		path := drawing.Path{Name: mark.name}
		link, point := s.model.Links[mark.feature.Link].Name, s.model.Frame(mark.feature).Origin
		for _, sample := range s.samples {
			path.Points = append(path.Points, sample.Poses[link].Apply(point))
		}
		moves := slices.ContainsFunc(path.Points, func(p r3.Vec) bool { return !s.together(p, path.Points[0]) })
		repeats := slices.ContainsFunc(paths, func(other drawing.Path) bool {
			return other.Name == path.Name || slices.EqualFunc(other.Points, path.Points, s.together)
		})
		if moves && !repeats {
			paths = append(paths, path)
		}
		if len(paths) > mostPaths {
			break // one more than is drawn shows that some are left out
		}
	}
	return paths
}

// pathDrawing returns the traced paths over a faint mechanism, or those of the
// joints if nothing that moves is traced.
func (s *subject) pathDrawing() document.Figures {
	whole, sketch := s.sketches()
	paths, what := s.paths(s.traced()), "the traced features"
	if len(paths) > 0 {
		sketch = whole
	} else if paths, what = s.paths(s.pivots(false)), "the joints that move"; len(paths) == 0 {
		paths = s.paths(s.pivots(true))
	}
	if len(paths) == 0 {
		return document.Figures{}
	}
	if len(paths) > mostPaths {
		paths, what = paths[:mostPaths], fmt.Sprintf("the first %d of %s", mostPaths, what)
	}
	figure := sketch.Figure(s.sampledPoses(s.samples[0]), drawing.Options{Key: true, Faint: true, Paths: paths})
	return single(figure, "The paths of "+what+", to scale. Each is marked where it starts, and the mechanism is shown there.")
}

// strip returns poses through the motion, at one scale and from one side.
func (s *subject) strip() document.Figures {
	whole, sketch := s.sketches()
	strip := document.Figures{Columns: 4, Caption: fmt.Sprintf("Poses evenly spaced along the motion, at one scale, each with its value of %s.", s.motion.Drivers[0])}
	options := drawing.Options{Paths: s.paths(s.traced())}
	if sketch != whole {
		strip.Caption, options.Paths = strip.Caption+" Only a part of the mechanism is drawn.", nil
	}
	intervals := stripPoses - 1
	if s.motion.Closed {
		intervals++ // the last pose would repeat the first
	}
	var figures []*drawing.Figure
	driver, travel := s.driver(), s.travel()
	for i := range stripPoses {
		sample := s.samples[i*(len(s.samples)-1)/intervals]
		figures = append(figures, sketch.Figure(s.sampledPoses(sample), options))
		title := words.Quantity(prose.Denoise(sample.Values[driver], 1e4*travel), s.motion.Columns[driver].Unit)
		strip.Panels = append(strip.Panels, document.Panel{Title: title, Figure: figures[i]})
	}
	drawing.Share(figures...)
	if size := figures[0].Window.Size(); size.X > 2.5*size.Y {
		strip.Columns = 2
	}
	return strip
}
