package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"linkwise/mechanisms"
	"linkwise/mobility/compare"
	"linkwise/report"
)

// compare --vary: a study of one mechanism over one or two dimensions.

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
		switch both := c.json && isFile(c.output); {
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
		return t.writeStudy(ctx, w, study, c.kind)
	})
	if err != nil || !isFile(c.output) || c.json {
		return err
	}
	return t.print(inWords("Wrote " + c.output))
}

func (t *terminal) writeStudy(ctx context.Context, w io.Writer, study *compare.Study, kind format) error {
	if kind == asCSV {
		return report.WriteStudyCSV(w, study)
	}
	document, err := report.Study(study)
	if err != nil {
		return err
	}
	t.bar.Begin("Writing")
	return inFormat(ctx, document, kind)(w)
}

// readAxis reads NAME=FROM:TO:COUNT, whose ends are expressions.
func readAxis(text string, mechanism *mechanisms.Mechanism) (axis compare.Axis, err error) {
	name, values, _ := strings.Cut(text, "=")
	parts := strings.Split(values, ":")
	if len(parts) != 3 || slices.Contains(parts, "") {
		return axis, errors.New("write it as NAME=FROM:TO:COUNT, such as crank=10:60:11")
	}
	dimension, err := mechanism.Dimension(name)
	if err != nil {
		return axis, err
	}
	evaluate := evaluator(mechanism, dimension.Unit)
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
