package asmt

// Motions become the actuators and the drivers of the sweep, and limits those of variables.

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"linkwise/internal/text/expr"
	"linkwise/internal/text/words"
	"linkwise/joints"
	"linkwise/mechanisms/exchange/internal/draft"
	"linkwise/mechanisms/exchange/internal/source"
)

const (
	maxMotions = 200
	maxLimits  = 10_000
	// samples is the number of intervals at which a law of time is evaluated.
	samples = 720
)

// instant is the scope of a law: the time, in seconds.
type instant float64

func (t instant) Lookup(name string) (float64, expr.Quantity, bool) {
	return float64(t), expr.Plain, name == "time"
}

var (
	aside       = regexp.MustCompile(`"[^"]*"|<n>`)
	doubleFloat = regexp.MustCompile(`([\d.])d([-+]?\d)?`)
	radians     = func() expr.Units {
		length, _ := expr.FindUnit("m")
		angle, _ := expr.FindUnit("rad")
		return expr.Units{Length: length, Angle: angle}
	}()
)

// evaluate returns the values of a law at some times, or nil if it cannot. Laws
// may hold comments in quotes, <n> for a line break, and numbers such as 2.0d.
func evaluate(law string, times ...float64) []float64 {
	law = doubleFloat.ReplaceAllStringFunc(aside.ReplaceAllString(law, " "), func(number string) string {
		if len(number) == 2 {
			return number[:1]
		}
		return strings.Replace(number, "d", "e", 1)
	})
	e, err := expr.Parse(strings.ReplaceAll(law, "arc", "a"))
	if err != nil {
		return nil
	}
	values := make([]float64, len(times))
	for i, t := range times {
		if values[i], err = e.Eval(radians, instant(t)); err != nil {
			return nil
		}
	}
	return values
}

// motion is a variable, and the values that the simulation gives it.
type motion struct {
	name     string
	variable *draft.Variable
	values   []float64 // nil if they are not known
}

func (r *reader) readMotions(list, simulation *entry) {
	second := func(key string, usual float64) float64 { return r.Numbers(simulation.value(key), usual).Values[0] }
	begin, end := second("tstart", 0), second("tend", 1)
	if end == begin {
		end++
	}
	times := make([]float64, samples+1)
	for i := range times {
		times[i] = begin + (end-begin)*float64(i)/samples
	}
	var motions []motion
	for i, e := range list.lines() {
		if !r.Within(e.Place, i+1, maxMotions, "motions") {
			return
		}
		r.readMotion(e, times, func(law string, by reading) {
			m := motion{label(e).Name, by.Variable, evaluate(e.value(law).Value, times...)}
			for i := range m.values {
				m.values[i] *= by.sign
			}
			if slices.ContainsFunc(motions, func(other motion) bool { return other.variable == m.variable }) {
				r.Add(e.Place, "keep one", e.title()+" drives what another motion drives already")
			}
			motions = append(motions, m)
			if m.variable != nil {
				r.Actuate(m.variable)
			}
		})
	}
	if r.drive(motions) {
		s := &r.Sweep
		s.Speed = math.Abs((s.To[0] - s.From[0]) / (end - begin))
		if steps := math.Round(math.Abs((end - begin) / second("hout", 0))); steps >= 1 && steps <= 1e6 {
			s.Steps = int(steps)
		}
	}
}

// readMotion passes found the key of each law of a motion, with what it moves.
func (r *reader) readMotion(e *entry, times []float64, found func(law string, by reading)) {
	const keys = "Name MarkerI MarkerJ MotionJoint "
	name := label(e)
	p, ok := r.pair(e)
	switch {
	case !ok:
	case e.text == "RotationalMotion":
		r.expect(e, keys+"RotationZ")
		found("RotationZ", r.measure(name, p, turn))
	case e.text == "TranslationalMotion":
		r.expect(e, keys+"TranslationZ")
		found("TranslationZ", r.measure(name, p, lift))
	case e.text == "AllowRotation":
		// It only keeps an angle as it is while the parts are first assembled.
		r.expect(e, keys)
	case e.text == "GeneralMotion":
		r.expect(e, keys+"rIJI1 rIJI2 rIJI3 angIJJ1 angIJJ2 angIJJ3 RotationOrder")
		for _, law := range []string{"angIJJ1", "angIJJ2", "angIJJ3"} {
			if values := evaluate(e.value(law).Value, times...); values == nil || slices.Min(values) != 0 || slices.Max(values) != 0 {
				r.Add(e.Place, "build it from joints that each have a motion", e.title()+" prescribes three angles, and can be represented only if all are 0")
			}
		}
		slides := r.Join(name, joints.T, 0, p.i, r.facing(p, true))
		found("rIJI1", reading{slides.Variable("y"), 1})
		found("rIJI2", reading{slides.Variable("z"), 1})
		found("rIJI3", reading{slides.Variable("x"), 1})
	default:
		r.refuse(e)
	}
}

// drive makes the sweep, and reports whether it is the simulation's own motion:
// every driver runs at a steady speed.
func (r *reader) drive(motions []motion) (steady bool) {
	s := &r.Sweep
	var uneven, unknown []string
	for _, m := range motions {
		if m.values == nil {
			s.Drives, unknown = append(s.Drives, m.variable), append(unknown, m.name)
			continue
		}
		m.meetStart()
		least, most := slices.Min(m.values), slices.Max(m.values)
		from, to := m.values[0], m.values[samples]
		if most-least < negligible {
			s.Holds = append(s.Holds, draft.Hold{Variable: m.variable, Value: from})
			continue
		}
		for i, x := range m.values {
			if math.Abs(x-from-(to-from)*float64(i)/samples) > aligned*(most-least) {
				from, to, uneven = least, most, append(uneven, m.name)
				break
			}
		}
		s.Drives, s.From, s.To = append(s.Drives, m.variable), append(s.From, from), append(s.To, to)
	}
	switch {
	case unknown != nil:
		s.Drives, s.From, s.To = s.Drives[:1], nil, nil
		r.Note("The timing of " + words.List(unknown) + " cannot be read, so the sweep drives one joint through its whole motion.")
	case uneven != nil:
		r.Note("The sweep runs " + words.List(uneven) + " from least to greatest value, not in the source's timing.")
	}
	return s.Drives != nil && unknown == nil && uneven == nil
}

// meetStart shifts an angle's values to begin at its start, if the two differ by
// half turns. OndselSolver prescribes only a sine, so it makes no difference there.
func (m motion) meetStart() {
	if gap := m.variable.Start - m.values[0]; m.variable.Angle && math.Abs(math.Remainder(gap, math.Pi)) < 1e-6 {
		for i := range m.values {
			m.values[i] += math.Pi * math.Round(gap/math.Pi)
		}
	}
}

// readLimits bounds variables. Each limit is one end of a range.
func (r *reader) readLimits(list *entry) {
	var bounded []*draft.Variable
	for i, e := range list.lines() {
		q, known := map[string]quantity{"RotationLimit": turn, "TranslationLimit": lift}[e.text]
		if !known {
			r.Add(e.Place, "remove it, and add limits to the YAML", e.title()+" cannot be represented")
		}
		if !r.Within(e.Place, i+1, maxLimits, "limits") || !known {
			return
		}
		r.expect(e, "Name MarkerI MarkerJ MotionJoint Limit Type Tol")
		p, ok := r.pair(e)
		limit, side := r.need(e, "Limit"), r.need(e, "Type").Value
		values := evaluate(limit.Value, 0)
		if values == nil || side != "=>" && side != "=<" {
			r.Add(e.Place, "give a number, and => or =<", e.title()+" cannot be read as "+source.Quote(side+" "+limit.Value))
		} else if ok {
			v := r.measure(label(e), p, q)
			if !v.Limited {
				v.Limited, v.Min, v.Max, bounded = true, math.Inf(-1), math.Inf(1), append(bounded, v.Variable)
			}
			if (side == "=>") == (v.sign > 0) {
				v.Min = max(v.Min, v.sign*values[0])
			} else {
				v.Max = min(v.Max, v.sign*values[0])
			}
			if v.Min >= v.Max {
				r.Add(e.Place, "widen the limits, or use a FixedJoint", e.title()+" leaves its joint no travel")
			}
		}
	}
	r.closeRanges(bounded)
}

// closeRanges gives a far end to each range that has only one, as a mechanism
// file needs: ten turns on, or ten times the size of the assembly.
func (r *reader) closeRanges(bounded []*draft.Variable) {
	var size float64
	for _, marker := range r.markers {
		at := marker.World().Origin
		size = max(size, math.Abs(at.X), math.Abs(at.Y), math.Abs(at.Z))
	}
	for _, v := range bounded {
		reach := 10 * cmp.Or(size, 1)
		if v.Angle {
			reach = 20 * math.Pi
		}
		switch {
		case math.IsInf(v.Min, 0):
			v.Start = min(v.Start, v.Max)
			v.Min = v.Start - reach
		case math.IsInf(v.Max, 0):
			v.Start = max(v.Start, v.Min)
			v.Max = v.Start + reach
		default:
			continue
		}
		r.Note("The source limits " + v.Joint.Name + " on one side only; the far limit is added.")
	}
}
