package check

import (
	"math"
	"strings"

	"linkwise/internal/model"
	"linkwise/internal/text/words"
	"linkwise/mobility/workspace"
)

// reaches tests a bound on the size of a point's workspace.
func (c *checker) reaches(a model.Assertion) Finding {
	f, sign := Finding{Subject: "workspace of " + a.Subject, Want: "at most "}, 1.0
	if a.Claim == model.ReachesAtLeast {
		f.Want, sign = "at least ", -1
	}
	r := c.regions[a.Subject]
	if r == nil {
		var err error
		if r, err = workspace.Find(c.ctx, c.analysis, workspace.Options{Point: a.Subject}); err != nil {
			f.Want, f.Got = f.Want+words.Quantity(a.Bound, ""), "no workspace: "+err.Error()
			return f
		} else if c.regions == nil {
			c.regions = map[string]*workspace.Region{}
		}
		c.regions[a.Subject] = r
	}
	f.Want += words.Quantity(a.Bound, r.Unit)
	f.Got = words.Quantity(r.Size, "") + " ± " + words.Quantity(r.Error, r.Unit)
	f.Holds, f.Doubt = sign*(r.Size-a.Bound) <= 0, strings.Join(r.Doubts, " ")
	if math.Abs(r.Size-a.Bound) < r.Error {
		f.Doubt = strings.TrimSpace("The bound is within the error of the size. " + f.Doubt)
	}
	return f
}
