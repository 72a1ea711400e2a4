package report

import (
	"context"
	"io"
	"math"
	"slices"

	"linkwise/mobility/motion"
	"linkwise/report/internal/terminal"
)

// WriteRows streams a motion's rows as aligned text under their names and
// units, to seven digits. It writes nothing if no row can be reached.
func WriteRows(ctx context.Context, w io.Writer, m *motion.Motion) error {
	if m.RowCount == 0 {
		return nil
	}
	largest := map[string]float64{}
	for _, r := range slices.Concat(m.Summary.Ranges, m.Summary.Rates) {
		if size := max(math.Abs(r.Min), math.Abs(r.Max)); !r.Undefined && !r.Unbounded && (!r.Constant || size > 1e-6) {
			largest[r.Name] = size
		}
	}
	heads := make([]terminal.NumberColumn, len(m.Columns))
	for i, c := range m.Columns {
		heads[i] = terminal.NumberColumn{Title: c.Name, Unit: c.Unit, Largest: largest[c.Name]}
	}
	stream, err := terminal.NewStream(w, heads)
	if err != nil {
		return err
	}
	return m.Rows(ctx, stream.Row)
}
