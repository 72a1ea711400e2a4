package compile

// What joints of every form share: the type, the pitch or value, the variables
// and their limits.

import (
	"fmt"
	"slices"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/model/pair"
	"linkwise/internal/text/expr"
	"linkwise/internal/text/suggest"
	"linkwise/joints"
	"linkwise/mechanisms/internal/tree"
)

// jointType returns the type that n names.
func (b *builder) jointType(n *tree.Node) (joints.Type, bool) {
	text, ok := b.text(n, "a joint's type")
	if !ok {
		return "", false
	}
	t, ok := parseType(text)
	if !ok {
		remedy := "use R, P, H, C, Tp, G, S, T, Y, X, U, F, a contact such as point-on-plane or tangent, or a constraint such as distance"
		if nearest, ok := suggest.Nearest(text, joints.Names()); ok && len(text) > 2 {
			remedy = fmt.Sprintf("did you mean %q?", nearest)
		}
		b.fail(n.Place, remedy, "%q is not a type of joint", clip(text))
	}
	return t, ok
}

var hyphens = strings.NewReplacer("_", "-", " ", "-", "–", "-", "‑", "-", "−", "-")

func parseType(text string) (joints.Type, bool) { return joints.Parse(hyphens.Replace(text)) }

// specialKey is a key that only some types of joint have.
type specialKey struct {
	name    string
	takenBy func(pair.Traits) bool
}

var (
	pitchKey = specialKey{"pitch", func(t pair.Traits) bool { return t.Parameter == pair.Pitch }}
	valueKey = specialKey{"value", func(t pair.Traits) bool { return t.Parameter == pair.Length || t.Parameter == pair.Angle }}
	axis2Key = specialKey{"axis2", func(t pair.Traits) bool { return t.Bent }}
	sideKey  = specialKey{"side", func(t pair.Traits) bool { return t.Sided }}
	at2Key   = specialKey{"at2", func(t pair.Traits) bool { return t.Contact }}
)

// takers names the types that have the key. The distances come first, since a
// second position is most often meant for one of them.
func (k specialKey) takers() []string {
	var distances, others []string
	for _, t := range pair.Types(k.takenBy) {
		if pair.TraitsOf(t).Parameter == pair.Length {
			distances = append(distances, string(t))
		} else {
			others = append(others, string(t))
		}
	}
	return append(distances, others...)
}

// leftOver reports whether a part of joint n is inherited from before a variant
// changed the joint's type.
func leftOver(part, n *tree.Node) bool {
	return !part.Patched && n.Get("type") != nil && n.Get("type").Patched
}

// special returns the value of a special key, if type t has that key.
func (b *builder) special(n *tree.Node, key specialKey, t joints.Type) *tree.Node {
	value := n.Get(key.name)
	if value == nil || key.takenBy(pair.TraitsOf(t)) {
		return value
	}
	if !leftOver(value, n) {
		b.fail(value.Place, "remove it, or use type "+suggest.List(key.takers(), "or"), "a joint of type %s has no %s", t, key.name)
	}
	return nil
}

// jointValue is a joint's pitch, distance or angle.
type jointValue struct {
	amount  float64 // in the model's units
	written *expr.Node
}

// readValue returns the pitch or value of joint n, or 0 if its type has none.
// The drawn value, if there is one, is the default.
func (b *builder) readValue(n *tree.Node, t joints.Type, what string, drawn *jointValue) jointValue {
	pitch, value := b.special(n, pitchKey, t), b.special(n, valueKey, t)
	traits := pair.TraitsOf(t)
	switch {
	case pitchKey.takenBy(traits):
		if pitch == nil {
			b.fail(n.Place, "add the advance in one full turn, as in pitch: 2", "%s has no pitch", what)
		}
		x, _ := b.amount(pitch, false)
		return jointValue{x, written(pitch)}
	case !valueKey.takenBy(traits):
		return jointValue{}
	case value == nil && drawn != nil:
		return *drawn
	}
	x, ok := b.amount(b.require(n, "value", what, "30"), traits.Parameter == pair.Angle)
	if _, err := pair.NewChain(t, x); ok && err != nil {
		b.fail(value.Place, "correct the value", "%v", err)
		ok = false
	}
	if !ok {
		return jointValue{amount: 1} // a stand-in that keeps all of the joint's variables
	}
	return jointValue{x, written(value)}
}

// addJoint completes a joint of a valid type and value with its chain, unless it has
// another pair, and its variables, and returns those.
func (b *builder) addJoint(j model.Joint) []model.Variable {
	if j.Pair == nil {
		var err error
		if j.Pair, err = pair.NewChain(j.Type, j.Value); err != nil {
			b.omit(tree.Place{}, "correct it", "in joint %q, %v", j.Name, err)
		}
	}
	j.First = len(b.Variables)
	b.Variables = append(b.Variables, j.NewVariables(len(b.Joints))...)
	j.Freedoms = len(b.Variables) - j.First
	b.Joints = append(b.Joints, j)
	return b.Variables[j.First:]
}

// readLimits bounds the variables of joint n.
func (b *builder) readLimits(n *tree.Node, variables []model.Variable) {
	limits := n.Get("limits")
	if limits == nil {
		return
	}
	names := make([]string, len(variables))
	for i, v := range variables {
		names[i] = v.Name[strings.LastIndexByte(v.Name, '.')+1:]
	}
	entries := limits.Entries
	switch {
	case limits.Is(tree.Mapping):
	case leftOver(limits, n):
		b.warn(limits.Place, "these limits are left out, because they name no variable and variant %q changes the type", b.Variant)
	case limits.Is(tree.List) && len(variables) == 1:
		entries = []tree.Entry{{Place: limits.Place, Key: names[0], Value: limits}}
	default:
		b.fail(limits.Place, "write limits: {theta: [-30, 60]}", "limits must name the variables that they bound")
	}
	for _, e := range entries {
		switch i := slices.Index(names, e.Key); {
		case i < 0 && leftOver(e.Value, n):
		case i < 0 && len(names) == 0:
			b.fail(e.Place, "remove the limits", "this joint has no variables")
		case i < 0:
			b.fail(e.Place, suggest.Remedy(e.Key, names), "this joint has no variable %q", clip(e.Key))
		case !e.Value.Is(tree.Null):
			v := &variables[i]
			least, most := b.ends(e.Value)
			low, okLow := b.amount(least, v.Angle)
			high, okHigh := b.amount(most, v.Angle)
			if okLow && okHigh {
				b.ordered(e.Value, low, high)
				b.limit(v, e.Value, low, high)
			}
		}
	}
}

func (b *builder) limit(v *model.Variable, n *tree.Node, low, high float64) {
	if !v.Limit(low, high) {
		b.fail(n.Place, "choose limits that overlap that range", "%s can only be from %.6g to %.6g", v.Name, v.Domain[0], v.Domain[1])
	}
}
