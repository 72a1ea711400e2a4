package drawing

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/catalog"
	"linkwise/internal/model"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/motion"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func entry(name, variant string) *mechanisms.Mechanism {
	return must(must(catalog.Load(name)).Mechanism(variant))
}

func parsed(source string) *mechanisms.Mechanism {
	return must(must(mechanisms.Parse("test.yaml", []byte(source))).Mechanism(""))
}

// solved returns the sketch of the analysed pose, with 13 of its motion if it has one.
func solved(t *testing.T, mechanism *mechanisms.Mechanism) *Sketch {
	t.Helper()
	m, a := model.Of(mechanism), must(mobility.Analyze(t.Context(), mechanism))
	all := []Poses{{Values: model.ValuesOf(a)}}
	for _, link := range m.Links {
		pose, _ := a.Pose(link.Name)
		all[0].Links = append(all[0].Links, pose)
	}
	if a.Status == mobility.Mobile {
		for _, sample := range must(must(motion.Sweep(t.Context(), a, motion.Options{})).Samples(t.Context(), 13)) {
			poses := Poses{Values: model.ValuesOf(sample)}
			for _, link := range m.Links {
				poses.Links = append(poses.Links, sample.Poses[link.Name])
			}
			all = append(all, poses)
		}
	}
	return New(m, all...)
}

func (s *Sketch) named(t *testing.T, feature string) outline {
	t.Helper()
	i := slices.IndexFunc(s.curves, func(o outline) bool { return s.model.FeatureName(o.Ref) == feature })
	if i < 0 {
		t.Fatalf("%s is not drawn", feature)
	}
	return s.curves[i]
}

func TestEveryContactIsDrawnFlatAndClosedWithNoTie(t *testing.T) {
	for _, name := range []string{"kramer-circle", "disc-cam", "curved-slot", "rolling-wheel", "elliptical-gears"} {
		s := solved(t, entry(name, ""))
		for i, poses := range s.poses {
			sc := s.scene(poses, s.glance())
			if dashed := slices.ContainsFunc(sc.shapes, func(sh shape) bool { return sh.pen.Dashes != nil }); dashed || !s.Flat() || len(sc.openings()) > 0 {
				t.Errorf("%s, pose %d: dashed is %v, flat is %v, and the openings are %v", name, i, dashed, s.Flat(), sc.openings())
			}
		}
	}
}

// The circle touches the line y = 0, so its radius is the height of its centre.
func TestAFreeCircleIsDrawnAtItsSizeInEveryPose(t *testing.T) {
	s := solved(t, entry("kramer-circle", "line-only"))
	circle, greatest := s.named(t, "segment.circle"), 0.0
	for _, poses := range s.poses {
		centre, shapes := s.view.project(s.frame(poses, circle.Ref).Origin), s.scene(poses, s.glance()).shapes
		if !slices.ContainsFunc(shapes, func(sh shape) bool {
			return len(sh.points) > 30 && !slices.ContainsFunc(sh.points, func(p r2.Vec) bool { return math.Abs(r2.Norm(r2.Sub(p, centre))-centre.Y) > 1e-6 })
		}) {
			t.Errorf("no circle about %v touches the line", centre)
		}
		greatest = max(greatest, centre.Y)
	}
	if greatest < 100 || len(s.mounts) != 2 {
		t.Errorf("the radius reaches %v, and %d joints are drawn", greatest, len(s.mounts))
	}
}

func TestARoadIsHatchedBelowAndLongEnough(t *testing.T) {
	s := solved(t, entry("rolling-wheel", ""))
	road, window := s.named(t, "road.surface"), s.Figure(s.poses[0], Options{Names: true}).Window
	if road.back != -1 || road.places[0].At > -50 || road.places[1].At < 100*math.Pi+50 || !window.Contains(r2.Vec{Y: 100}) {
		t.Errorf("the road has its back at %v and runs over %v, in the window %v", road.back, road.places, window)
	}
}

// The file draws the planet outside the ring, and only the inside can be assembled.
func TestTheSideIsThatOfTheAnalysis(t *testing.T) {
	s := solved(t, parsed(`
links: {frame: {ring: {radius: 40}}, arm: {tip: [30, 0]}, planet: {rim: {at: [50, 0], radius: 10}}}
joints:
  carrier: {type: R, between: [frame, arm]}
  pin: {type: R, between: [arm.tip, planet.rim]}
  roll: {type: rolling, between: [planet.rim, frame.ring]}`))
	if s.named(t, "frame.ring").solid() || !s.named(t, "planet.rim").solid() || !s.mounts[2].Contact().Outside() {
		t.Errorf("the ring should be hollow, the planet solid, and the model's side the outside")
	}
	for _, poses := range s.poses {
		centre := s.frame(poses, s.mounts[2].A).Origin
		if got := s.place(poses, s.mounts[2]); distance(got, r3.Scale(4.0/3, centre)) > 1e-6 {
			t.Errorf("the planet at %v touches at %v", centre, got)
		}
	}
}

func TestAPointIsAKnifeEdgeOnACamAndAPinInASlot(t *testing.T) {
	cam := solved(t, entry("disc-cam", "knife-edge"))
	if o, edge := cam.named(t, "cam.profile"), cam.mounts[2].edge; o.slot != 0 || !o.solid() || distance(edge, r3.Vec{Y: 1}) > 1e-9 {
		t.Errorf("the cam has a slot of %v, and the blade runs along %v", o.slot, edge)
	}
	slot := solved(t, entry("curved-slot", ""))
	if o := slot.named(t, "frame.slot"); o.slot != 2.5 || slot.mounts[2].edge != (r3.Vec{}) {
		t.Errorf("the slot is %v wide on each side, for a pin of 2.5", o.slot)
	}
}

// The longest radii are a (1 + e) = 70, and the hinges 150 apart.
func TestAContactThatCannotBeMadeIsOpenBetweenTheCurves(t *testing.T) {
	s := solved(t, entry("elliptical-gears", "too-far"))
	got := s.scene(s.poses[0], s.glance()).openings()
	if len(got) != 1 || got[0].text != "open by 10 mm" || distance(got[0].from, r3.Vec{X: 70}) > 0.1 || distance(got[0].to, r3.Vec{X: 80}) > 0.1 {
		t.Errorf("got %v", got)
	}
}

func TestATyreIsSeenAsAnEllipse(t *testing.T) {
	s := solved(t, entry("double-wishbone", ""))
	tyre, area := s.scene(s.poses[0], s.glance()).offset(s.named(t, "upright.hub"), 0), 0.0
	for i := 1; i < len(tyre); i++ {
		area += r2.Cross(s.view.project(tyre[i-1]), s.view.project(tyre[i])) / 2
	}
	if seen := math.Abs(s.view.toward.Y); s.Flat() || seen < 0.2 || math.Abs(math.Abs(area)/(math.Pi*300*300)-seen) > 0.01 {
		t.Errorf("its area is %v, seen from %v", area, s.view.toward)
	}
}

// Two corners of the upright's hull are nearest to one of its points.
func TestALinkWithPointsOutOfPlaneStillGetsAView(t *testing.T) {
	source := string(must(catalog.Source("macpherson")))
	s := solved(t, parsed(strings.Replace(source, ", axis: y, radius: radius", "", 1)))
	if len(s.curves) > 0 || s.view.up.Z < 0.5 {
		t.Errorf("the view is %v, with %d curves", s.view, len(s.curves))
	}
}

func TestGearedShaftsAreNoSphericalLinkage(t *testing.T) {
	if shafts, loop := solved(t, entry("differential", "")), solved(t, entry("spherical-four-bar", "")); shafts.centre != nil || loop.centre == nil {
		t.Errorf("the centres are %v and %v", shafts.centre, loop.centre)
	}
}
