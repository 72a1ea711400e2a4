package draft

// The last touches to the start pose, and the tolerance.

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/words"
	"linkwise/mechanisms/exchange/internal/source"
)

// settle moves each variable that starts beyond its limits to the middle of
// them, since no sweep could begin there, and makes followers follow.
func (m *Mechanism) settle() {
	leads := map[*Variable]coupling{}
	for _, c := range m.couplings {
		leads[c.follower] = c
	}
	var moved []string
	for _, j := range m.Joints {
		for _, v := range j.Variables {
			slack := 1e-9 * (v.Max - v.Min)
			if _, follows := leads[v]; !v.Limited || follows {
				continue
			} else if v.Start < v.Min-slack || v.Start > v.Max+slack {
				v.Start, moved = (v.Min+v.Max)/2, append(moved, j.Name)
			}
			v.Start = min(max(v.Start, v.Min), v.Max)
		}
	}
	if moved != nil {
		m.Note("The source's pose is beyond the limits of " + words.List(moved) + ", which " + words.Choose(len(moved), "starts", "start") + " at mid-travel instead.")
	}
	var follow func(v *Variable)
	follow = func(v *Variable) {
		if c, ok := leads[v]; ok {
			delete(leads, v)
			follow(c.leader)
			v.Start = c.ratio*c.leader.Start + c.offset
		}
	}
	for _, c := range m.couplings {
		follow(c.follower)
		one, other := c.ratio*c.leader.Min+c.offset, c.ratio*c.leader.Max+c.offset
		if c.leader.Limited && c.follower.Limited && (max(one, other) <= c.follower.Min || min(one, other) >= c.follower.Max) {
			m.Note("The limits of " + c.follower.Joint.Name + " leave " + c.leader.Joint.Name + ", which it follows, no travel in a sweep.")
		}
	}
}

// looped returns the joints that are left once every open branch is cut off.
func (m *Mechanism) looped() (left []*Joint) {
	held, degree := map[*Link][]*Joint{}, map[*Link]int{}
	for _, j := range m.Joints {
		for _, link := range []*Link{j.A.Link, j.B.Link} {
			held[link] = append(held[link], j)
			degree[link]++
		}
	}
	cut := map[*Joint]bool{}
	var prune func(link *Link)
	prune = func(link *Link) {
		for _, j := range held[link] {
			if degree[link] == 1 && !cut[j] {
				cut[j] = true
				degree[j.A.Link]--
				degree[j.B.Link]--
				prune(j.A.Link)
				prune(j.B.Link)
			}
		}
	}
	for _, link := range m.Links {
		prune(link)
	}
	for _, j := range m.Joints {
		if !cut[j] {
			left = append(left, j)
		}
	}
	return left
}

const (
	// usualTolerance is the default of the format, which suits seven digits or more.
	usualTolerance = 1e-6
	// coarseTolerance is the most that few digits alone are given. Beyond it, real
	// differences of geometry could pass for rounding.
	coarseTolerance = 1e-4
)

// tolerance returns what the numbers behind some joints need, and why.
func tolerance(of []*Joint) (float64, string) {
	var r source.Rounding
	for _, j := range of {
		r = r.With(j.A.Frame.Rounding).With(j.B.Frame.Rounding)
	}
	needed, why := usualTolerance, "the source's numbers are precise enough for the default"
	// Three digits or fewer were typed, not rounded.
	if r.Digits > 3 && r.Digits < 7 {
		needed, why = min(math.Pow10(1-r.Digits), coarseTolerance), fmt.Sprintf("the source's numbers have %d digits at most", r.Digits)
	}
	// The source's own program has taken such a pose for closed.
	if gap := nearMiss(of); 2*gap > needed {
		needed, why = math.Pow10(int(math.Ceil(math.Log10(2*gap)))), "the source's own pose is open by "+words.Number(gap, 1)
	}
	// Two such angles may err the same way.
	if twice := 2 * r.Miss; twice > needed {
		step := math.Pow10(int(math.Floor(math.Log10(twice))))
		needed = step * math.Ceil(twice/step)
		why = fmt.Sprintf("the angle %g in %s is %s rad off square", r.Angle, filepath.Base(r.At.File), words.Number(r.Miss, 1))
	}
	return needed, why
}

// nearMiss returns the widest gap that the source's pose leaves in some joints,
// in radians or as a fraction of their size. One too wide to be rounding does not
// count: its parts have not been brought together.
func nearMiss(of []*Joint) (widest float64) {
	first := map[*Link]r3.Vec{}
	var size float64
	for _, j := range of {
		for _, end := range []*Feature{j.A, j.B} {
			if _, met := first[end.Link]; !met {
				first[end.Link] = end.Frame.Origin
			}
			size = max(size, r3.Norm(r3.Sub(end.Frame.Origin, first[end.Link])))
		}
	}
	for _, j := range of {
		gap := max(r3.Norm(j.miss.RotationVector()), r3.Norm(j.miss.Origin)/cmp.Or(size, 1))
		if 2*gap < coarseTolerance {
			widest = max(widest, gap)
		}
	}
	return widest
}
