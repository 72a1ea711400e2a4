package cam

// Whether a design has a cam.

import (
	"fmt"
	"math"

	"linkwise/internal/model/curve"
	"linkwise/internal/text/words"
)

// leastAdvance is that at which a profile counts as having a cusp.
const leastAdvance = 1e-3

// check returns why there is no cam, or nil.
func (s shape) check() error {
	if err := s.checkReach(); err != nil {
		return err
	}
	if s.flat && s.oscillates() {
		if fastest := s.greatest(func(g segment, at float64) float64 {
			_, v, _ := g.lift(at)
			return -s.sense * v * degree
		}); fastest.Value >= 1 {
			return fmt.Errorf("at %s the face swings %s times as fast as the cam, and the same way, so no cam can touch it; give that segment more angle or less lift, or turn the cam the other way",
				angle(fastest.At), words.Number(fastest.Value, 3))
		}
	}
	if worst := s.sharpest(); worst.Value < leastAdvance {
		if s.flat {
			return fmt.Errorf("the cam would have a cusp at %s, where its radius of curvature falls to %s; %s", angle(worst.At), s.rough(worst.Value*s.base), s.remedy("give that segment more angle or less lift"))
		}
		return fmt.Errorf("the cam would be undercut at %s, where the roller's centre must turn on a radius of %s, within the roller's own %s; %s",
			angle(worst.At), s.rough(s.roller/(1-worst.Value)), s.length(s.roller), s.remedy("use a smaller roller, or give that segment more angle"))
	}
	knots := s.knots()
	points := make([]complex128, len(knots))
	for i, t := range knots {
		points[i] = t.point
	}
	switch _, flaw := curve.Through(points, true); {
	case flaw == nil:
		return nil
	case flaw.Kind == curve.Crossing:
		return fmt.Errorf("the cam would be cut through, since its profile at %s crosses that at %s; use a smaller roller or a larger base radius",
			angle(knots[int(flaw.T)%len(knots)].angle), angle(knots[int(flaw.Other)%len(knots)].angle))
	default:
		return fmt.Errorf("the profile is too sharp to be written at %s; use a larger base radius, or give that segment more angle", angle(knots[int(flaw.T)%len(knots)].angle))
	}
}

// checkReach returns why the follower cannot lie on the base circle, or rise from it.
func (s shape) checkReach() error {
	cosine, stroke := s.restCosine(), s.motion.stroke()
	if math.Abs(cosine) < 1 {
		room := math.Acos(cosine) / degree
		if !s.flat {
			room = 180 - room
		}
		if s.oscillates() && stroke >= room {
			return fmt.Errorf("the follower can swing only %s away from the cam, not %s; use less lift, a smaller base radius or a farther pivot", angle(room), angle(stroke))
		}
		return nil
	}
	switch {
	case s.flat:
		return fmt.Errorf("the face cannot touch the base circle; put the pivot more than %s from the cam's centre", s.length(math.Abs(s.base-s.offset)))
	case s.oscillates():
		return fmt.Errorf("the arm cannot hold the roller on the base circle; with this pivot, give it a length between %s and %s",
			s.length(math.Abs(s.pivot-s.base-s.roller)), s.length(s.pivot+s.base+s.roller))
	}
	return fmt.Errorf("the follower's line misses the base circle; keep the offset within ±%s", s.length(s.base+s.roller))
}

// sharpest returns the least advance.
func (s shape) sharpest() Extreme { return s.least(func(t touch) float64 { return t.advance }) }

// remedy offers the least larger base radius, to three digits, at which the profile has
// no cusp, and otherwise only the alternative.
func (s shape) remedy(alternative string) string {
	const growth, tries = 1.02, 600
	works := func(base float64) bool {
		s.base = base
		return s.checkReach() == nil && s.sharpest().Value >= leastAdvance
	}
	for i, base := 0, s.base; i < tries; i, base = i+1, base*growth {
		if !works(base * growth) {
			continue
		}
		digit := math.Pow(10, math.Floor(math.Log10(base))-2)
		for n := math.Ceil(base / digit); n*digit < base*growth*growth; n++ {
			if works(n * digit) {
				return fmt.Sprintf("use a base radius of at least %s, or %s", s.length(n*digit), alternative)
			}
		}
	}
	return "no larger base radius avoids it, so " + alternative
}

// rough returns a length that was worked out, to four digits.
func (s shape) rough(x float64) string { return words.WithUnit(words.Number(x, 4), s.unit.Name) }
