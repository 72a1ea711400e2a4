package report

// Where a study's verdict changes, in sentences or tables.

import (
	"fmt"
	"strings"

	"linkwise/internal/text/words"
	"linkwise/mobility"
	"linkwise/mobility/compare"
	"linkwise/report/internal/document"
	"linkwise/report/internal/prose"
)

// boundaries returns a sentence for each boundary of one axis, or for two axes
// a table with the places along each.
func (s *survey) boundaries() []document.Block {
	if len(s.Boundaries) == 0 {
		return []document.Block{document.Paragraph("The verdict is the same at every point. A region narrower than a step could lie between them.")}
	}
	if len(s.Axes) == 2 {
		return []document.Block{s.boundaryTable(0), s.boundaryTable(1)}
	}
	var list document.Bullets
	axis := s.Axes[0]
	for _, b := range s.Boundaries[:min(len(s.Boundaries), mostListed)] {
		at := axis.Name + " = " + exactly(b.At[0], axis.Unit)
		sentence := fmt.Sprintf("At %s it %s (%s to %s).", at, transition(b.Before, b.After), s.letter(b.Before), s.letter(b.After))
		if b.On != nil && b.Before == b.After {
			sentence = fmt.Sprintf("At %s, and only within about %s of it, the verdict is: %s.", at, exactly(prose.RoundDown(2*b.Within), axis.Unit), b.On)
		} else if b.On != nil {
			sentence += fmt.Sprintf(" Just there the verdict is: %s.", b.On)
		}
		list = append(list, sentence)
	}
	if more := len(s.Boundaries) - mostListed; more > 0 {
		list = append(list, fmt.Sprintf("The JSON has the other %d.", more))
	}
	return []document.Block{list}
}

// transition says what a mechanism does when its verdict changes.
func transition(from, to compare.Verdict) string {
	switch {
	case to.Status == compare.Invalid:
		return "can no longer be built"
	case to.Status == mobility.Unassemblable && from.Status != compare.Invalid:
		return "can no longer be assembled"
	case from.Status == mobility.Unassemblable:
		return "starts to assemble"
	case from.Status != to.Status:
		return "becomes " + string(to.Status)
	case to.AtLeast && (!from.AtLeast || from.Mobility != to.Mobility):
		return "comes to have at least " + words.Count(to.Mobility, "freedom")
	case from.Mobility != to.Mobility:
		return "comes to have " + words.Count(to.Mobility, "freedom")
	case from.AtLeast != to.AtLeast:
		return "is shown to have just " + words.Count(to.Mobility, "freedom")
	case from.Swept && !to.Swept:
		return "can no longer be swept"
	case to.Swept && !from.Swept:
		return "can be swept"
	case from.FullRotation && !to.FullRotation:
		return "stops turning fully"
	case to.FullRotation && !from.FullRotation:
		return "starts to turn fully"
	case to.Grashof != "":
		return "becomes a " + to.Grashof + " linkage"
	}
	return "changes its kind of motion"
}

// boundaryTable lists the boundaries along one axis of a map, with a row for
// each of some grid lines.
func (s *survey) boundaryTable(along int) document.Table {
	const mostLines = 11
	axis, across := s.Axes[along], s.Axes[1-along]
	t := newTable(numbers(withUnit(across.Name, across.Unit)), text("The region changes at "+withUnit(axis.Name, axis.Unit)))
	var lines []float64
	var within float64
	places := map[float64][]string{}
	for _, b := range s.Boundaries {
		if b.Along != axis.Name {
			continue
		}
		line, change := b.At[1-along], s.letter(b.Before)+" to "+s.letter(b.After)
		if b.On != nil && b.Before == b.After {
			change = "only here " + b.On.String()
		}
		if places[line] == nil {
			lines = append(lines, line)
		}
		places[line], within = append(places[line], words.Number(b.At[along], 10)+" ("+change+")"), max(within, b.Within)
	}
	if len(lines) == 0 {
		return t
	}
	for _, i := range spread(len(lines), mostLines) {
		t.Rows = append(t.Rows, document.Row(words.Number(lines[i], 8), strings.Join(places[lines[i]], ", ")))
	}
	if t.Key = "Each is within " + exactly(prose.RoundDown(2.5*within), axis.Unit) + "."; len(t.Rows) < len(lines) {
		t.Key += fmt.Sprintf(" These are %d of the %d grid lines that meet a boundary; the JSON has them all.", len(t.Rows), len(lines))
	}
	return t
}
