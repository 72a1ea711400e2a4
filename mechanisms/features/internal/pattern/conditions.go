package pattern

// The entries of "where".

import (
	"math"
	"slices"

	"linkwise/internal/text/expr"
	"linkwise/internal/text/suggest"
	"linkwise/joints/geometry"
	"linkwise/mechanisms/features/internal/graph"
	"linkwise/mechanisms/internal/tree"
)

// relation is a test of two shapes. Of more, it must hold of every two.
type relation struct {
	key   string
	kinds graph.Kinds
	share float64
	holds func(a, b *graph.Shape, tol geometry.Tolerance) bool
}

func coaxial(a, b *graph.Shape, tol geometry.Tolerance) bool {
	return geometry.Coincident(a.Flat(), b.Flat(), tol)
}

// coplanar also holds of two axes that meet or are parallel.
func coplanar(a, b *graph.Shape, tol geometry.Tolerance) bool {
	first, isLine := a.Carrier().(geometry.Line)
	if second, also := b.Carrier().(geometry.Line); isLine && also {
		return geometry.Parallel(first, second, tol) || geometry.Distance(first, second, tol) <= tol.Length
	}
	return geometry.Coincident(a.Carrier(), b.Carrier(), tol)
}

var relations = []relation{
	{"parallel", graph.Directed, 0.3, func(a, b *graph.Shape, tol geometry.Tolerance) bool {
		return geometry.Parallel(a.Direction(), b.Direction(), tol)
	}},
	{"perpendicular", graph.Directed, 0.6, func(a, b *graph.Shape, tol geometry.Tolerance) bool {
		return geometry.Perpendicular(a.Direction(), b.Direction(), tol)
	}},
	{"coplanar", graph.Located, 0.05, coplanar},
	{"coaxial", graph.Axial | graph.Sphere | graph.Vertex, 0.05, coaxial},
	{"collinear", graph.Axial | graph.Sphere | graph.Vertex, 0.05, coaxial},
	{"facing", graph.Plane, 0.1, (*graph.Shape).Faces},
}

// bounds are the keys that compare a quantity x with a value, given the margin within which they are equal.
var bounds = []struct {
	key   string
	share float64
	holds func(x, value, margin float64) bool
}{
	{"equals", 0.1, func(x, v, margin float64) bool { return math.Abs(x-v) <= margin }},
	{"min", 0.5, func(x, v, margin float64) bool { return x >= v-margin }},
	{"max", 0.5, func(x, v, margin float64) bool { return x <= v+margin }},
	{"above", 0.5, func(x, v, margin float64) bool { return x > v+margin }},
	{"below", 0.5, func(x, v, margin float64) bool { return x < v-margin }},
}

// testKeys are those that say what a condition is about.
var testKeys, conditionSchema = func() (keys []string, schema *tree.Schema) {
	for _, r := range relations {
		keys = append(keys, r.key)
	}
	keys = slices.Concat(keys, []string{"adjacent", "not", "any"}, quantityKeys)
	schema = &tree.Schema{Keywords: append(slices.Clone(keys), "along")}
	for _, b := range bounds {
		schema.Keywords = append(schema.Keywords, b.key)
	}
	schema.Under = under{"not": schema, "any": schema}
	return keys, schema
}()

// conditions returns those of a list, divided so that each needs as few roles as it can.
func (r *reader) conditions(list []*tree.Node) (all []condition) {
	for _, n := range list {
		if !r.fields(n, conditionSchema, "a condition", "{parallel: [left, right]}") {
			continue
		}
		e, ok := r.subject(n, testKeys, "condition")
		switch i := slices.IndexFunc(relations, func(rel relation) bool { return rel.key == e.Key }); {
		case !ok:
		case slices.Contains(quantityKeys, e.Key):
			all = append(all, r.bounded(n, e)...)
		case len(n.Entries) > 1:
			r.fail(n.Place, "leave the other keys out; a distance or an angle can have bounds", "%s stands alone", e.Key)
		case i >= 0:
			all = append(all, r.related(e, relations[i])...)
		case e.Key == "adjacent":
			if two := r.list(e.Value, 2, 2, e.Key, "[left, floor]", graph.AnyFace|graph.RingOfFaces); two != nil {
				all = append(all, adjacent(two))
			}
		case len(tree.AsList(e.Value)) == 0:
			r.fail(e.Value.Place, "give it a condition, or leave it out", "%s is empty", e.Key)
		case e.Key == "not":
			c := every(r.conditions(tree.AsList(e.Value)))
			all = append(all, condition{needs: c.needs, share: max(0.5, 1-c.share), holds: func(s *search) bool { return !c.holds(s) }})
		default:
			all = append(all, r.either(tree.AsList(e.Value)))
		}
	}
	return all
}

// subject returns the one entry of a mapping that has one of the keys.
func (r *reader) subject(n *tree.Node, keys []string, what string) (subject tree.Entry, ok bool) {
	for _, e := range n.Entries {
		if slices.Contains(keys, e.Key) && ok {
			r.fail(e.Place, "give each an entry of its own", "one %s has both %s and %s", what, subject.Key, e.Key)
			return subject, false
		} else if slices.Contains(keys, e.Key) {
			subject, ok = e, true
		}
	}
	if !ok {
		r.fail(n.Place, "add "+suggest.List(keys, "or"), "the %s has no subject", what)
	}
	return subject, ok
}

func every(parts []condition) condition {
	all := condition{share: 1, holds: func(s *search) bool { return s.passes(parts) }}
	for _, c := range parts {
		all.needs, all.share = all.needs|c.needs, all.share*c.share
	}
	return all
}

func (r *reader) either(list []*tree.Node) (some condition) {
	var parts []condition
	for _, n := range list {
		c := every(r.conditions(tree.AsList(n)))
		parts, some.needs, some.share = append(parts, c), some.needs|c.needs, min(1, some.share+c.share)
	}
	some.holds = func(s *search) bool { return slices.ContainsFunc(parts, func(c condition) bool { return c.holds(s) }) }
	return some
}

// related returns a condition for every two of the roles. A ring stands for each of its faces.
func (r *reader) related(e tree.Entry, rel relation) (all []condition) {
	const most = 12
	list := r.list(e.Value, 2, most, e.Key, "[a, b], with two names or more", rel.kinds|graph.RingOfFaces)
	for i, b := range list {
		for _, a := range list[:i] {
			kinds := r.roles[a].kinds | r.roles[b].kinds
			all = append(all, condition{
				needs: setOf(a, b), share: rel.share,
				coincide: rel.key == "coplanar" && kinds == graph.Plane || (rel.key == "coaxial" || rel.key == "collinear") && kinds&^graph.Axial == 0,
				holds: func(s *search) bool {
					for j := range s.filled[a].count() {
						for k := range s.filled[b].count() {
							s.meter.Spend(testCost)
							if p, q := s.filled[a].member(j), s.filled[b].member(k); p.Kind&rel.kinds == 0 || q.Kind&rel.kinds == 0 || !rel.holds(p, q, s.tolerance) {
								return false
							}
						}
					}
					return true
				},
			})
		}
	}
	return all
}

func adjacent(two []int) condition {
	edge := &role{filter: filter{kinds: graph.AnyEdge}, of: two}
	return condition{needs: setOf(two...), share: 0.3, holds: func(s *search) bool {
		return s.joining(edge, func(graph.Side) bool { return true })
	}}
}

// bounded returns a condition for each bound on a quantity.
func (r *reader) bounded(n *tree.Node, e tree.Entry) (all []condition) {
	q, margin := r.quantity(n, e), 0.0
	switch q.Quantity {
	case expr.Length:
		margin = r.tolerance.Length
	case expr.Angle:
		margin = r.tolerance.Angle * 180 / math.Pi
	}
	least, greatest, before := math.Inf(-1), math.Inf(1), r.failures
	for _, b := range bounds {
		if n.Get(b.key) == nil {
			continue
		}
		limit := r.formula(n.Get(b.key), q.Quantity)
		if limit.needs == 0 {
			if v := limit.value(nil); b.key == "equals" {
				least, greatest = v, v
			} else if b.key == "min" || b.key == "above" {
				least = max(least, v)
			} else {
				greatest = min(greatest, v)
			}
		}
		all = append(all, condition{needs: q.needs | limit.needs, share: b.share, holds: func(s *search) bool {
			const rounding = 1e-6
			x := q.value(s)
			return b.holds(x, limit.value(s), max(margin, rounding*math.Abs(x)))
		}})
	}
	if all == nil {
		r.fail(n.Place, "add equals, min, max, above or below", "the %s has no bound", e.Key)
	} else if least > greatest && r.failures == before {
		r.fail(n.Place, "check the bounds", "no %s is both %g or more and %g or less", e.Key, least, greatest)
	}
	return all
}
