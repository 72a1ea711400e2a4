package report

// The steps by which a pose is solved.

import (
	"fmt"
	"slices"
	"strconv"

	"linkwise/internal/text/words"
	"linkwise/mobility/motion"
	"linkwise/report/internal/document"
)

// Plan returns the steps of the results' plan, in words. It panics if there is
// no analysis.
func Plan(results Results) *Document {
	s := newSubject(results.Analysis)
	d := s.start("Plan of ")
	if d.Subtitle = ""; !s.assembled() {
		d.Add("", document.Paragraph(s.Verdict+" So there is no pose to plan."), s.doubts())
	} else {
		d.Add("", append([]document.Block{s.doubts()}, planSteps(results.Plan, 0)...)...)
	}
	return &Document{d}
}

// mostStepsInReport keeps the plan of a long chain to a page or two.
const mostStepsInReport = 60

// planSteps returns a plan's steps, up to a limit unless that is zero.
func planSteps(plan *motion.Plan, limit int) []document.Block {
	if plan == nil {
		return nil
	}
	lead := "Nothing moves, so the pose is solved from the dimensions alone."
	if len(plan.Inputs) > 0 {
		lead = "Each pose is solved from " + words.List(plan.Inputs) + "."
	}
	t := newTable(numbers("Step"), text("Method"), text("What is done"), numbers("Branches"))
	if slices.ContainsFunc(plan.Steps, func(s motion.Step) bool { return s.Branches > 1 }) {
		t.Key = "Where a step has two branches, it takes the one that the motion is on."
	}
	for i, step := range plan.Steps {
		if i == limit && limit > 0 {
			t.Key += fmt.Sprintf(" These are the first %d of %d steps; linkwise plan lists them all.", limit, len(plan.Steps))
			break
		}
		row := document.Row(strconv.Itoa(i+1), step.Method, step.Text, "")
		if step.Branches > 1 {
			row[3].Text = strconv.Itoa(step.Branches)
		}
		t.Rows = append(t.Rows, row)
	}
	return []document.Block{document.Paragraph(lead), t.Trimmed()}
}
