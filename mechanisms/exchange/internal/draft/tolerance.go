package draft

// The tolerance follows from how precisely the source places the joints of loops.

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r3"

	"linkwise/internal/text/words"
	"linkwise/mechanisms/exchange/internal/source"
)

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
	// usualTolerance is the default of the format, which suits seven digits of the size or more.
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
	if digits := r.Last.Digits; digits > 3 && digits < 7 {
		needed, why = min(math.Pow10(1-digits), coarseTolerance), fmt.Sprintf("the source's numbers have %d digits at most", digits)
	}
	// A length's last place counts against the size of the links, which may be small
	// or far from the origin. Among longer numbers, one of four digits was typed too.
	size := longestSpan(of)
	if r.Length.Digits > 4 && size > 0 {
		const errorsInALoop = 3 // four links, each out by up to 0.7 of the last place
		if share := min(powerAbove(errorsInALoop*r.Length.Unit/size), coarseTolerance); share > needed {
			needed, why = share, "the source's lengths are rounded to "+words.Number(r.Length.Unit, 1)+", in links of "+words.Number(size, 2)
		}
	}
	// The source's own program has taken such a pose for closed.
	if gap := nearMiss(of, size); 2*gap > needed {
		needed, why = powerAbove(2*gap), "the source's own pose is open by "+words.Number(gap, 1)
	}
	// Two such angles may err the same way.
	if twice := 2 * r.Miss; twice > needed {
		step := math.Pow10(int(math.Floor(math.Log10(twice))))
		needed = step * math.Ceil(twice/step)
		why = fmt.Sprintf("the angle %g in %s is %s rad off square", r.Angle, filepath.Base(r.At.File), words.Number(r.Miss, 1))
	}
	return needed, why
}

// powerAbove rounds up to a power of ten.
func powerAbove(x float64) float64 { return math.Pow10(int(math.Ceil(math.Log10(x)))) }

// longestSpan returns the size of some joints: how far apart two lie on one link.
func longestSpan(of []*Joint) (size float64) {
	first := map[*Link]r3.Vec{}
	for _, j := range of {
		for _, end := range []*Feature{j.A, j.B} {
			if _, met := first[end.Link]; !met {
				first[end.Link] = end.Frame.Origin
			}
			size = max(size, r3.Norm(r3.Sub(end.Frame.Origin, first[end.Link])))
		}
	}
	return size
}

// nearMiss returns the widest gap that the source's pose leaves in some joints,
// in radians or as a fraction of their size. One too wide to be rounding does not
// count: its parts have not been brought together.
func nearMiss(of []*Joint, size float64) (widest float64) {
	for _, j := range of {
		gap := max(r3.Norm(j.miss.RotationVector()), r3.Norm(j.miss.Origin)/cmp.Or(size, 1))
		if 2*gap < coarseTolerance {
			widest = max(widest, gap)
		}
	}
	return widest
}
