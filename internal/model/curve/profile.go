package curve

import (
	"math"
	"math/cmplx"
	"sort"

	"linkwise/internal/numeric/polyfit"
	"linkwise/internal/numeric/taylor"
)

// A profile is a law of some parameter t. Its points and their derivatives always come
// from that law; only the arc length is tabulated, a panel at a time.

// Law gives the coordinates of a profile by its parameter.
type Law func(t float64) (x, y taylor.Series)

// Flaw is what makes a law no profile.
type Flaw struct {
	Kind FlawKind
	// T is the parameter there, and Other the second one of a crossing.
	T, Other float64
	Point    complex128
}

// FlawKind is the sort of a flaw.
type FlawKind int

const (
	NoValue  FlawKind = iota // the law, or its derivative, is not finite
	Still                    // it stays at one point
	Corner                   // or a cusp, or a jump
	Crossing                 // it meets itself
	TooFine                  // it has more detail than is tabulated
)

const (
	// lengthTerms is the number of terms in the speed on a panel, and lengthError bounds
	// the last, in Chebyshev's basis and relative to the first.
	lengthTerms, lengthError = 7, 1e-11
	// A panel turns by at most panelTurn. It is halved mostHalvings times at most, and if
	// it still turns by cornerTurn then it holds a corner.
	panelTurn, mostHalvings, cornerTurn = 0.05, 30, 1e-3
	mostPanels                          = 100_000
	// meeting is the distance, in the curve's extent, within which two points are one.
	meeting = 1e-7
)

// panel is a stretch of a profile.
type panel struct {
	start, middle, half float64 // its first arc length, and its t as middle + half·x
	// length is the polynomial, in x from −1 to 1, of the arc length from its start.
	length [lengthTerms + 1]float64
}

func (p *panel) at(x float64) (length, slope float64) {
	for k := lengthTerms; k >= 0; k-- {
		length, slope = length*x+p.length[k], slope*x+length
	}
	return length, slope
}

// parameter returns the t at an arc length.
func (c *Curve) parameter(s float64) float64 {
	p := &c.panels[max(0, sort.Search(len(c.panels), func(i int) bool { return c.panels[i].start > s })-1)]
	whole, _ := p.at(1)
	x := 2*(s-p.start)/whole - 1
	for range 40 {
		length, slope := p.at(x)
		step := (length - (s - p.start)) / slope
		if !(slope > 0) {
			break
		}
		if x = max(-1, min(1, x-step)); math.Abs(step) < 1e-9 {
			break
		}
	}
	// The very end of a law may have no tangent.
	const inset = 1e-12
	return p.middle + p.half*max(inset-1, min(1-inset, x))
}

func frameOf(x, y taylor.Series) Frame {
	velocity, acceleration := complex(x[1], y[1]), complex(2*x[2], 2*y[2])
	speed := math.Sqrt(x[1]*x[1] + y[1]*y[1])
	tangent := velocity * complex(1/speed, 0)
	return Frame{Point: complex(x[0], y[0]), Tangent: tangent, Travel: 1, Turn: imag(acceleration*cmplx.Conj(tangent)) / (speed * speed)}
}

// Between returns the profile of a law from one t to another.
func Between(law Law, from, to float64) (*Curve, *Flaw) {
	if to < from {
		return backwards(law, from, to)
	}
	const parts = 97 // a prime, so that no common period hides between the samples
	breaks := make([]float64, parts+1)
	for i := range breaks {
		breaks[i] = from + (to-from)*float64(i)/parts
	}
	// An end where the law starts from rest, as an involute does, has a tangent just inside.
	for _, end := range []int{0, parts} {
		if f := frameOf(law(breaks[end])); cmplx.IsNaN(f.Tangent) || math.IsNaN(f.Turn) || math.IsInf(f.Turn, 0) {
			breaks[end] += (breaks[parts/2] - breaks[end]) * 1e-7
		}
	}
	return newProfile(law, breaks)
}

// backwards is [Between] for a t that falls, so that the tangents point along the travel.
func backwards(law Law, from, to float64) (*Curve, *Flaw) {
	c, flaw := Between(func(t float64) (x, y taylor.Series) {
		x, y = law(-t)
		for k := 1; k < taylor.Terms; k += 2 {
			x[k], y[k] = -x[k], -y[k]
		}
		return x, y
	}, -from, -to)
	if flaw != nil {
		flaw.T, flaw.Other = -flaw.T, -flaw.Other
	}
	return c, flaw
}

// newProfile returns the profile of a law that is smooth between the breaks.
func newProfile(law Law, breaks []float64) (*Curve, *Flaw) {
	c := &Curve{Kind: Profile, law: law}
	var low, high complex128
	for i, t := range breaks {
		f := frameOf(law(t))
		if i == 0 {
			low, high = f.Point, f.Point
		}
		if !finite(f.Point) {
			return nil, &Flaw{Kind: NoValue, T: t}
		}
		low, high = complex(min(real(low), real(f.Point)), min(imag(low), imag(f.Point))), complex(max(real(high), real(f.Point)), max(imag(high), imag(f.Point)))
	}
	if c.extent = cmplx.Abs(high - low); c.extent == 0 {
		return nil, &Flaw{Kind: Still, T: breaks[0], Point: low}
	}
	for i := range breaks[1:] {
		if flaw := c.tabulate(breaks[i], breaks[i+1], 0); flaw != nil {
			return nil, flaw
		}
	}
	end := breaks[len(breaks)-1]
	first, last := c.samples[0], frameOf(law(end))
	last.At = c.Length
	c.samples, c.Closed = append(c.samples, last), cmplx.Abs(last.Point-first.Point) < meeting*c.extent
	if flaw := c.findCrossing(); flaw != nil {
		return nil, flaw
	} else if c.Closed && cmplx.Abs(last.Tangent-first.Tangent) > cornerTurn {
		return nil, &Flaw{Kind: Corner, T: end, Point: last.Point}
	}
	c.measureTurning()
	return c, nil
}

func finite(z complex128) bool { return !cmplx.IsNaN(z) && !cmplx.IsInf(z) }

// tabulate adds the panels from one t to another.
func (c *Curve) tabulate(from, to float64, halvings int) *Flaw {
	p := panel{start: c.Length, middle: (from + to) / 2, half: (to - from) / 2}
	first, last := frameOf(c.law(from)), frameOf(c.law(to))
	places, speeds, turn := make([]float64, lengthTerms), make([][]float64, lengthTerms), cmplx.Abs(last.Tangent-first.Tangent)
	for i := range places {
		places[i] = math.Cos(math.Pi * (float64(i) + 0.5) / lengthTerms)
		t := p.middle + p.half*places[i]
		x, y := c.law(t)
		velocity := complex(x[1], y[1])
		if !finite(velocity + complex(x[0], y[0])) {
			return &Flaw{Kind: NoValue, T: t}
		}
		speeds[i], turn = []float64{cmplx.Abs(velocity) * math.Abs(p.half)}, max(turn, cmplx.Abs(frameOf(x, y).Tangent-first.Tangent))
	}
	speed := polyfit.Through(places, speeds)
	if speed[0][0] == 0 && speed[lengthTerms-1][0] == 0 {
		return &Flaw{Kind: Still, T: from, Point: first.Point}
	}
	for k, term := range speed {
		p.length[k+1] = term[0] / float64(k+1)
	}
	before, _ := p.at(-1)
	p.length[0] = -before
	length, _ := p.at(1)
	rough := math.Abs(speed[lengthTerms-1][0])/(1<<(lengthTerms-2)) > lengthError*max(length, c.extent*meeting)
	jumps := cmplx.Abs(last.Point-first.Point) > length+meeting*c.extent
	switch {
	case len(c.panels) >= mostPanels:
		return &Flaw{Kind: TooFine, T: from, Point: first.Point}
	case halvings < mostHalvings && (rough || jumps || !(turn <= panelTurn) || hidesCorner(first, last, length)):
		if flaw := c.tabulate(from, p.middle, halvings+1); flaw != nil {
			return flaw
		}
		return c.tabulate(p.middle, to, halvings+1)
	case halvings == mostHalvings && (jumps || !(turn <= cornerTurn)):
		return &Flaw{Kind: Corner, T: p.middle, Point: first.Point}
	}
	first.At = c.Length
	c.panels, c.samples, c.Length = append(c.panels, p), append(c.samples, first), c.Length+length
	return nil
}

// hidesCorner reports whether a panel turns by more or less than its ends' curvatures explain.
func hidesCorner(first, last Frame, length float64) bool {
	return math.Abs(cmplx.Phase(last.Tangent/first.Tangent)-length*(first.Turn+last.Turn)/2) > cornerTurn
}

// measureTurning sets the scale and the sense.
func (c *Curve) measureTurning() {
	var signed, whole, sharpest float64
	for i, f := range c.samples[1:] {
		turn := cmplx.Phase(f.Tangent / c.samples[i].Tangent)
		signed, whole, sharpest = signed+turn, whole+math.Abs(turn), max(sharpest, math.Abs(f.Turn))
	}
	usual := c.Length / max(1, whole)
	c.clockwise, c.Scale = signed < 0, max(usual/8, min(usual, 4/sharpest))
}

// findCrossing returns a place where two chords that are no neighbours meet, or nil.
func (c *Curve) findCrossing() *Flaw {
	n := len(c.panels)
	left := func(i int) float64 { return min(real(c.samples[i].Point), real(c.samples[i+1].Point)) }
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	sort.SliceStable(order, func(a, b int) bool { return left(order[a]) < left(order[b]) })
	for k, i := range order {
		a, along := c.samples[i].Point, c.samples[i+1].Point-c.samples[i].Point
		for _, j := range order[k+1:] {
			if left(j) > max(real(a), real(a+along)) {
				break
			}
			first, second := min(i, j), max(i, j)
			apart := c.samples[second].At - c.samples[first+1].At
			if c.Closed {
				apart = min(apart, c.Length-c.samples[second+1].At+c.samples[first].At)
			}
			// In this frame the first chord runs from 0 to 1.
			p, q := (c.samples[j].Point-a)/along, (c.samples[j+1].Point-a)/along
			share := imag(p) / (imag(p) - imag(q))
			if x := real(p) + share*real(q-p); apart > 100*meeting*c.extent && share >= 0 && share <= 1 && x >= 0 && x <= 1 {
				ti, tj := c.panels[i].middle+c.panels[i].half*(2*x-1), c.panels[j].middle+c.panels[j].half*(2*share-1)
				return &Flaw{Crossing, min(ti, tj), max(ti, tj), a + complex(x, 0)*along}
			}
		}
	}
	return nil
}
