package mobility

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/text/words"
	"linkwise/joints/geometry"
	"linkwise/mobility/internal/freedom"
)

// Where the evidence for a verdict is thin.

// doubt lists each decision that came near its threshold.
func (a *Analysis) doubt(r *freedom.Result) {
	add := func(text string) { a.Doubts = append(a.Doubts, text) }
	e, short := a.Evidence, func(x float64) string { return words.Number(x, 2) }
	if !r.Assembled {
		if e.Gap < 100*e.Tolerance {
			add(fmt.Sprintf("The smallest gap, %s of the size, is near the tolerance of %s: the dimensions may only be rounded too coarsely.", short(e.Gap), short(e.Tolerance)))
		}
		if r.Recurrences < 3 {
			add(fmt.Sprintf("The search did not settle: of %d starts, only %d came as near as the best. Give start hints if you know a pose.", e.Starts, r.Recurrences))
		}
		return
	}
	if e.Gap > e.Tolerance/2 {
		add(fmt.Sprintf("The loops only just close: the gap is %s of the size, and the tolerance %s.", short(e.Gap), short(e.Tolerance)))
	}
	if v := e.LargestDropped; v != nil && *v > e.RankCut/5 {
		add(fmt.Sprintf("The rank is a close call: a singular value of %s was taken as zero, and the cut is %s. With exact dimensions there may be fewer freedoms.", short(*v), short(e.RankCut)))
	}
	// The least singular value of a sound chain falls with its length.
	margin := max(3, 30/max(1, float64(len(r.Graph.Loops))/300))
	if v := e.SmallestKept; v != nil && *v < min(margin*e.RankCut, math.Sqrt(e.RankCut)/2) {
		add(fmt.Sprintf("The rank is a close call: a singular value of %s was kept, and the cut is %s. The mechanism is very near one with more freedoms.", short(*v), short(e.RankCut)))
	}
	if w := r.Stalled; w != nil && w.Extent > max(0.15, 10*r.Graph.SingularRadius()) && r.Finite() < r.Instantaneous {
		add(fmt.Sprintf("A motion that was ruled out goes on for %s (in radians, or sizes of its loop) before its gap passes the tolerance. A real linkage would seem to have it.", short(w.Extent)))
	}
	if turnsAsAWhole(r) {
		add("The point that keeps the framework from turning about its first bar has come into line with that bar, so one freedom may be a turn of the whole. Put first a bar that is the side of a triangle, or fix three points.")
	}
	if r.Finite() > 0 {
		a.Doubts = append(a.Doubts, motionDoubts(r)...)
		a.doubtGroups(r)
	}
}

func (a *Analysis) doubtGroups(r *freedom.Result) {
	links, _ := r.Mobilities()
	var nearly, slow []string
	for i, link := range r.Graph.Model.Links {
		if !link.Hidden && links[i].Nearly != "" {
			nearly = append(nearly, fmt.Sprintf("%s (%s)", link.Name, links[i].Nearly))
		}
	}
	if nearly != nil {
		a.Doubts = append(a.Doubts, fmt.Sprintf("The motion of %s only just misses a group. If the dimensions are rounded, it may fill it; more digits would tell.", words.List(nearly)))
	}
	listed := map[string]bool{}
	for _, loop := range r.HardlyMoved() {
		for _, joint := range a.Loops[loop].Joints {
			if !listed[joint] {
				slow, listed[joint] = append(slow, joint), true
			}
		}
	}
	if slow != nil {
		a.Doubts = append(a.Doubts, fmt.Sprintf("The linkage of %s goes so slowly, beside the rest, that it was hardly moved, so its links' groups may be misnamed.", words.List(slow)))
	}
}

// turnsAsAWhole reports whether the anchors of an unfixed spatial framework fail
// to hold it: the third lies on the first bar's line, and some other point does not.
func turnsAsAWhole(r *freedom.Result) bool {
	g, m := r.Graph, r.Graph.Model
	if len(m.Anchors) < 6 {
		return false
	}
	s := g.NewState()
	s.Set(r.Q)
	at := func(link int) r3.Vec { return s.Links()[link].Origin }
	line := geometry.Line{Point: at(m.Bars[0].P), Direction: r3.Sub(at(m.Bars[0].Q), at(m.Bars[0].P))}
	off := func(link int) bool {
		return m.Links[link].Point && geometry.Distance(geometry.Point(at(link)), line, g.Coincidence()) > g.SingularRadius()*g.Size/10
	}
	for link := range m.Links {
		if off(link) {
			return !off(m.Anchors[len(m.Anchors)-1].Link)
		}
	}
	return false
}

func motionDoubts(r *freedom.Result) (doubts []string) {
	g, b := r.Graph, r.Branches[0]
	tolerance, end := g.Model.Tolerance, b.Walk.End()
	switch half := b.Walk.At(end.Length / 2); {
	case b.Walk.Gap() > tolerance:
		doubts = append(doubts, fmt.Sprintf("The gap reaches %s during the motion, a little over the tolerance of %s. The mechanism moves only if that is rounding.", words.Number(b.Walk.Gap(), 2), words.Number(tolerance, 2)))
	case b.Steep:
		doubts = append(doubts, "Some steps open a gap that stays within the tolerance but grows steeply. There may be fewer freedoms; a smaller tolerance would tell.")
	case end.Gap > tolerance/100 && end.Gap > half.Gap*math.Pow(end.Length/half.Length, 3.5):
		doubts = append(doubts, fmt.Sprintf("The gap stays within the tolerance but grows steeply along the motion, to %s. The mechanism may be shaky to a high order; a smaller tolerance would tell.", words.Number(end.Gap, 2)))
	}
	if b.Walk.Extent < g.SingularRadius() {
		doubts = append(doubts, fmt.Sprintf("The whole motion spans only %s (in radians, or sizes of its loop). The mechanism is very near a shaky structure.", words.Number(b.Walk.Extent, 2)))
	}
	if b.Rough {
		return append(doubts, "A part of the mechanism is shaky to a high order throughout the motion, so roles and groups rest on finite steps and may miss a slow movement.")
	}
	activity := r.Activity()
	var faint []string
	for i, v := range g.Model.Variables {
		if !v.Hidden && !activity.Moves[i] && activity.Speeds[i] > activity.Floors[i]/10 {
			faint = append(faint, v.Name)
		}
	}
	for _, i := range activity.Drowned {
		doubts = append(doubts, fmt.Sprintf("%s is geared down so far, beside a faster freedom of its loops, that what it drives may be taken to stand still. A milder ratio or a smaller tolerance would tell.", g.Model.Variables[i].Name))
	}
	if len(faint) > 0 {
		doubts = append(doubts, fmt.Sprintf("%s %s counted as locked, but may move at under %s of the fastest variable's speed; a smaller tolerance would tell.",
			words.List(faint), words.Choose(len(faint), "is", "are"), words.Number(r.Threshold(g), 2)))
	}
	return doubts
}
