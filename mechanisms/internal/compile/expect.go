package compile

// The assertions of an expect block.

import (
	"slices"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/model/quantity"
	"linkwise/internal/text/expr"
	"linkwise/joints"
	"linkwise/mechanisms/internal/tree"
)

// mostFreedoms bounds any count in an assertion.
const mostFreedoms = 6 * (maxLinks + maxJoints)

var (
	statuses = []string{"mobile", "shaky", "rigid", "unassemblable"}
	roles    = []string{"free", "dependent", "locked"}
	classes  = []joints.Type{joints.F, joints.R, joints.P, joints.H, joints.C, joints.Tp, joints.G, joints.S, joints.T, joints.Y, joints.X}
	// counts holds the claim of each keyword of mobilitySchema.
	counts = []model.Claim{model.FiniteIs, model.InstantaneousIs, model.GrueblerIs, model.RedundantIs, model.IdleIs, model.UsefulIs}
)

func (b *builder) readExpect(n *tree.Node) {
	n = b.fields(n, expectSchema, "expect")
	if i, ok := b.choice(n.Get("status"), "a status", statuses...); ok {
		b.assert(n.Get("status"), model.Assertion{Claim: model.StatusIs, Text: statuses[i]})
	}
	b.expectMobility(n.Get("mobility"))
	for _, e := range b.mapping(n.Get("links"), "the expected links") {
		if _, ok := find(b, keyNode(e), b.index.Link); ok {
			b.expectLink(e)
		}
	}
	for _, e := range b.mapping(n.Get("joints"), "the expected joints") {
		if _, ok := find(b, keyNode(e), b.index.Joint); ok {
			b.expectClass(model.ActsAs, e.Key, e.Value)
		}
	}
	for _, e := range b.mapping(n.Get("variables"), "the expected variables") {
		variable, found := find(b, keyNode(e), b.index.Variable)
		if i, ok := b.choice(e.Value, "a role", roles...); ok && found {
			b.assert(e.Value, model.Assertion{Claim: model.RoleIs, Subject: b.Variables[variable].Name, Text: roles[i]})
		}
	}
	b.expectRotation(n.Get("full_rotation"))
	b.expectBounds(n.Get("measures"))
	for _, e := range b.mapping(n.Get("figures"), "the expected figures") {
		b.expectRange(e.Value, e.Key, expr.Unknown, model.FigureAtLeast, model.FigureAtMost)
	}
	b.expectWorkspaces(n.Get("workspace"))
	slices.SortStableFunc(b.Assertions, func(p, q model.Assertion) int { return p.Line - q.Line })
}

func (b *builder) assert(n *tree.Node, a model.Assertion) {
	a.Line = n.Line
	b.Assertions = append(b.Assertions, a)
}

func (b *builder) expectMobility(n *tree.Node) {
	if n.Is(tree.Scalar) {
		n = n.With("finite", n)
	}
	n = b.fields(n, mobilitySchema, "the expected mobility")
	for i, key := range mobilitySchema.Keywords {
		least := 0
		if counts[i] == model.GrueblerIs {
			least = -mostFreedoms
		}
		if count, ok := b.count(n.Get(key), least, mostFreedoms, "a mobility"); ok {
			b.assert(n.Get(key), model.Assertion{Claim: counts[i], Count: count})
		}
	}
}

func (b *builder) expectLink(e tree.Entry) {
	if !e.Value.Is(tree.Mapping) {
		b.expectClass(model.GroupIs, e.Key, e.Value)
		return
	}
	n := b.fields(e.Value, motionSchema, "a link's expected motion")
	if dof, ok := b.count(n.Get("dof"), 0, 6, "a link's dof"); ok {
		b.assert(n.Get("dof"), model.Assertion{Claim: model.DofIs, Subject: e.Key, Count: dof})
	}
	if group := n.Find("group"); group != nil {
		b.expectClass(model.GroupIs, e.Key, group)
	}
}

// expectClass asserts the class in n, which is null or none for no subgroup.
func (b *builder) expectClass(claim model.Claim, subject string, n *tree.Node) {
	class, _ := parseType(n.Text)
	switch {
	case n.Is(tree.Null), strings.EqualFold(n.Text, "none"):
	case strings.EqualFold(n.Text, string(joints.D)):
		class = joints.D
	case !slices.Contains(classes, class):
		b.fail(n.Place, "use F, R, P, H, C, Tp, G, S, T, Y, X, D, or none for no subgroup", "%q is not a class of motion", clip(n.String()))
	}
	b.assert(n, model.Assertion{Claim: claim, Subject: subject, Text: string(class)})
}

// truths lists the words for false and true in turn.
var truths = []string{"false", "true", "no", "yes", "off", "on"}

func (b *builder) expectRotation(n *tree.Node) {
	turns := func(name *tree.Node, truth bool) {
		variable, ok := find(b, name, b.index.Variable)
		switch {
		case !ok:
		case !b.Variables[variable].Angle:
			b.fail(name.Place, "name an angle", "%s is a length, so it cannot rotate", b.Variables[variable].Name)
		default:
			b.assert(name, model.Assertion{Claim: model.TurnsFully, Subject: b.Variables[variable].Name, Truth: truth})
		}
	}
	switch {
	case n.Is(tree.Mapping):
		for _, e := range n.Entries {
			if i, ok := b.choice(e.Value, "true or false", truths...); ok {
				turns(keyNode(e), i%2 == 1)
			}
		}
	case n.Is(tree.Scalar) && slices.Contains(truths, strings.ToLower(n.Text)):
		b.assert(n, model.Assertion{Claim: model.TurnsFully, Truth: slices.Index(truths, strings.ToLower(n.Text))%2 == 1})
	default:
		for _, item := range tree.AsList(n) {
			turns(item, true)
		}
	}
}

// expectBounds asserts the ranges of columns, and traces the features that
// those need.
func (b *builder) expectBounds(n *tree.Node) {
	for _, e := range b.mapping(n, "the expected measures") {
		c, ok := find(b, keyNode(e), b.findColumn)
		if !ok {
			continue
		}
		if trace, err := b.index.FindTrace(c.Name[:max(0, len(c.Name)-len(".x"))]); err == nil && c.Op == quantity.Coordinate && b.measures[c.Name] == nil {
			b.trace(trace)
		}
		b.Sweep.Needed = append(b.Sweep.Needed, c.Name)
		b.expectRange(e.Value, c.Name+c.rate, wantedFor(c.Quantity), model.AtLeast, model.AtMost)
	}
}

// expectWorkspaces asserts the sizes of the regions that points reach.
func (b *builder) expectWorkspaces(n *tree.Node) {
	for _, e := range b.mapping(n, "the expected workspaces") {
		if point, ok := find(b, keyNode(e), b.index.FindTrace); ok {
			b.expectRange(e.Value, point.Name, expr.Unknown, model.ReachesAtLeast, model.ReachesAtMost)
		}
	}
}

// expectRange asserts each end of the range n that is given.
func (b *builder) expectRange(n *tree.Node, subject string, want expr.Quantity, atLeast, atMost model.Claim) {
	least, most := b.bounds(n)
	low, okLow := b.number(least, want)
	high, okHigh := b.number(most, want)
	if okLow && okHigh {
		b.ordered(n, low, high)
	}
	if okLow {
		b.assert(least, model.Assertion{Claim: atLeast, Subject: subject, Bound: low})
	}
	if okHigh {
		b.assert(most, model.Assertion{Claim: atMost, Subject: subject, Bound: high})
	}
}

// bounds returns the ends of [least, greatest] or {min, max}, nil where absent.
func (b *builder) bounds(n *tree.Node) (least, most *tree.Node) {
	if n.Is(tree.List) {
		return b.ends(n)
	}
	if n = b.fields(n, boundsSchema, "a range"); n != nil && len(n.Entries) == 0 {
		b.fail(n.Place, "give min, max or both", "this range bounds nothing")
	}
	return n.Get("min"), n.Get("max")
}
