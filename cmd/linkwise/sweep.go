package main

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"linkwise/mobility"
	"linkwise/mobility/motion"
	"linkwise/report"
)

func sweepCommand(t *terminal) *cobra.Command {
	var c choice
	var m movement
	var start outset
	var output string
	var noPlan, animate bool
	command := &cobra.Command{
		Use:   "sweep FILE",
		Short: "Move the mechanism, and print or plot what it does",
		Long: "Move the mechanism along the branch that it is assembled on. Without -o the\n" +
			"events, the figures and the rows are printed; -o - prints CSV.\n\n" + quantityHelp,
		Example: "  linkwise sweep catalog:crank-rocker --steps 12\n" +
			"  linkwise sweep catalog:slider-crank --from 0 --to 360 --speed 360 -o rows.csv\n" +
			"  linkwise sweep catalog:crank-rocker --column coupler.angle --against rocker.angle -o turn.svg\n" +
			"  linkwise sweep plotter.yaml --path square.csv -o motors.csv\n" +
			"  linkwise sweep catalog:jansen --animate -o leg.svg",
		Args: oneFile,
		RunE: func(command *cobra.Command, args []string) error {
			ctx := command.Context()
			kind, err := outputFormat(output, c.json, asCSV, asJSON, asSVG, asPNG, asPDF, asHTML, asText)
			if err != nil {
				return err
			}
			if animate && kind != asSVG {
				return errors.New("--animate makes an SVG picture; add -o with a .svg, or write a .html page, which moves without it")
			}
			analysis, options, err := t.setOut(command, args, &c, &start, &m)
			if err != nil {
				return err
			}
			options.NoPlan = noPlan
			moved, err := motion.Sweep(ctx, analysis, options)
			if errors.Is(err, motion.ErrImmobile) && output == "" {
				return t.print(immobile(analysis, c.json))
			} else if err != nil {
				return err
			}
			results := report.Results{Analysis: analysis, Motion: moved, View: appearanceOf(ctx).view}
			fill := func(w io.Writer) error { return writeSweep(ctx, w, results, kind) }
			if animate {
				fill = func(w io.Writer) error { return report.WriteAnimation(ctx, w, results) }
			}
			if err := t.write(output, fill); err != nil {
				return err
			}
			switch {
			case !isFile(output):
				return nil
			case c.json:
				return t.print(func(w io.Writer) error { return moved.WriteJSON(ctx, w) })
			}
			// A file of rows cannot say that some were out of reach, or what was held.
			return t.print(func(w io.Writer) error {
				if err := writeFigures(ctx, w, results); err != nil {
					return err
				}
				return say(w, "\nWrote "+output)
			})
		},
	}
	c.addFlags(command)
	m.addFlags(command)
	m.addColumnFlags(command)
	m.addBranchFlag(command)
	start.addFlags(command)
	command.Flags().StringVarP(&output, "output", "o", "", "write to `OUT`, as .csv, .json, .svg, .png, .pdf, .html or .txt")
	command.Flags().BoolVar(&animate, "animate", false, "make the .svg a picture of the moving mechanism, in place of the plots")
	command.Flags().BoolVar(&noPlan, "no-plan", false, "solve every row with the general solver")
	return command
}

func writeSweep(ctx context.Context, w io.Writer, results report.Results, kind format) error {
	switch kind {
	case asCSV:
		return results.Motion.WriteCSV(ctx, w)
	case asJSON:
		return results.Motion.WriteJSON(ctx, w)
	case asSVG, asPNG:
		return appearanceOf(ctx).printer.WritePlot(ctx, w, results, report.PictureFormat(kind))
	case asPDF, asHTML:
		document, err := report.Sweep(ctx, results)
		if err != nil {
			return err
		}
		return inFormat(ctx, document, kind)(w)
	}
	if err := writeFigures(ctx, w, results); err != nil {
		return err
	}
	return report.WriteRows(ctx, w, results.Motion)
}

func writeFigures(ctx context.Context, w io.Writer, results report.Results) error {
	document, err := report.Sweep(ctx, results)
	if err != nil {
		return err
	}
	return document.WriteText(w)
}

// immobile returns the answer to a sweep of something that does not move.
func immobile(a *mobility.Analysis, json bool) writing {
	if json {
		return inJSON(struct {
			Format  int             `json:"format"`
			Name    string          `json:"name"`
			Variant string          `json:"variant"`
			Status  mobility.Status `json:"status"`
			Rows    int             `json:"rows"`
			Doubts  []string        `json:"doubts"`
			Notes   []string        `json:"notes"`
			Events  []motion.Event  `json:"events"`
			Columns struct{}        `json:"columns"`
		}{Format: 1, Name: a.Name, Variant: a.Variant, Status: a.Status, Doubts: a.Doubts, Notes: []string{a.Verdict}, Events: []motion.Event{}})
	}
	lines := []string{a.Verdict}
	for _, doubt := range a.Doubts {
		lines = append(lines, "This is uncertain. "+doubt)
	}
	return inWords(strings.Join(append(lines, "There is no motion to sweep; linkwise analyze says why."), "\n"))
}
