package mobility

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/model"
	"linkwise/mobility/internal/closure"
)

// loops describes each loop of a system that is evaluated at the pose.
func loops(s *closure.System) []Loop {
	m := s.Model
	list := make([]Loop, len(s.Loops))
	for i, loop := range s.Loops {
		turn, slide := s.Opening(i)
		l := Loop{Name: "L" + strconv.Itoa(i+1), Links: []string{}, Joints: []string{}}
		l.Gap, l.Misalignment = r3.Norm(slide), r3.Norm(turn)/m.Units.Radians
		if loop.Bar != nil {
			bar := loop.Bar
			// A framework's loop is one bar, and reads best as its length.
			p, q := m.Links[bar.P].Name, m.Links[bar.Q].Name
			l.Links, l.Joints = []string{p, q}, []string{bar.Name}
			l.Equation = fmt.Sprintf("|%s − %s| = %s", q, p, bar.Name)
		} else {
			var factors []string
			// A loop reads best from the ground, if it passes there.
			first := max(0, slices.IndexFunc(loop.Crossings, func(c closure.Crossing) bool { return c.From.Link == m.Ground }))
			for _, c := range slices.Concat(loop.Crossings[first:], loop.Crossings[:first]) {
				l.Links, l.Joints = append(l.Links, m.Links[c.From.Link].Name), append(l.Joints, m.Joints[c.Joint].Name)
				factors = append(factors, m.FeatureName(c.From), factor(m, c), m.FeatureName(c.To)+"⁻¹")
			}
			l.Equation = strings.Join(factors, " · ") + " = I"
		}
		list[i] = l
	}
	return list
}

// factor writes a joint's displacement, as in "C(slide.x, slide.theta)".
func factor(m *model.Model, c closure.Crossing) string {
	j := &m.Joints[c.Joint]
	var names []string
	for k := range j.Freedoms {
		names = append(names, m.Variables[m.Original(j.First+k)].Name)
	}
	text := fmt.Sprintf("%s(%s)", j.Type, strings.Join(names, ", "))
	if !c.Forward {
		text += "⁻¹"
	}
	return text
}

// gather moves the gap of a nearest miss into one loop, if that closes the
// others. Least squares shares it among them, and no share is what is lacking.
func gather(s *closure.System) {
	passes := make([]int, len(s.Model.Joints))
	for _, loop := range s.Loops {
		for _, c := range loop.Crossings {
			passes[c.Joint]++
		}
	}
	open := -1
	for i, loop := range s.Loops {
		if passes[loop.Closer()] == 1 && (open < 0 || s.LoopNorm(i) > 1.001*s.LoopNorm(open)) {
			open = i
		}
	}
	if len(s.Loops) < 2 || open < 0 {
		return
	}
	shared := slices.Clone(s.Q)
	s.ConcentrateResidual(slices.Clone(shared), open)
	for i := range s.Loops {
		if i != open && s.LoopNorm(i) > s.LoopNorm(open)/1000 {
			s.Evaluate(shared)
			return
		}
	}
}
