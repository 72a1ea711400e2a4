package algebra

// What the three forms share: the values of dimensions, new unknowns, and the
// step from a table that grows to a ring that is fixed.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"linkwise/internal/algebra/poly"
	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/model"
	"linkwise/internal/run/work"
	"linkwise/internal/text/expr"
	"linkwise/mobility/internal/closure"
)

type value = symbolic.Value

// builder holds a system while it is made.
type builder struct {
	*symbolic.Evaluator
	meter   *work.Meter
	m       *model.Model
	options Options
	system  *System
	left    int // the joint that is left out, or -1

	dimensions map[string]*dimension
	frames     map[model.Ref]frame
	scalars    []scalar // for each variable of the model
	unknowns   []unknown
	groups     []draft
	defining   []value
	tested     []value
}

type dimension struct {
	*model.Dimension
	known bool
	value value
}

// draft is a group before there is a ring.
type draft struct {
	purpose Purpose
	title   string
	values  []value
}

// unknown is a symbol to solve for.
type unknown struct {
	symbol int
	rank   int // those of lower rank are greater in the ring, so they are solved for first
	read   reading
}

// reading returns a number of a pose.
type reading func(*closure.State) float64

const (
	lengthRank = iota
	matrixRank
	angleRank
	driverRank // and above
)

func newBuilder(meter *work.Meter, m *model.Model, options Options) *builder {
	b := &builder{meter: meter, m: m, options: options, left: -1, frames: map[model.Ref]frame{}, dimensions: map[string]*dimension{}}
	meter.Spend(200 * (len(m.Dimensions) + len(m.Joints)))
	if options.Test != nil {
		b.left = *options.Test
	}
	length, _ := expr.FindUnit(m.Units.Length)
	angle, _ := expr.FindUnit(m.Units.Angle)
	b.Evaluator = symbolic.NewEvaluator(symbolic.NewTable(meter), expr.Units{Length: length, Angle: angle}, b.lookup)
	b.system = &System{Model: m, table: b.Table}
	for i := range m.Dimensions {
		d := &dimension{Dimension: &m.Dimensions[i]}
		if d.known = slices.Contains(options.Symbolic, i); d.known {
			d.value = symbolic.Of(b.NewVariable(symbolic.Parameter, d.Name, d.Value))
		}
		b.dimensions[d.Name] = d
	}
	return b
}

func (b *builder) lookup(name string) value {
	d := b.dimensions[name]
	if !d.known {
		e, err := expr.Parse(d.Expression)
		if err != nil {
			b.meter.Fail(fmt.Errorf("in dimension %q, %w", name, err))
		}
		d.value, d.known = b.Value(e), true
	}
	return d.value
}

func (b *builder) build() *System {
	s := b.system
	if b.m.Form.Bars() {
		s.Form = Distances
		b.writeDistances()
	} else {
		g := b.findLoops()
		if s.Form = b.chooseForm(g); s.Form == Positions {
			b.writePositions()
		} else {
			b.writeLoops(g)
		}
	}
	b.add(Defining, "Definitions of the unknowns", b.defining...)
	b.noteContacts()
	if b.Signed {
		b.note("Where a root or an absolute value depends on a symbolic dimension, it has the sign that it has in the file.")
	}
	b.finish()
	return s
}

func (b *builder) note(format string, args ...any) {
	b.system.Notes = append(b.system.Notes, fmt.Sprintf(format, args...))
}

// add records equations, in the last group if that has the same title.
func (b *builder) add(purpose Purpose, title string, values ...value) {
	if last := len(b.groups) - 1; last < 0 || b.groups[last].title != title {
		b.groups = append(b.groups, draft{purpose: purpose, title: title})
	}
	last := &b.groups[len(b.groups)-1]
	last.values = append(last.values, values...)
}

// newUnknown returns the symbol of a new unknown that is no angle.
func (b *builder) newUnknown(name string, rank int, read reading) int {
	symbol := b.NewVariable(symbolic.Unknown, name, 0)
	b.unknowns = append(b.unknowns, unknown{symbol, rank, read})
	return symbol
}

// finish makes the ring and brings every equation into it.
func (b *builder) finish() {
	s := b.system
	all := slices.Clone(b.tested)
	for _, g := range b.groups {
		all = append(all, g.values...)
	}
	given := slices.DeleteFunc(b.Needed(all), func(i int) bool { return b.Symbols[i].Role == symbolic.Unknown })
	if slices.ContainsFunc(given, func(i int) bool { return b.Symbols[i].Nameless && b.Symbols[i].Role == symbolic.Parameter }) {
		b.meter.Fail(&NotAlgebraic{"a symbolic dimension is under a power or in an angle that has no polynomial form"})
	}
	s.Doubtful = b.Close
	b.arrange(given)
	terms := 0
	in := func(values []value) (polys []poly.Poly) {
		for _, v := range values {
			terms += len(v)
			b.meter.Spend(len(v) * (500 + 10*s.Ring.Len()))
			b.meter.Hold(int64(terms) * int64(200+4*s.Ring.Len()))
			if p := v.In(s.Ring, s.position); !p.IsZero() {
				if p.Lead().Coef.Sign() < 0 {
					p = p.Neg()
				}
				if !slices.ContainsFunc(polys, p.Equal) {
					polys = append(polys, p)
				}
			}
		}
		return polys
	}
	for _, g := range b.groups {
		if polys := in(g.values); polys != nil {
			s.Groups = append(s.Groups, Group{g.purpose, g.title, polys})
		}
	}
	s.Relations, s.Tested = in(b.Relations(given)), in(b.tested)
	for _, i := range s.indices {
		symbol := &b.Symbols[i]
		s.Symbols = append(s.Symbols, Symbol{symbol.Kind, symbol.Name, symbol.Of.In(s.Ring, s.position), symbol.Approx})
	}
}

// arrange puts the unknowns and the given symbols in a ring. Among the given
// ones a cosine comes before its sine, so that formulas end up in sines.
func (b *builder) arrange(given []int) {
	s := b.system
	slices.SortStableFunc(b.unknowns, func(u, v unknown) int { return cmp.Compare(u.rank, v.rank) })
	for _, u := range b.unknowns {
		s.indices, s.readings = append(s.indices, u.symbol), append(s.readings, u.read)
	}
	var named, derived, constants []int
	for _, i := range slices.Backward(given) {
		switch symbol := &b.Symbols[i]; {
		case symbol.Role == symbolic.Constant:
			constants = append(constants, i)
		case symbol.Kind == symbolic.Variable:
			named = slices.Insert(named, 0, i)
		default:
			derived = append(derived, i)
		}
	}
	s.Unknowns, s.Parameters = len(s.indices), len(named)+len(derived)
	s.indices = slices.Concat(s.indices, named, derived, constants)
	s.position = make([]int, len(b.Symbols))
	names, taken := make([]string, len(s.indices)), map[string]bool{}
	for at, i := range s.indices {
		names[at] = identifier(&b.Symbols[i])
		for taken[names[at]] {
			names[at] += "_" + strconv.Itoa(at)
		}
		s.position[i], taken[names[at]] = at, true
	}
	s.Ring = poly.NewRing(poly.Blocks(s.Unknowns, s.Parameters), names...)
}

// identifier returns a name for a symbol that is made of ASCII letters, digits
// and underscores, and that no word of Singular's language starts like.
func identifier(s *symbolic.Symbol) string {
	const longest = 40
	prefix := [...]string{symbolic.Variable: "v_", symbolic.Sine: "s_", symbolic.Cosine: "c_", symbolic.Root: "k_root",
		symbolic.Reciprocal: "k_over", symbolic.Pi: "k_pi", symbolic.Opaque: "k_number"}[s.Kind]
	name := s.Name
	if c, ok := s.Of.Rational(); ok && s.Kind == symbolic.Root {
		name = c.RatString()
	}
	name = strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, strings.ReplaceAll(name, "°", "deg"))
	return prefix + name[:min(len(name), longest)]
}
