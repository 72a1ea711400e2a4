package report

// The constraint graph and its loops. A framework has neither here: its drawing
// is its graph, and its table of bars gives its equations.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/text/words"
	"linkwise/mobility"
	"linkwise/report/internal/chart"
	"linkwise/report/internal/document"
	"linkwise/report/internal/drawing"
	"linkwise/report/internal/network"
)

const (
	mostNodes = 21 // links in a drawn graph
	mostLoops = 12 // in a brief list, or a chart
)

func (s *subject) graph() document.Figures {
	m := s.model
	if m.Form.Bars() || len(m.Joints) == 0 {
		return document.Figures{}
	}
	// Links join the graph in the file's order of joints, each once it is tied
	// to one that is already there, so that the part drawn is connected.
	links := []int{m.Ground}
	for grown := true; grown; {
		grown = false
		for _, j := range m.Joints {
			if hasA := slices.Contains(links, j.A.Link); !j.Hidden && len(links) < mostNodes && hasA != slices.Contains(links, j.B.Link) {
				added := j.A.Link
				if hasA {
					added = j.B.Link
				}
				links, grown = append(links, added), true
			}
		}
	}
	var nodes []network.Node
	for _, link := range links {
		nodes = append(nodes, network.Node{Name: m.Links[link].Name, Colour: drawing.Colour(m, link)})
	}
	var edges []network.Edge
	for _, j := range m.Joints {
		if from, to := slices.Index(links, j.A.Link), slices.Index(links, j.B.Link); from >= 0 && to >= 0 {
			edges = append(edges, network.Edge{Name: fmt.Sprintf("%s (%s)", j.Name, j.Type), From: from, To: to})
		}
	}
	joints, _ := s.parts()
	named := len(slices.DeleteFunc(slices.Clone(m.Links), func(link model.Link) bool { return link.Hidden }))
	caption := fmt.Sprintf("Links are boxes, with the ground on the left, and joints are lines: %s and %s make %s.",
		words.Count(named, "link"), words.Count(joints, "joint"), words.Count(len(s.Loops), "independent loop"))
	if len(links) < named {
		caption += fmt.Sprintf(" Only the first %d links are drawn.", len(links))
	}
	return single(network.New(nodes, edges), caption)
}

// loopTable lists loops, with how far each stays open if some do.
func (s *subject) loopTable(loops []mobility.Loop, title string, describe func(mobility.Loop) string) document.Table {
	t := newTable(text("Loop"), text(title), numbers("Gap"), numbers("Misalignment"))
	for _, loop := range loops {
		row := document.Row(loop.Name, describe(loop), "", "")
		if !s.assembled() {
			row[2].Text, row[3].Text = s.quantity(loop.Gap, s.Units.Length), s.quantity(loop.Misalignment, s.Units.Angle)
		}
		t.Rows = append(t.Rows, row)
	}
	return t.Trimmed()
}

// widestLoops returns the first few loops, the most open first if any is open.
func (s *subject) widestLoops() []mobility.Loop {
	loops := slices.Clone(s.Loops)
	if !s.assembled() {
		slices.SortStableFunc(loops, func(a, b mobility.Loop) int { return cmp.Compare(b.Gap, a.Gap) })
	}
	return loops[:min(mostLoops, len(loops))]
}

func (s *subject) loopsInBrief() document.Table {
	if s.model.Form.Bars() {
		return document.Table{}
	}
	t := s.loopTable(s.widestLoops(), "Joints", func(l mobility.Loop) string { return strings.Join(l.Joints, ", ") })
	if len(s.Loops) > mostLoops {
		t.Key = fmt.Sprintf("These are %d of the %d loops. The full report and the JSON have them all.", mostLoops, len(s.Loops))
	}
	return t
}

func (s *subject) loops() document.Table {
	if s.model.Form.Bars() {
		return document.Table{}
	}
	t := s.loopTable(s.Loops, "Equation", func(l mobility.Loop) string { return l.Equation })
	t.Key = "Round a loop, the frames of the features and the displacements of the joints multiply to the identity I. Each loop is six scalar equations."
	return t
}

// gaps charts how the miss is shared, where several loops or bars stay open.
func (s *subject) gaps() document.Figures {
	bars := chart.Bars{Axis: chart.Axis{Quantity: "gap", Unit: s.Units.Length}}
	for _, loop := range s.widestLoops() {
		if loop.Gap > s.Evidence.Tolerance*s.Evidence.Size {
			bars.Bars = append(bars.Bars, chart.Bar{Name: strings.Join(loop.Joints, ", "), Value: loop.Gap})
		}
	}
	if s.assembled() || len(bars.Bars) < 2 {
		return document.Figures{}
	}
	return single(bars, "The widest gaps of the nearest miss. The search shares the error among the parts that clash, so the widest need not be the one at fault.")
}
