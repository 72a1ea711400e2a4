package report

// The document that sets variants side by side.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/words"
	"linkwise/mobility"
	"linkwise/mobility/compare"
	"linkwise/report/internal/document"
	"linkwise/report/internal/prose"
)

// fewVariants is the most variants that can be taken in without an overview.
const fewVariants = 6

var errNoComparison = errors.New("the comparison holds no mechanism; make it with compare.Compare")

// Comparison returns what differs between the variants, first in words and then
// in tables, with drawings at one scale and overlaid plots. It fails if no
// variant was built or the context ends.
func Comparison(ctx context.Context, c *compare.Comparison) (*Document, error) {
	if c == nil || c.Reference() == nil {
		return nil, errNoComparison
	}
	shown, err := gatherVariants(ctx, c)
	if err != nil {
		return nil, err
	}
	d := document.Document{Title: comparisonTitle(c)}
	if len(c.Variants) > 1 {
		d.Subtitle = "Differences are told from " + c.Reference().Name + "."
	}
	all := aspects(c)
	if facts := inWords(c); len(facts) <= fewVariants {
		d.Add("In words", facts, variantDoubts(c))
	} else {
		told := newTable(text("Variant"), text("What differs")) // unlike facts, it can run over pages
		for _, fact := range facts {
			told.Rows = append(told.Rows, document.Row(fact.Name, fact.Value))
		}
		d.Add("Overview", overview(c), variantDoubts(c))
		d.Add("In words", told)
	}
	d.Add("", shown.drawings())
	d.Add("Side by side", sideBySide(c, all)...)
	d.Add("Sweeps", shown.plots()...)
	d.Animations = animations(shown.exhibits...)
	return &Document{d}, ctx.Err()
}

func comparisonTitle(c *compare.Comparison) string {
	name := c.Reference().Analysis.Name
	if slices.ContainsFunc(c.Variants, func(v compare.Variant) bool { return v.Analysis != nil && v.Analysis.Name != name }) {
		return fmt.Sprintf("%d mechanisms compared", len(c.Variants))
	}
	return name + ": " + words.Count(len(c.Variants), "variant")
}

// inWords says what the reference does, and how each other variant differs.
func inWords(c *compare.Comparison) (facts document.Facts) {
	reference := c.Reference()
	for i := range c.Variants {
		v := &c.Variants[i]
		sentences := v.Differences
		if v == reference {
			sentences = behaviour(v)
		}
		facts = append(facts, document.Fact{Name: v.Name, Value: strings.Join(sentences, " ")})
	}
	return facts
}

// behaviour returns a variant's verdict, and what its driver does.
func behaviour(v *compare.Variant) []string {
	sentences := []string{v.Analysis.Verdict}
	if v.Problem != "" {
		sentences = append(sentences, "It is not swept: "+v.Problem+".")
	}
	if v.Motion == nil {
		return sentences
	}
	driver, verdict := v.Motion.Drivers[0], v.Verdict()
	sentence := driver + " drives it"
	if verdict.FullRotation {
		sentence = driver + " turns fully"
	} else if verdict.Rotary {
		sentence = driver + " cannot turn fully"
	}
	unit := v.Analysis.Units.Angle
	var alike []string
	for _, r := range v.Motion.Summary.Ranges {
		if r.Name != driver && verdict.Rotary && r.Unit == unit && r.RatioMin != nil && math.Abs(*r.RatioMin-1)+math.Abs(*r.RatioMax-1) < 1e-6 {
			alike = append(alike, r.Name)
		}
	}
	if len(alike) > 0 {
		sentence += ", and " + words.List(alike) + words.Choose(len(alike), " turns", " turn") + " at the same speed"
	}
	if sentences = append(sentences, sentence+"."); verdict.Grashof != "" {
		sentences = append(sentences, "It is a "+verdict.Grashof+" linkage.")
	}
	return sentences
}

func variantDoubts(c *compare.Comparison) (doubts document.Callout) {
	for _, v := range c.Variants {
		if v.Analysis != nil && len(v.Analysis.Doubts) > 0 {
			doubts.Details = append(doubts.Details, v.Name+": "+strings.Join(v.Analysis.Doubts, " "))
		}
	}
	if n := len(doubts.Details); n > 0 {
		doubts.Tone, doubts.Headline = document.Warning, words.Choose(n, "A verdict is uncertain.", strconv.Itoa(n)+" verdicts are uncertain.")
	}
	return doubts
}

// overview gives each of many variants one row.
func overview(c *compare.Comparison) document.Table {
	t, reference := newTable(text("Variant"), text("Verdict")), c.Reference()
	figures := slices.DeleteFunc(figureAspects(c), func(a aspect) bool { return !a.varies() })
	figures = figures[:min(len(figures), 2)]
	if slices.ContainsFunc(c.Variants, func(v compare.Variant) bool { return len(v.Name) > 16 }) {
		figures = figures[:min(len(figures), 1)] // so that each variant keeps to one line
	}
	for _, a := range figures {
		t.Columns = append(t.Columns, numbers(a.heading()))
	}
	for i, v := range c.Variants {
		row := document.Row(v.Name, v.Verdict().String())
		if v.Analysis != nil && len(v.Analysis.Doubts) > 0 {
			row[1].Text += ", uncertain"
		}
		if v.Verdict() != reference.Verdict() {
			row[1].Emphasis, t.Key = document.Marked, "A marked verdict differs from that of "+reference.Name+"."
		}
		for _, a := range figures {
			row = append(row, document.Cell{Text: a.entries[i].shown()})
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

const (
	// A group of more rows than this shows only those that differ, and then no
	// more than mostRows.
	fewRows  = 10
	mostRows = 30
	// tableWidth is the characters that the variants of one table may take.
	tableWidth = 73
	// longestEntry is the characters of a changed value that are shown.
	longestEntry = 60
)

// sideBySide returns tables with a column for each variant. Each begins with
// the reference, and takes as many others as can be read.
func sideBySide(c *compare.Comparison, all []aspect) (blocks []document.Block) {
	reference := slices.IndexFunc(c.Variants, func(v compare.Variant) bool { return v.Analysis != nil })
	groups, used := [][]int{{reference}}, columnWidth(c, all, reference)
	for i := range c.Variants {
		if i == reference {
			continue
		}
		width := columnWidth(c, all, i)
		if len(groups[len(groups)-1]) > 1 && used+width > tableWidth {
			groups, used = append(groups, []int{reference}), columnWidth(c, all, reference)
		}
		groups[len(groups)-1], used = append(groups[len(groups)-1], i), used+width
	}
	for _, columns := range groups {
		blocks = append(blocks, variantTable(c, all, columns, len(groups) > 2))
	}
	key := "A marked entry differs from the first column's. A link's entry is the group that its motion fills, or else its number of freedoms."
	if len(groups) > 2 {
		key += " Each table leaves out the rows in which its columns agree."
	}
	return append(blocks, document.Aside(key))
}

// columnWidth estimates the characters that a variant's column needs.
func columnWidth(c *compare.Comparison, all []aspect, variant int) int {
	parts := strings.Fields(strings.ReplaceAll(c.Variants[variant].Name, "-", "- "))
	for _, a := range all {
		parts = append(parts, prose.Words(a.entries[variant].shown()+"*")...)
	}
	width := 10
	for _, part := range parts {
		width = max(width, len([]rune(part)))
	}
	return min(width, 24) + len("  ")
}

// variantTable sets some variants side by side. If brief, it has only the rows
// in which they differ.
func variantTable(c *compare.Comparison, all []aspect, columns []int, brief bool) document.Table {
	t := newTable(text(""))
	for _, i := range columns {
		t.Columns = append(t.Columns, text(c.Variants[i].Name))
	}
	note := func(label string, emphasis document.Emphasis) []document.Cell {
		return append([]document.Cell{{Text: label, Emphasis: emphasis}}, make([]document.Cell, len(columns))...)
	}
	for len(all) > 0 {
		group := all[0].group
		var rows, differing [][]document.Cell
		for ; len(all) > 0 && all[0].group == group; all = all[1:] {
			if row, differs := all[0].row(c, columns); differs || all[0].name == statusAspect {
				rows, differing = append(rows, row), append(differing, row)
			} else if row != nil && group != changedGroup {
				rows = append(rows, row)
			}
		}
		var left string
		if alike := len(rows) - len(differing); brief {
			rows = differing
		} else if len(rows) > fewRows && alike > 0 && group != verdictGroup && group != sweepGroup {
			rows, left = differing, fmt.Sprintf("(%d alike)", alike)
		}
		if len(rows) > mostRows {
			rows, left = rows[:mostRows], fmt.Sprintf("(%d more differ)", len(rows)-mostRows)
		}
		if left != "" {
			rows = append(rows, note(left, document.Muted))
		}
		if len(rows) > 0 {
			t.Rows = append(append(t.Rows, note(strings.ToUpper(group), document.Strong)), rows...)
		}
	}
	return t
}

// row returns the aspect's cells for some variants, and whether any differs from
// the first. It is nil if none of them has an entry.
func (a aspect) row(c *compare.Comparison, columns []int) (row []document.Cell, differs bool) {
	if !slices.ContainsFunc(columns, func(i int) bool { return a.entries[i].text != "" }) {
		return nil, false
	}
	row = document.Row(a.heading())
	posed := func(i int) bool {
		return c.Variants[i].Analysis != nil && c.Variants[i].Analysis.Status != mobility.Unassemblable
	}
	first := a.entries[columns[0]].shown()
	for _, i := range columns {
		cell := document.Cell{Text: a.entries[i].shown()}
		switch absent := a.entries[i].text == ""; {
		case cell.Text == first:
		case absent && (a.group != changedGroup || c.Variants[i].Analysis == nil):
			// What has no pose lacks nearly everything, which its status already says.
			cell.Emphasis, differs = document.Muted, differs || posed(i)
		case posed(columns[0]) || first != prose.None:
			cell.Emphasis, differs = document.Marked, true
		default:
			differs = true
		}
		if runes := []rune(cell.Text); len(runes) > longestEntry {
			cell.Text = string(runes[:longestEntry-1]) + "…"
		}
		row = append(row, cell)
	}
	return row, differs
}
