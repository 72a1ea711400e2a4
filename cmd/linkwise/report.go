package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"linkwise/internal/progress"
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
	command := &cobra.Command{
		Use:   "report FILE -o OUT",
		Short: "Write the full report, with drawings and plots",
		Long: "Write the full report, as a PDF or as a web page in which the mechanism moves.\n" +
			"The motion shown is the file's sweep, or that of the flags; with neither, a\n" +
			"sensible driver is picked.",
		Example: "  linkwise report examples/oldham.yaml -o oldham.pdf\n" +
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
				return errors.New("the PDF and the JSON cannot both go to standard output; give -o a file")
			}
			analysis, err := t.analyzeFrom(command, args[0], &c, &start, &m)
			if err != nil {
				return err
			}
			results := report.Results{Analysis: analysis}
			if results.Diagnosis, err = repair.Diagnose(ctx, analysis); err != nil {
				return err
			}
			options, err := m.options(command, analysis)
			if err != nil {
				return err
			}
			if analysis.Status == mobility.Mobile {
				// The verdict is worth having even if the file's own sweep fails.
				if results.Motion, err = motion.Sweep(ctx, analysis, options); err != nil {
					if m.given() || ctx.Err() != nil {
						return err
					}
					results.NoMotion = err.Error()
					fmt.Fprintln(t.err, "warning: the report has no plots:", err)
				}
			}
			if results.Algebra, err = exact.Basis(ctx, analysis, exact.BasisOptions{}, reportBudget); err != nil {
				if ctx.Err() != nil {
					return err
				}
				fmt.Fprintln(t.err, "warning: the report has no algebra:", err)
			}
			// What has no sweep has no plan either, and the report says why.
			results.Plan, _ = motion.PlanOf(ctx, analysis, options)
			if kind == asHTML {
				sweep := func(a *mobility.Analysis) (motion.Options, error) { return m.options(command, a) }
				if results.Alternatives, err = t.alternatives(ctx, analysis, &c, sweep); err != nil {
					return err
				}
			}
			progress.Start(ctx, "Drawing", 0)
			document, err := report.Full(ctx, results)
			if err != nil {
				return err
			}
			if err := t.write(output, inPages(ctx, document, kind)); err != nil || output == "-" {
				return err
			}
			if c.json {
				return t.write("", inJSON(verdictOf(results)))
			}
			return t.write("", func(w io.Writer) error {
				_, err := fmt.Fprintf(w, "%s%s\nWrote %s\n", analysis.Verdict, caveat(analysis), output)
				return err
			})
		},
	}
	c.addFlags(command)
	m.addFlags(command)
	start.addFlags(command)
	command.Flags().StringVarP(&output, "output", "o", "", "write the report to `OUT`, as .pdf or .html")
	return command
}

func caveat(a *mobility.Analysis) string {
	if len(a.Doubts) == 0 {
		return ""
	}
	return " This is uncertain; the report says why."
}
