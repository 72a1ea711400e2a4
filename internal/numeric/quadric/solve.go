package quadric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"linkwise/internal/numeric/lsq"
	"linkwise/internal/numeric/span"
)

// The real zeros of forms that do not factor.

const (
	// solveWork is what solving costs, in the units of a choice.
	solveWork = 300
	// mostStarts and startWork bound Newton's method: its starts, and those times
	// the work of a step.
	mostStarts, startWork = 48, 30_000_000
)

// solve returns unit zeros of a section. If it shows instead that no real zero
// has a part in the forms' support, it returns that as normals, and whether a
// definite combination showed it.
func (s *section) solve() (normals, points [][]float64, definite bool) {
	support, noise := s.support(), s.noise
	var forms matrices
	for _, f := range s.forms {
		forms = append(forms, f.matrix(support))
	}
	if forms.definite(noise) {
		return support, nil, true
	}
	rng, d := newSource(), len(support)
	kernel := append(slices.Clone(s.normals), support...).Complement(s.cone.Dimension)
	for range max(2, min(mostStarts, startWork/(d*d*(d+2*len(forms))))) {
		p := &onSphere{forms: forms, t: randomUnit(rng, span.Basis{}.Complement(d))}
		if lsq.Solve(p, lsq.Options{MaxIterations: 60, InitialDamping: 0.1, MinDamping: 1e-14, MinProgress: 0.02, Patience: 3, CostTolerance: 1e-28}).Cost > noise*noise {
			continue
		}
		t := span.Combine(support, p.t)
		if len(kernel) > 0 {
			floats.AddScaled(t, 1, randomUnit(rng, kernel))
		}
		floats.Scale(1/span.Length(t), t)
		// One form that does not factor is irreducible, so any zero stands for them all.
		if points = append(points, t); len(forms) == 1 && d > 2 {
			break
		}
	}
	if points == nil && forms.exhaust(noise) {
		return support, nil, false
	}
	if len(kernel) > 0 && points == nil {
		points = append(points, randomUnit(rng, kernel))
	}
	return nil, points, false
}

// matrices are forms as symmetric matrices of one size.
type matrices [][][]float64

// onSphere is the least-squares problem Q(t) = 0, |t| = 1.
type onSphere struct {
	forms          matrices
	t, step, trial []float64
}

// evaluate returns each form's value at t, and its gradient.
func (m matrices) evaluate(t []float64) (values []float64, gradients [][]float64) {
	for _, h := range m {
		gradient := span.Basis(h).Coordinates(t)
		values = append(values, floats.Dot(gradient, t))
		floats.Scale(2, gradient)
		gradients = append(gradients, gradient)
	}
	return values, gradients
}

func (p *onSphere) cost(t []float64) float64 {
	values, _ := p.forms.evaluate(t)
	return floats.Dot(values, values)
}

func (p *onSphere) Cost() float64 { return p.cost(p.t) }
func (p *onSphere) Accept()       { p.t = p.trial }
func (p *onSphere) Reject()       {}

func (p *onSphere) Step(damping float64) lsq.Step {
	values, gradients := p.forms.evaluate(p.t)
	for _, gradient := range gradients {
		span.Basis{p.t}.Reject(gradient)
	}
	p.step = lsq.DenseStep(span.Transpose(gradients, len(p.t)), values, damping, nil)
	length := span.Length(p.step)
	return lsq.Step{Fraction: min(1, 0.5/length), Negligible: length < 1e-10}
}

func (p *onSphere) Try(fraction float64) float64 {
	p.trial = floats.AddScaledTo(make([]float64, len(p.t)), p.t, fraction, p.step)
	floats.Scale(1/span.Length(p.trial), p.trial)
	return p.cost(p.trial)
}

// definite reports whether it finds a combination of the forms that is positive
// definite beyond its noise: the prestress stability of Connelly and Whiteley
// (1996). It projects in turn onto their span and onto the matrices ⪰ I.
func (m matrices) definite(noise float64) bool {
	const mostRounds, work, overshoot = 200, 300_000_000, 1.9
	d := len(m[0])
	var flat [][]float64
	var basis span.Basis
	for _, h := range m {
		flat = append(flat, slices.Concat(h...))
	}
	chosen := basis.Extend(span.Copy(flat), noise)
	if chosen == nil {
		return false
	}
	independent := make([][]float64, len(chosen))
	for i, k := range chosen {
		independent[i] = flat[k]
	}
	target := make([]float64, d*d)
	for i := range d {
		target[i*d+i] = 1
	}
	for range max(2, min(mostRounds, work/(10*d*d*d))) {
		target = span.Combine(basis, basis.Coordinates(target))
		if span.Length(target) < noise {
			return false // every form has a trace of zero
		}
		values, vectors := eigen(slices.Collect(slices.Chunk(target, d)))
		if values != nil && slices.Min(values) > 0 && slices.Min(values) > noise*span.Length(lsq.DenseStep(independent, target, 0, nil)) {
			return true
		}
		for k, v := range vectors {
			for i := 0; i < d && values[k] < 1; i++ {
				floats.AddScaled(target[i*d:(i+1)*d], overshoot*(1-values[k])*v[i], v)
			}
		}
	}
	return false
}

// exhaust reports whether it shows that the forms have no real zero but the
// origin. Any other has a multiple on a face of the unit cube, so the faces are
// bisected until, on each box, some form keeps clear of zero.
func (m matrices) exhaust(noise float64) bool {
	d := len(m[0])
	work := 20_000_000 / (d * d * len(m))
	var clear func(centre, radius []float64) bool
	clear = func(centre, radius []float64) bool {
		values, gradients := m.evaluate(centre)
		for k, h := range m {
			change := noise * float64(d)
			for i, r := range radius {
				change += r * math.Abs(gradients[k][i])
				for j, other := range radius {
					change += r * other * math.Abs(h[i][j])
				}
			}
			if math.Abs(values[k]) > change {
				return true
			}
		}
		widest := floats.MaxIdx(radius)
		if work--; work < 0 || radius[widest] < noise {
			return false
		}
		low, high, half := slices.Clone(centre), slices.Clone(centre), slices.Clone(radius)
		half[widest] /= 2
		low[widest], high[widest] = centre[widest]-half[widest], centre[widest]+half[widest]
		return clear(low, half) && clear(high, half)
	}
	for face := range d {
		centre, radius := make([]float64, d), slices.Repeat([]float64{1}, d)
		if centre[face], radius[face] = 1, 0; !clear(centre, radius) {
			return false
		}
	}
	return true
}
