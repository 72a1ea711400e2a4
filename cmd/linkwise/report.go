package main

import (
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"linkwise/joints"
	"linkwise/mobility"
	"linkwise/mobility/exact"
	"linkwise/mobility/motion"
	"linkwise/mobility/repair"
	"linkwise/report"
)

// reportBudget is counted in work, so that a report is the same on every machine.
var reportBudget = exact.Budget{Work: 60e6, Memory: 200 << 20}

func reportCommand(t *terminal) *cobra.Command {
	var c choice
	var m movement
	var start outset
	var output string
	var brief bool
	command := &cobra.Command{
		Use:   "report FILE -o OUT",
		Short: "Write the full report, with drawings and plots",
		Long: "Write the full report, as a PDF or as a web page in which the mechanism moves.\n" +
			"The motion shown is the file's sweep, or that of the flags; with neither, a\n" +
			"sensible driver is picked.",
		Example: "  linkwise report examples/oldham.yaml -o oldham.pdf\n" +
			"  linkwise report catalog:delta -o delta.pdf --brief\n" +
			"  linkwise report catalog:jansen -o leg.html\n" +
			"  linkwise report mine.yaml -o mine.html --watch",
		Args: oneFile,
		RunE: func(command *cobra.Command, args []string) error {
			ctx := command.Context()
			if output == "" {
				return errors.New("report needs a file to write; add -o report.pdf or -o report.html")
			}
			kind, err := outputFormat(output, false, asPDF, asHTML)
			if err != nil {
				return err
			}
			if output == "-" && c.json {
				return errors.New("the report and the JSON cannot both go to standard output; give -o a file")
			}
			analysis, options, err := t.setOut(command, args, &c, &start, &m)
			if err != nil {
				return err
			}
			results, err := t.investigate(ctx, analysis, options, m.given())
			if err != nil {
				return err
			}
			compose := report.Brief
			if !brief {
				compose = report.Full
				if err := t.derive(ctx, &results, options); err != nil {
					return err
				}
			}
			if results.Workspace, err = t.tracedWorkspace(ctx, analysis, options.Traces); err != nil {
				return err
			}
			if kind == asHTML {
				sweep := func(a *mobility.Analysis) (motion.Options, error) {
					own, err := m.options(command, a)
					own.Branch = 0 // each variant numbers its own
					return own, err
				}
				if results.Alternatives, err = t.alternatives(ctx, analysis, &c, sweep); err != nil {
					return err
				}
			}
			t.bar.Begin("Drawing")
			document, err := compose(ctx, results)
			if err != nil {
				return err
			}
			if err := t.write(output, inFormat(ctx, document, kind)); err != nil || output == "-" {
				return err
			}
			if c.json {
				return t.print(inJSON(verdictOf(results)))
			}
			if len(analysis.Doubts) > 0 {
				return t.print(inWords(analysis.Verdict + " This is uncertain; the report says why.\nWrote " + output))
			}
			return t.print(inWords(analysis.Verdict + "\nWrote " + output))
		},
	}
	c.addFlags(command)
	m.addFlags(command)
	m.addColumnFlags(command)
	m.addBranchFlag(command)
	start.addFlags(command)
	command.Flags().BoolVar(&brief, "brief", false, "leave out the appendix of derivations and evidence")
	command.Flags().StringVarP(&output, "output", "o", "", "write the report to `OUT`, as .pdf or .html")
	return command
}

// investigate works out what a report tells of before its appendix. The verdict is
// worth having even if a sweep fails that the user did not ask for.
func (t *terminal) investigate(ctx context.Context, analysis *mobility.Analysis, options motion.Options, asked bool) (report.Results, error) {
	results := report.Results{Analysis: analysis, View: appearanceOf(ctx).view}
	var err error
	if results.Diagnosis, err = repair.Diagnose(ctx, analysis); err != nil {
		return results, err
	}
	if analysis.Status == mobility.Mobile {
		if results.Motion, err = motion.Sweep(ctx, analysis, options); err == nil || asked || ctx.Err() != nil {
			return results, err
		}
		results.NoMotion = err.Error()
		t.warn("the report has no plots: " + results.NoMotion)
	}
	if analysis.Status != mobility.Unassemblable {
		if results.Pose, err = motion.PoseAt(ctx, analysis, motion.PoseOptions{}); err != nil && ctx.Err() == nil {
			t.warn("the report has no values of measures: " + err.Error())
		}
	}
	return results, ctx.Err()
}

// derive adds the plan and the algebra, for the appendix. The algebra may fail.
func (t *terminal) derive(ctx context.Context, results *report.Results, options motion.Options) (err error) {
	analysis := results.Analysis
	if results.Motion != nil {
		results.Plan, err = results.Motion.Plan(ctx)
	} else if analysis.Status == mobility.Rigid || analysis.Status == mobility.Shaky {
		results.Plan, err = motion.PlanOf(ctx, analysis, options)
	}
	if err != nil {
		return err
	}
	// Nobody expects polynomials of a cam.
	curved := slices.ContainsFunc(analysis.Joints, func(j mobility.Joint) bool {
		return j.Type == joints.PointOnCurve || j.Type == joints.Tangent || j.Type == joints.Rolling
	})
	if results.Algebra, err = exact.Basis(ctx, analysis, exact.BasisOptions{}, reportBudget); err != nil && ctx.Err() == nil && !curved {
		t.warn("the report has no algebra: " + err.Error())
	}
	return ctx.Err()
}
