package algebra

// The unknowns for single turns and slides, and what couplings and holds make
// of them. A coupling holds over any number of turns, so coupled angles are
// written as whole multiples of one angle: relating their sines pair by pair
// would admit gears that have jumped a tooth.

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"linkwise/internal/algebra/symbolic"
	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/numeric/partition"
	"linkwise/internal/text/expr"
	"linkwise/internal/text/words"
	"linkwise/mobility/internal/closure"
)

// use is how a form needs a variable.
type use int

const (
	absent  use = iota // not at all
	open               // only to count it, since it is in no loop
	closing            // in its equations
)

// scalar is a variable as the equations see it.
type scalar struct {
	amount value // in the file's units, unless it is an unknown angle
	angle  symbolic.Angle
}

// source is an unknown, or the angle whose sine is that unknown.
type source struct {
	symbol int
	angle  bool
}

// affine is ratio·t + offset, for some variable t.
type affine struct {
	ratio, offset value
}

// at returns the value of an affine function.
func (b *builder) at(a affine, t value) value { return b.Mul(a.ratio, t).Add(a.offset) }

// train is variables that couplings tie together.
type train struct {
	members   []int
	couplings []*model.Relation
	holds     []Hold
}

// couplings returns the relations of the model that the user wrote.
func (b *builder) couplings() (list []*model.Relation) {
	for i := range b.m.Relations {
		if b.m.Relations[i].Name != "" {
			list = append(list, &b.m.Relations[i])
		}
	}
	return list
}

func ends(r *model.Relation) (follower, leader int) { return r.Terms[0].Variable, r.Terms[1].Variable }

func hasSeveralLeaders(r *model.Relation) bool { return len(r.Terms) > 2 }

// related reports for each variable whether it is coupled or held.
func (b *builder) related() []bool {
	related := make([]bool, len(b.m.Variables))
	for _, r := range b.couplings() {
		for _, t := range r.Terms {
			related[t.Variable] = true
		}
	}
	for _, h := range b.options.Holds {
		related[h.Variable] = true
	}
	return related
}

// trains returns every variable in its train. A ratio of zero is a hold.
func (b *builder) trains() []train {
	tied, holds := partition.New(len(b.m.Variables)), slices.Clone(b.options.Holds)
	var couplings []*model.Relation
	for _, r := range b.couplings() {
		follower := r.Terms[0].Variable
		if b.Value(r.Written.Ratio) == nil && !hasSeveralLeaders(r) {
			holds = append(holds, Hold{follower, r.Written.Offset})
			continue
		}
		for _, leader := range r.Terms[1:] {
			tied.Join(follower, leader.Variable)
		}
		couplings = append(couplings, r)
	}
	trains := make([]train, len(tied))
	for v := range tied {
		trains[tied.Find(v)].members = append(trains[tied.Find(v)].members, v)
	}
	for _, r := range couplings {
		t := &trains[tied.Find(r.Terms[0].Variable)]
		t.couplings = append(t.couplings, r)
	}
	for _, h := range holds {
		t := &trains[tied.Find(h.Variable)]
		t.holds = append(t.holds, h)
	}
	return trains
}

// NeededByCoupling returns the error for leaving out the joint of a coupled variable.
func NeededByCoupling(variable string) error {
	return fmt.Errorf("a coupling needs %s, so its joint cannot be left out; remove the coupling in a variant", variable)
}

// makeScalars gives every variable that is used its scalar, and returns the
// equations that couplings and holds add.
func (b *builder) makeScalars(uses []use) (equations []value) {
	b.scalars = make([]scalar, len(uses))
	fillCopies := b.shareRadii(uses)
	for _, t := range b.trains() {
		if len(t.couplings)+len(t.holds) == 0 {
			if len(t.members) == 1 && uses[t.members[0]] != absent {
				v := t.members[0]
				b.newScalar(v, uses[v] == open && b.isScrew(b.jointOf(v)))
			}
			continue
		}
		var looped []int
		for _, v := range t.members {
			switch name := b.m.Variables[v].Name; {
			case b.m.Variables[v].Ball:
				b.meter.Fail(&NotAlgebraic{name + " is coupled or held, and one angle of a ball has no polynomial that is true in every pose"})
			case uses[v] == absent:
				b.meter.Fail(NeededByCoupling(name))
			case uses[v] == closing:
				looped = append(looped, v)
			}
		}
		several := slices.IndexFunc(t.couplings, hasSeveralLeaders)
		turn := slices.IndexFunc(looped, func(v int) bool { return b.m.Variables[v].Angle })
		switch {
		case several >= 0 && turn >= 0:
			b.meter.Fail(&Untreated{"coupling", t.couplings[several].Name, "has more than two variables and is tied to the turn " + b.list(looped[turn]) + " in a loop"})
		case several >= 0 || looped == nil:
			equations = append(equations, b.openTrain(t)...)
		default:
			equations = append(equations, b.loopedTrain(t, looped)...)
		}
	}
	fillCopies()
	return equations
}

func (b *builder) jointOf(variable int) *model.Joint {
	return &b.m.Joints[b.m.Variables[variable].Joint]
}

func (b *builder) failScrew(j *model.Joint) {
	b.meter.Fail(&NotAlgebraic{fmt.Sprintf("the screw %q is in a loop, and no polynomial ties its advance to the sine and cosine of its turn", j.Name)})
}

// newScalar makes the unknowns of a variable. An angle is a sine and a cosine,
// unless it is to be plain.
func (b *builder) newScalar(variable int, plain bool) source {
	v, rank := &b.m.Variables[variable], lengthRank
	if v.Angle {
		rank = angleRank
	}
	drives := b.m.Sweep.Drives
	if at := slices.IndexFunc(drives, func(d model.Drive) bool { return d.Quantity.Op == quantity.Variable && d.Quantity.Index == variable }); at >= 0 {
		rank = driverRank + len(drives) - at
	}
	var from source
	if scale := b.m.Units.Scale(v.Angle); plain || !v.Angle {
		from.symbol = b.newUnknown(v.Name, rank, func(s *closure.State) float64 { return s.Q[variable] / scale })
		b.scalars[variable].amount = symbolic.Of(from.symbol)
	} else {
		if j := b.jointOf(variable); b.isScrew(j) {
			b.failScrew(j)
		}
		from = b.newAngle(v.Name, rank, func(s *closure.State) float64 { return s.Q[variable] })
		b.scalars[variable].angle = symbolic.AngleOf(from.symbol)
	}
	return from
}

func (b *builder) newAngle(name string, rank int, radians reading) source {
	sine := b.NewAngle(symbolic.Unknown, name, 0)
	b.unknowns = append(b.unknowns,
		unknown{sine, rank, func(s *closure.State) float64 { return math.Sin(radians(s)) }},
		unknown{sine + 1, rank, func(s *closure.State) float64 { return math.Cos(radians(s)) }})
	b.defining = append(b.defining, b.Relation(sine+1))
	return source{sine, true}
}

// openTrain writes a train that has no turn in a loop. Its angles need no sines, so
// they stay plain and every equation is linear.
func (b *builder) openTrain(t train) (equations []value) {
	for _, v := range t.members {
		b.newScalar(v, true)
	}
	for _, r := range t.couplings {
		miss := b.scalars[r.Terms[0].Variable].amount.Sub(b.Value(r.Written.Offset))
		for k, ratio := range append([]*expr.Node{r.Written.Ratio}, r.Written.Further...) {
			miss = miss.Sub(b.Mul(b.Value(ratio), b.scalars[r.Terms[k+1].Variable].amount))
		}
		equations = append(equations, miss)
	}
	for _, h := range t.holds {
		equations = append(equations, b.scalars[h.Variable].amount.Sub(b.Value(h.Value)))
	}
	return equations
}

// solveTrain returns each member of a train in terms of one, and what else must
// be zero.
func (b *builder) solveTrain(t train, root int) (forms map[int]affine, conditions []affine) {
	forms = map[int]affine{root: {ratio: one}}
	for waiting := slices.Clone(t.couplings); len(waiting) > 0; {
		b.meter.Spend(100 * len(waiting))
		waiting = slices.DeleteFunc(waiting, func(r *model.Relation) bool {
			follower, leader := ends(r)
			ratio, offset := b.Value(r.Written.Ratio), b.Value(r.Written.Offset)
			f, hasFollower := forms[follower]
			l, hasLeader := forms[leader]
			led := affine{b.Mul(ratio, l.ratio), b.Mul(ratio, l.offset).Add(offset)}
			switch {
			case hasFollower && hasLeader:
				conditions = append(conditions, affine{f.ratio.Sub(led.ratio), f.offset.Sub(led.offset)})
			case hasLeader:
				forms[follower] = led
			case hasFollower:
				over := b.Inverse(ratio)
				forms[leader] = affine{b.Mul(f.ratio, over), b.Mul(f.offset.Sub(offset), over)}
			}
			return hasFollower || hasLeader
		})
	}
	for _, h := range t.holds {
		conditions = append(conditions, affine{forms[h.Variable].ratio, forms[h.Variable].offset.Sub(b.Value(h.Value))})
	}
	return forms, conditions
}

// loopedTrain writes a train of which some members are in loops. The others
// follow from them, and get no unknowns.
func (b *builder) loopedTrain(t train, looped []int) (equations []value) {
	forms, conditions := b.solveTrain(t, looped[0])
	if at := slices.IndexFunc(conditions, func(c affine) bool { return c.ratio != nil }); at >= 0 {
		root := b.Mul(conditions[at].offset, b.Inverse(conditions[at].ratio)).Neg()
		for _, c := range conditions {
			equations = append(equations, b.at(c, root))
		}
		b.lockTrain(t, looped, forms, root)
		return equations
	}
	for _, c := range conditions {
		equations = append(equations, c.offset)
	}
	if rest := slices.DeleteFunc(slices.Clone(t.members), func(v int) bool { return slices.Contains(looped, v) }); len(rest) > 0 {
		b.note("No unknown is needed for %s: outside every loop, a coupled variable only follows.", b.list(rest...))
	}
	sources := make([]source, len(looped))
	for k, v := range looped {
		if b.m.Variables[v].Angle != b.m.Variables[looped[0]].Angle {
			b.meter.Fail(&NotAlgebraic{b.list(looped[0], v) + " are coupled and both in loops, and no polynomial ties a slide to the sine and cosine of a turn"})
		}
		if _, ok := forms[v].ratio.Rational(); !ok && b.m.Variables[v].Angle {
			b.meter.Fail(&NotAlgebraic{b.list(looped[0], v) + " are coupled and both in loops, and only a ratio that is a fraction ties their sines and cosines by a polynomial"})
		}
		sources[k] = b.newScalar(v, false)
	}
	base := sources[0]
	if base.angle {
		base = b.commonAngle(looped, sources, forms)
	}
	for _, v := range looped {
		equations = append(equations, b.tie(b.scalars[v], base, forms[v])...)
	}
	return equations
}

// lockTrain gives the members of a train the values that follow from its root's.
func (b *builder) lockTrain(t train, looped []int, forms map[int]affine, root value) {
	for _, v := range t.members {
		s := &b.scalars[v]
		if s.amount = b.at(forms[v], root); b.m.Variables[v].Angle && slices.Contains(looped, v) {
			s.angle = b.Angle(s.amount)
		}
	}
	if len(b.options.Holds) == 0 {
		b.note("The couplings alone lock %s, so the equations have numbers in their place.", b.list(t.members...))
	}
}

// list returns the names of some variables as a phrase.
func (b *builder) list(variables ...int) string {
	names := make([]string, len(variables))
	for k, v := range variables {
		names[k] = b.m.Variables[v].Name
	}
	return words.List(names)
}

// commonAngle returns an angle of which the looped members of a train are all
// whole multiples, and rewrites the forms in terms of it.
func (b *builder) commonAngle(looped []int, sources []source, forms map[int]affine) source {
	common := big.NewRat(1, 1)
	for _, v := range looped {
		ratio, _ := forms[v].ratio.Scale(common).Rational()
		common.Mul(common, new(big.Rat).SetInt(ratio.Denom()))
	}
	root := affine{ratio: symbolic.Rat(common)} // in terms of the base
	at := slices.IndexFunc(looped, func(v int) bool { return b.Abs(forms[v].ratio.Scale(common)).Equal(one) })
	if at >= 0 {
		over := b.Inverse(forms[looped[at]].ratio)
		root = affine{over, b.Mul(forms[looped[at]].offset, over).Neg()}
	}
	for v, f := range forms {
		forms[v] = affine{b.Mul(f.ratio, root.ratio), b.at(f, root.offset)}
	}
	if at >= 0 {
		return sources[at]
	}
	parts, _ := common.Float64()
	return b.newAngle(b.m.Variables[looped[0]].Name+"/"+common.RatString(), angleRank, func(s *closure.State) float64 { return s.Q[looped[0]] / parts })
}

// tie returns the equations which make a scalar an affine function of a base.
func (b *builder) tie(s scalar, base source, a affine) []value {
	if !base.angle {
		return []value{s.amount.Sub(b.at(a, symbolic.Of(base.symbol)))}
	}
	const mostTeeth = 500
	n, _ := a.ratio.Rational()
	if n.Num().CmpAbs(big.NewInt(mostTeeth)) > 0 {
		b.meter.Fail(symbolic.ErrTooLarge)
	}
	angle := b.Sum(b.Multiple(symbolic.AngleOf(base.symbol), int(n.Num().Int64())), b.Angle(a.offset))
	return []value{s.angle.Sin.Sub(angle.Sin), s.angle.Cos.Sub(angle.Cos)}
}
