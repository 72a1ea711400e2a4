package freedom

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/model"
	"linkwise/internal/numeric/partition"
	"linkwise/internal/numeric/span"
	"linkwise/mobility/internal/closure"
)

// Which variables move.

// Samples returns the ordinary poses of every branch.
func (l *Local) Samples() (samples []Sample) {
	for _, b := range l.Branches {
		samples = append(samples, b.Samples...)
	}
	return samples
}

// threshold returns the share of the fastest variable's speed below which a
// motion is put down to rounding in the dimensions.
func threshold(g *closure.Graph) float64 { return min(max(20*g.Model.Tolerance, 1e-8), 0.01) }

// Threshold returns the relative speed below which something counts as still.
func (l *Local) Threshold(g *closure.Graph) float64 {
	if slices.ContainsFunc(l.Branches, func(b Branch) bool { return b.Rough }) {
		return 0.05
	}
	return threshold(g)
}

// fastest returns the greatest speed that a unit step in the tangent space
// gives any column.
func (s Sample) fastest() (speed float64) {
	for _, row := range span.Transpose(s.Tangent, len(s.Q)) {
		speed = max(speed, span.Length(row))
	}
	return speed
}

// Gradients returns, for each variable, its scaled rate along each vector of
// the tangent, relative to the fastest.
func (s Sample) Gradients(g *closure.Graph) [][]float64 {
	rates, fastest := make([][]float64, len(s.Tangent)), s.fastest()
	for i, step := range s.Tangent {
		rates[i] = scaled(1/fastest, step)
		g.Rates(s.Q, rates[i], make([]float64, len(step)))
		floats.Div(rates[i], g.Scale)
	}
	return span.Transpose(rates, len(s.Q))
}

// speeds returns each variable's greatest relative speed over the samples.
func speeds(g *closure.Graph, samples []Sample) []float64 {
	greatest := make([]float64, len(g.Scale))
	for _, s := range samples {
		for i, gradient := range s.Gradients(g) {
			greatest[i] = max(greatest[i], span.Length(gradient))
		}
	}
	return greatest
}

// Activity is how fast each variable moves, relative to the fastest.
type Activity struct {
	Speeds []float64
	// Floors are the speeds up to which each counts as still.
	Floors []float64
	Moves  []bool
	// Drowned are the geared variables that creep so, beside another freedom of
	// their loops, that what they drive cannot be told from standing still.
	Drowned []int
}

// Activity judges every variable over the samples. A coupling moves both of its
// variables or neither, however great its ratio, and the loops that it drives
// are judged against their own speed: no rounding reaches them through it.
// The slices are shared, and must not be changed.
func (r *Result) Activity() Activity { return r.activity() }

func (r *Result) findActivity() Activity {
	g, n := r.Graph, len(r.Q)
	a := Activity{Speeds: speeds(g, r.Samples()), Floors: slices.Repeat([]float64{r.Threshold(g)}, n), Moves: make([]bool, n)}
	for i, speed := range a.Speeds {
		a.Moves[i] = speed > a.Floors[i]
	}
	if pairs := couplings(g.Model); pairs != nil {
		a.spread(g, pairs, r.Threshold(g))
	}
	return a
}

// spread passes motion on through the couplings, and into the linkage on each
// side: the loops that share variables with the coupled one.
func (a *Activity) spread(g *closure.Graph, pairs [][2]int, threshold float64) {
	const least = 1e-10 // what the arithmetic leaves in a loop that stands still
	n := len(a.Speeds)
	linkages, pace, members := partition.New(n), make([]float64, n), make([][]int, n)
	for _, loop := range g.Loops {
		columns := g.Columns(loop.Crossings)
		for _, column := range columns {
			linkages.Join(column, columns[0])
		}
	}
	for i, speed := range a.Speeds {
		linkage := linkages.Find(i)
		pace[linkage], members[linkage] = max(pace[linkage], speed), append(members[linkage], i)
	}
	drive := func(variable int) {
		linkage := linkages.Find(variable)
		floor := min(threshold, max(least, pace[linkage]*threshold))
		for _, i := range members[linkage] {
			a.Floors[i], a.Moves[i] = floor, a.Moves[i] || a.Speeds[i] > floor
		}
		members[linkage] = nil
		if a.Speeds[variable] < 20*threshold*pace[linkage] && 20*a.Speeds[variable] < pace[linkage] && !slices.Contains(a.Drowned, variable) {
			a.Drowned = append(a.Drowned, variable)
		}
		a.Floors[variable], a.Moves[variable] = min(a.Floors[variable], a.Speeds[variable]/100), true
	}
	for before := 0; len(pairs) != before; {
		before = len(pairs)
		pairs = slices.DeleteFunc(pairs, func(pair [2]int) bool {
			turning := a.Moves[pair[0]] || a.Moves[pair[1]]
			if turning {
				drive(pair[0])
				drive(pair[1])
			}
			return turning
		})
	}
}

// couplings returns the pairs of variables that a ratio other than zero ties.
func couplings(m *model.Model) (pairs [][2]int) {
	for _, c := range m.Relations {
		if c.Name != "" && c.Terms[1].Weight != 0 {
			pairs = append(pairs, [2]int{c.Terms[0].Variable, c.Terms[1].Variable})
		}
	}
	return pairs
}
