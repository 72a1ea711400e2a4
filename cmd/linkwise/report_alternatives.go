package main

// What a report needs to be a page: the other variants that its view offers.

import (
	"context"

	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/compare"
	"linkwise/mobility/motion"
	"linkwise/report"
)

// mostOffered is the most joints, over all the other variants, that a report
// solves just to offer them in its view.
const mostOffered = 300

// jointCount returns the number of joints that the solver has to close. A point
// of a framework counts as one, and so does a bar, or as two hinges in the plane.
func jointCount(m *mechanisms.Mechanism) int {
	if bars := m.Bars(); len(bars) > 0 {
		return len(m.Links()) + len(bars) // a planar bar is also a link
	}
	return len(m.Joints())
}

// alternatives returns the analyses and sweeps of the file's variants other than
// the one reported. Any that does not load is left out, since it was not asked for.
func (t *terminal) alternatives(ctx context.Context, reported *mobility.Analysis, c *choice,
	sweep func(*mobility.Analysis) (motion.Options, error)) ([]report.Results, error) {
	overrides, err := c.overrides()
	if err != nil {
		return nil, err
	}
	variants := t.opened.Variants()
	if (len(variants)-1)*jointCount(reported.Mechanism) > mostOffered {
		t.warn("the view has only this variant, as the others are too many or too large; linkwise compare shows them all")
		return nil, nil
	}
	var candidates []compare.Candidate
	for _, name := range variants {
		if mechanism, err := t.opened.Mechanism(name, overrides...); err == nil && name != reported.Variant {
			candidates = append(candidates, compare.Candidate{Name: name, Mechanism: mechanism})
		}
	}
	if len(candidates) == 0 {
		return nil, nil
	}
	compared, err := compare.Compare(ctx, candidates, compare.Options{Sweep: sweep})
	if err != nil { // the flags suit none of them
		return nil, ctx.Err()
	}
	var others []report.Results
	for _, v := range compared.Variants {
		if v.Analysis != nil {
			others = append(others, report.Results{Analysis: v.Analysis, Motion: v.Motion})
		}
	}
	return others, nil
}
