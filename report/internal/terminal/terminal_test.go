package terminal

import (
	"fmt"
	"strings"
	"testing"

	"linkwise/report/internal/document"
)

func render(t *testing.T, blocks ...document.Block) string {
	d := document.Document{Title: "T"}
	d.Add("Part", blocks...)
	var text strings.Builder
	if err := Write(&text, &d); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestColumnsAlignForWideAndCombiningCharacters(t *testing.T) {
	got := render(t, document.Table{
		Columns: []document.Column{{Title: "Link"}, {Title: "Size", Numbers: true}},
		Rows:    [][]document.Cell{document.Row("連桿一", "1"), document.Row("e\u0301", "22"), {{Text: "a"}, {Text: "3", Emphasis: document.Marked}}},
	})
	want := "T\n\nPart\n  Link    Size\n  ------  ----\n  連桿一     1\n  e\u0301         22\n  a         3*\n"
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestWideTablesSplitAndRepeatTheirFirstColumn(t *testing.T) {
	table := document.Table{Columns: []document.Column{{Title: "Figure"}}, Rows: [][]document.Cell{document.Row("mobility")}}
	for i := range 20 {
		table.Columns = append(table.Columns, document.Column{Title: fmt.Sprintf("variant-%02d", i)})
		table.Rows[0] = append(table.Rows[0], document.Cell{Text: "moves"})
	}
	text := render(t, table, document.Bullets{strings.Repeat("word ", 80)})
	if strings.Count(text, "mobility") != 3 || strings.Count(text, "variant-") != 20 || strings.Count(text, "moves") != 20 {
		t.Errorf("want three groups that hold all the columns:\n%s", text)
	}
	for line := range strings.Lines(text) {
		if len(line) > lineWidth+1 {
			t.Errorf("%q is too long", line)
		}
	}
}

func TestASectionOfOnlyFiguresIsLeftOut(t *testing.T) {
	if got := render(t, document.Figures{Panels: make([]document.Panel, 1)}); got != "T\n" {
		t.Errorf("got %q", got)
	}
}
