package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"linkwise/internal/model"
	"linkwise/internal/progress"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/compare"
	"linkwise/mobility/motion"
	"linkwise/report"
)

// comparison holds the flags of the compare command.
type comparison struct {
	choice
	variants, vary []string
	allVariants    bool
	options        compare.Options
	output         string
	kind           format
}

func compareCommand(t *terminal) *cobra.Command {
	var c comparison
	var m movement
	command := &cobra.Command{
		Use:   "compare FILE...",
		Short: "Set variants or files side by side, or vary a dimension",
		Long: "Compare the variants of one file, or several files, and say what differs from\n" +
			"the first. With --vary, map the verdict over one or two dimensions instead.\n\n" +
			"A figure is COLUMN.min, .max, .range, .ratio_min, .ratio_max or .time_ratio for\n" +
			"a column of the sweep, FEATURE.length or .area for a traced path, or one of\n" +
			"transmission_angle, grashof_margin, gap and misalignment.",
		Example: "  linkwise compare catalog:oldham -o oldham.pdf\n" +
			"  linkwise compare old.yaml new.yaml\n" +
			"  linkwise compare catalog:crank-rocker --vary crank=10:90:17 --figure mu.min",
		Args: someFiles,
		RunE: func(command *cobra.Command, args []string) (err error) {
			if c.kind, err = outputFormat(c.output, c.json, asCSV, asJSON, asPDF, asHTML, asSVG, asPNG, asText); err != nil {
				return err
			}
			if c.allVariants && len(c.variants) > 0 {
				return errors.New("--variant chooses variants and --all-variants takes them all; give only one")
			}
			c.options.Sweep = func(a *mobility.Analysis) (motion.Options, error) { return m.options(command, a) }
			if len(c.vary) > 0 {
				return t.study(command.Context(), args, &c)
			}
			return t.compare(command.Context(), args, &c)
		},
	}
	flags := command.Flags()
	flags.StringArrayVar(&c.variants, "variant", nil, "give a column to the variant `NAME` (repeatable)")
	flags.BoolVar(&c.allVariants, "all-variants", false, "with several files, compare every variant of each")
	flags.StringArrayVar(&c.set, "set", nil, "give a dimension another value in every column, as `NAME=VALUE` (repeatable)")
	flags.StringArrayVar(&c.vary, "vary", nil, "vary a dimension, as `NAME=FROM:TO:COUNT` (once or twice)")
	flags.StringArrayVar(&c.options.Figures, "figure", nil, "show the figure `NAME`, such as mu.min, instead of the usual ones (repeatable)")
	flags.BoolVar(&c.json, "json", false, "print JSON instead of text")
	flags.StringVarP(&c.output, "output", "o", "", "write to `OUT`, as .pdf, .html, .csv, .json, .svg, .png or .txt")
	m.addFlags(command)
	return command
}

func (t *terminal) compare(ctx context.Context, files []string, c *comparison) error {
	candidates, err := t.candidates(ctx, files, c)
	if err != nil {
		return err
	}
	result, err := compare.Compare(ctx, candidates, c.options)
	if err != nil {
		return err
	}
	if len(candidates) == 1 && len(c.variants) == 0 {
		fmt.Fprintln(t.err, "warning: there is only one variant; add variants to the file, name another file, or use --vary")
	}
	err = t.write(c.output, func(w io.Writer) error {
		switch c.kind {
		case asJSON:
			return inJSON(result)(w)
		case asCSV:
			return report.WriteComparisonCSV(w, result)
		}
		document, err := report.Comparison(ctx, result)
		if err != nil {
			return err
		}
		return writeCompared(ctx, w, document, c.kind)
	})
	switch {
	case err != nil || !c.toFile():
		return err
	case c.json:
		return t.write("", inJSON(result))
	}
	return t.write("", func(w io.Writer) error { return say(w, "Wrote "+c.output) })
}

func (c *comparison) toFile() bool { return c.output != "" && c.output != "-" }

func writeCompared(ctx context.Context, w io.Writer, document *report.Document, kind format) error {
	progress.Start(ctx, "Writing", 0)
	switch kind {
	case asPDF, asHTML:
		return inPages(ctx, document, kind)(w)
	case asSVG, asPNG:
		return document.WritePicture(w, report.PlotFormat(kind))
	}
	return document.WriteText(w)
}

// study answers --vary.
func (t *terminal) study(ctx context.Context, files []string, c *comparison) error {
	if len(files) > 1 || len(c.variants) > 1 || c.allVariants {
		return errors.New("--vary works on one mechanism; give one FILE and at most one --variant")
	}
	c.variant = append(c.variants, "")[0]
	mechanism, err := t.load(ctx, files[0], &c.choice)
	if err != nil {
		return err
	}
	axes := make([]compare.Axis, len(c.vary))
	for i, text := range c.vary {
		if axes[i], err = readAxis(text, mechanism); err != nil {
			return fmt.Errorf("--vary %s: %v", text, err)
		}
	}
	// The work is done inside the write, since JSON leaves as it is solved.
	err = t.write(c.output, func(w io.Writer) (err error) {
		var study *compare.Study
		switch both := c.json && c.toFile(); {
		case both && c.kind == asJSON:
			_, err = compare.VaryJSON(ctx, io.MultiWriter(w, t.out), mechanism, axes, c.options)
			return err
		case c.kind == asJSON:
			_, err = compare.VaryJSON(ctx, w, mechanism, axes, c.options)
			return err
		case both:
			study, err = compare.VaryJSON(ctx, t.out, mechanism, axes, c.options)
		default:
			study, err = compare.Vary(ctx, mechanism, axes, c.options)
		}
		if err != nil {
			return err
		}
		return writeStudy(ctx, w, study, c.kind)
	})
	if err != nil || !c.toFile() || c.json {
		return err
	}
	return t.write("", func(w io.Writer) error { return say(w, "Wrote "+c.output) })
}

func writeStudy(ctx context.Context, w io.Writer, study *compare.Study, kind format) error {
	if kind == asCSV {
		return report.WriteStudyCSV(w, study)
	}
	document, err := report.Study(study)
	if err != nil {
		return err
	}
	return writeCompared(ctx, w, document, kind)
}

// readAxis reads NAME=FROM:TO:COUNT, whose ends are expressions.
func readAxis(text string, mechanism *mechanisms.Mechanism) (axis compare.Axis, err error) {
	name, values, _ := strings.Cut(text, "=")
	parts := strings.Split(values, ":")
	if len(parts) != 3 || slices.Contains(parts, "") {
		return axis, errors.New("write it as NAME=FROM:TO:COUNT, such as crank=10:60:11")
	}
	m := model.Of(mechanism)
	i, err := m.FindDimension(name)
	if err != nil {
		return axis, err
	}
	evaluate := mechanism.Number
	switch m.Dimensions[i].Quantity {
	case model.Length:
		evaluate = mechanism.Length
	case model.Angle:
		evaluate = mechanism.Angle
	}
	axis.Name = name
	if axis.From, err = evaluate(parts[0]); err != nil {
		return axis, err
	}
	if axis.To, err = evaluate(parts[1]); err != nil {
		return axis, err
	}
	if axis.Count, err = strconv.Atoi(strings.TrimSpace(parts[2])); err != nil {
		return axis, fmt.Errorf("the count %q is not a whole number; give the number of values, not the step", parts[2])
	}
	return axis, nil
}
