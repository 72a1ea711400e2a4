package mjcf

// A tendon is only a length. It constrains motion where it has limits, or where
// an equality holds it; springs, friction and actuators on it are forces.

import (
	"slices"

	"linkwise/mechanisms/exchange/internal/draft"
	"linkwise/mechanisms/exchange/internal/source"
)

// tendon is a fixed tendon's weighted sum, or the ends of a spatial one that runs
// straight from one site to another. Any other tendon has neither.
type tendon struct {
	terms []term
	ends  []*draft.Feature
}

// term is a weight times how far a variable is from its reference value.
type term struct {
	variable    *draft.Variable
	ref, weight float64
}

// plus returns the terms of a + factor × b, with each variable once.
func plus(a []term, factor float64, b []term) []term {
	sum := slices.Clone(a)
	for _, t := range b {
		t.weight *= factor
		if i := slices.IndexFunc(sum, func(other term) bool { return other.variable == t.variable }); i >= 0 {
			sum[i].weight += t.weight
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t term) bool { return t.weight == 0 })
}

// maxStops bounds the joints or sites of one tendon.
const maxStops = 200

func (r *reader) readTendons() {
	refer := func(_ *model, e *source.Element) (references []reference) {
		if e.Name != "fixed" && e.Name != "spatial" {
			r.refuseUnknown(e)
		}
		if !r.Within(e.Place, len(e.Children), maxStops, "elements in a tendon") {
			return nil
		}
		r.checkAttributes(e, ofTendon)
		if e.Name == "fixed" {
			r.checkChildren(e, "joint")
		} else {
			r.checkChildren(e, "site", "geom", "pulley")
		}
		for _, stop := range e.Children {
			if stop.Name == "joint" || stop.Name == "site" {
				references = append(references, reference{r.Require(stop, stop.Name), stop.Name, true})
			}
		}
		return references
	}
	r.everywhere(func(m *model) []*source.Element { return m.tendons }, refer, r.readTendon)
}

func (r *reader) readTendon(s *scope, e *source.Element, stops []named) {
	t := &tendon{}
	if e.Name == "fixed" && len(e.All("joint")) == len(stops) {
		for i, joint := range e.All("joint") {
			if stops[i].variable == nil {
				r.Add(joint.Place, "name a hinge or a slide", e.Title()+" has a joint of several freedoms")
				return
			}
			t.terms = plus(t.terms, r.Numbers(r.Require(joint, "coef"), 1).Values[0], stops[i].term())
		}
	} else if len(e.Children) == 2 && len(e.All("site")) == 2 {
		t.ends = []*draft.Feature{stops[0].feature, stops[1].feature}
	}
	if name := e.Get("name"); name.Value != "" {
		r.enter(s, name, "tendon", named{tendon: t})
	}
	least, most, limited := r.limits(s.model, over(r.class(s.model, e.Get("class"), s.model.classes["main"]).tendon, e))
	if !limited {
		return
	}
	if len(t.terms) != 1 {
		r.Add(e.Place, `give it limited="false"; limits do not change the verdict`, "the range of the tendon "+e.Title()+" is not that of one joint, so it cannot be represented")
		return
	}
	v, weight := t.terms[0].variable, t.terms[0].weight
	least, most = min(least/weight, most/weight), max(least/weight, most/weight)
	if v.Limited {
		least, most = max(least, v.Min), min(most, v.Max)
	}
	if v.Limited, v.Min, v.Max = true, least, most; least >= most {
		r.Add(e.Place, "widen one of the ranges", "the ranges of the tendon "+e.Title()+" and of its joint leave no travel")
	}
}

// term returns a hinge or a slide as a sum of one term.
func (n named) term() []term { return []term{{n.variable, n.ref, 1}} }
