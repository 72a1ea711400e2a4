package report

// What clashes in a mechanism, what repeats, and what its dimensions must keep.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/text/words"
	"linkwise/mobility/repair"
	"linkwise/report/internal/chart"
	"linkwise/report/internal/document"
	"linkwise/report/internal/prose"
)

// conflict returns what stops the mechanism from assembling, and any likely slip.
func conflict(d *repair.Diagnosis) (blocks []document.Block) {
	if d == nil {
		return nil
	}
	if c := d.Conflict; c != nil {
		clash := words.List(c.Members) + " cannot all hold."
		if c.Minimal {
			clash = strings.Join(c.Members, ", ") + " cannot all hold, though the rest can if any one is left out."
		}
		blocks = append(blocks, document.Facts{
			{Name: "Conflict", Value: clash},
			{Name: "Gap", Value: fmt.Sprintf("With the others closed, %s misses by %s.", c.At, c.Gap)},
		})
	}
	for _, slip := range d.Slips {
		blocks = append(blocks, document.Callout{Tone: document.Warning, Headline: "A likely slip.", Details: []string{slip.Text}})
	}
	return blocks
}

// bearings returns the dimensions that a conflict depends on.
func (s *subject) bearings(d *repair.Diagnosis) document.Table {
	if d == nil || d.Conflict == nil {
		return document.Table{}
	}
	t := newTable(text("Dimension"), numbers("Value"), numbers("Try about"), text("Unit"))
	t.Key = "The gap depends on these. The estimates are to first order, for one dimension alone. linkwise repair finds exact values."
	for _, b := range d.Conflict.Dimensions {
		t.Rows = append(t.Rows, document.Row(b.Name, prose.Digits(b.Value, 7), prose.Digits(prose.Denoise(b.Estimate, 1e3*s.scale(b.Unit)), 4), b.Unit))
	}
	return t.Trimmed()
}

// addConstraints adds the sections on redundancy and the account.
func (s *subject) addConstraints(to *document.Document, d *repair.Diagnosis) {
	if d == nil {
		return
	}
	to.Add("Redundancy", redundancies(d), s.remedies(d))
	to.Add("Compatibility equations", compatibility(d.Compatibility)...)
	to.Add("Constraint by constraint", account(d), document.Bullets(d.Notes))
}

func redundancies(d *repair.Diagnosis) document.Table {
	t := newTable(text("Where"), numbers("Repeats"), numbers("Structural"), numbers("Special"), text("What it carries twice"))
	t.Key = "Structural equations would repeat whatever the dimensions; special ones only with this geometry. " +
		"Statics cannot share these loads out, and errors of manufacture lock them in."
	for _, r := range d.Redundancies {
		row := document.Row(r.Name, strconv.Itoa(r.Count), strconv.Itoa(r.Structural), strconv.Itoa(r.Count-r.Structural), "")
		for i, load := range r.Loads {
			if i > 0 {
				t.Rows, row = append(t.Rows, row), document.Row("", "", "", "", "")
			}
			row[4].Text = load.Text
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (s *subject) remedies(d *repair.Diagnosis) (list document.Bullets) {
	if n := len(d.Removable); n > 0 {
		list = append(list, fmt.Sprintf("%s%s can be removed with no change in the motion.", words.Choose(n, "", "Any one of "), strings.Join(d.Removable, ", ")))
	}
	for _, substitution := range d.Substitutions {
		var swaps []string
		for _, swap := range substitution.Swaps {
			phrase := fmt.Sprintf("%s from %s to %s", swap.Joint, swap.From, swap.To)
			if a := swap.Axis; a != nil {
				phrase += fmt.Sprintf(" (with the axis [%s, %s, %s] on %s)", prose.Digits(a[0], 7), prose.Digits(a[1], 7), prose.Digits(a[2], 7), swap.Link)
			}
			swaps = append(swaps, phrase)
		}
		outcome := "nothing repeats"
		if substitution.Redundant > 0 {
			outcome = words.Count(substitution.Redundant, "equation") + " still " + words.Choose(substitution.Redundant, "repeats", "repeat")
		}
		if substitution.Weak {
			outcome += "; but a new freedom is only weakly locked in some poses, and may come loose there"
		}
		list = append(list, fmt.Sprintf("Change %s: every link moves as before, and %s.", strings.Join(swaps, ", "), outcome))
	}
	return list
}

// mostCharts bounds the equations that are drawn as well as tabulated.
const mostCharts = 4

func compatibility(equations []repair.Equation) []document.Block {
	if len(equations) == 0 {
		return nil
	}
	t := newTable(text("Dimension"), text("Per"))
	figures := document.Figures{Caption: "The longer its bar, the tighter a dimension's tolerance must be."}
	for i, e := range equations {
		title := "E" + strconv.Itoa(i+1)
		if e.ForMotion {
			title += " (to move)"
		}
		t.Columns = append(t.Columns, numbers(title))
		bars := chart.Bars{Axis: chart.Axis{Quantity: "Influence coefficient"}}
		for _, term := range e.Terms {
			at := slices.IndexFunc(t.Rows, func(row []document.Cell) bool { return row[0].Text == term.Dimension })
			if at < 0 {
				at, t.Rows = len(t.Rows), append(t.Rows, document.Row(append([]string{term.Dimension, term.Unit}, slices.Repeat([]string{prose.None}, len(equations))...)...))
			}
			t.Rows[at][2+i].Text = prose.Digits(term.Coefficient, 5)
			if strings.TrimPrefix(t.Rows[at][2+i].Text, "-") == "1" { // the greatest, as far as it is shown
				t.Rows[at][2+i].Emphasis = document.Strong
			}
			name := term.Dimension
			if term.Unit != "" {
				name += ", per " + term.Unit
			}
			bars.Bars = append(bars.Bars, chart.Bar{Name: name, Value: term.Coefficient})
		}
		if len(bars.Bars) > 1 && len(bars.Bars) <= 40 && len(figures.Panels) < mostCharts {
			figures.Panels = append(figures.Panels, document.Panel{Title: title, Figure: bars})
		}
	}
	figures.Columns = min(2, len(figures.Panels))
	t.Key = "A dimension that is not listed has no influence. Each is taken alone: derived dimensions do not follow it."
	return []document.Block{
		document.Paragraph("To first order, the mechanism stays as it is only if its dimensions' errors, each times its coefficient, sum to zero in every equation."),
		t, figures,
	}
}

func account(d *repair.Diagnosis) document.Table {
	t := newTable(text("Added"), numbers("Equations"), numbers("Freedoms removed"), numbers("Left"), text("Standing"))
	t.Key = "The parts start loose, and are joined in the file's order. The freedoms are instantaneous ones."
	for _, e := range d.Account {
		row := document.Row(e.Name, strconv.Itoa(e.Equations), strconv.Itoa(e.Removes), strconv.Itoa(e.Left), string(e.Standing))
		switch {
		case e.Standing == repair.Inconsistent:
			row[4] = document.Cell{Text: "inconsistent, so left out", Emphasis: document.Strong}
		case e.Standing == repair.Redundant && e.Removes > 0:
			row[4] = document.Cell{Text: fmt.Sprintf("redundant in %d of its equations", e.Equations-e.Removes), Emphasis: document.Strong}
		case e.Standing == repair.Redundant:
			row[4].Emphasis = document.Strong
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
