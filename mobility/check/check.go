// Package check tests a mechanism against the assertions of its expect block,
// which docs/format.md sets out. An assertion that fails is a finding, not an
// error.
package check

import (
	"context"
	"fmt"
	"slices"

	"linkwise/internal/model"
	"linkwise/mechanisms"
	"linkwise/mobility"
)

// Result is the outcome of one variant's assertions. It marshals to an entry of
// the results in the JSON of the check command.
type Result struct {
	File    string `json:"file"`
	Variant string `json:"variant"`
	// Holds reports that no assertion fails.
	Holds bool `json:"holds"`
	// Findings has an entry for each assertion.
	Findings []Finding `json:"assertions"`
	// Doubts are those of the analysis, of the findings and of the sweep.
	Doubts []string `json:"doubts"`
}

// Finding is the outcome of one assertion.
type Finding struct {
	// Line is where the file makes the assertion.
	Line int `json:"line"`
	// Subject, Want and Got are for people to read, as in "least mu",
	// "at least 40°" and "35°, at O.theta = 0°".
	Subject string `json:"subject"`
	Want    string `json:"want"`
	Got     string `json:"got"`
	Holds   bool   `json:"holds"`
	// Doubt, unless empty, says why what was found is uncertain: its row of the
	// analysis is in doubt, or the bounds on the mobility differ.
	Doubt string `json:"doubt,omitempty"`
}

// Mechanism analyses the mechanism, sweeps it if an assertion needs that, and
// tests each assertion. It fails only as [mobility.Analyze] does. A mechanism
// that asserts nothing is not analysed: its result holds, and has no findings.
func Mechanism(ctx context.Context, mechanism *mechanisms.Mechanism) (*Result, error) {
	m := model.Of(mechanism)
	result := &Result{File: m.Source, Variant: m.Variant, Holds: true, Findings: []Finding{}, Doubts: []string{}}
	if len(m.Assertions) == 0 {
		return result, nil
	}
	analysis, err := mobility.Analyze(ctx, mechanism)
	if err != nil {
		return nil, err
	}
	c := checker{ctx: ctx, model: m, analysis: analysis}
	result.Doubts = slices.Clone(analysis.Doubts)
	for _, assertion := range m.Assertions {
		finding := c.test(assertion)
		finding.Line = assertion.Line
		result.Findings, result.Holds = append(result.Findings, finding), result.Holds && finding.Holds
		if finding.Doubt != "" {
			result.Doubts = append(result.Doubts, fmt.Sprintf("Line %d, %s: %s", finding.Line, finding.Subject, finding.Doubt))
		}
	}
	if doubt := c.shortfall(); doubt != "" {
		result.Doubts = append(result.Doubts, doubt)
	}
	return result, ctx.Err()
}
