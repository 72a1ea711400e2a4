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
	"linkwise/mobility"
	"linkwise/mobility/exact"
	"linkwise/report"
)

func modesCommand(t *terminal) *cobra.Command {
	var c choice
	var limits allowance
	var holds []string
	var output string
	command := &cobra.Command{
		Use:   "modes FILE",
		Short: "List every way to assemble the mechanism with some variables held",
		Long: "List the real assemblies, count the complex ones, and say whether the list is\n" +
			"complete. Each mode is printed as a start block; sweep and report also take\n" +
			"its number as --mode.",
		Example: "  linkwise modes catalog:crank-rocker --hold O.theta=30\n" +
			"  linkwise modes catalog:jansen --hold crank.theta -o modes.pdf",
		Args: oneFile,
		RunE: func(command *cobra.Command, args []string) error {
			ctx := command.Context()
			kind, err := outputFormat(output, c.json, asText, asJSON, asPDF, asSVG, asPNG)
			if err != nil {
				return err
			}
			budget, err := limits.budget()
			if err != nil {
				return err
			}
			analysis, err := t.analyze(ctx, args[0], &c)
			if err != nil {
				return err
			}
			held, err := readHolds(holds)
			if err != nil {
				return err
			}
			found, err := exact.Modes(ctx, analysis, held, budget)
			if err != nil {
				return err
			}
			if found.Real == 0 && (kind == asSVG || kind == asPNG) {
				return fmt.Errorf("there is no mode to draw in %s. %s", output, found.Verdict)
			}
			if err := t.write(output, writeModes(ctx, analysis, found, kind)); err != nil {
				return err
			}
			if output != "" && output != "-" {
				summary := inBytes(fmt.Appendf(nil, "%s [%s]\nWrote %s\n", found.Verdict, found.Certainty, output))
				if c.json {
					summary = inJSON(found)
				}
				err = t.write("", summary)
			}
			if err != nil || found.Stopped == "" {
				return err
			}
			say(t.err, "linkwise: the list is incomplete; "+modesRemedy)
			return errDoesNotHold
		},
	}
	c.addFlags(command)
	limits.addFlags(command)
	command.Flags().StringArrayVar(&holds, "hold", nil, "hold a variable at a value, as `V=X`, or where it starts, as V (repeatable)")
	command.Flags().StringVarP(&output, "output", "o", "", "write to `OUT`, as .pdf, .svg, .png, .json or .txt")
	return command
}

// modesRemedy is for a list of modes that was stopped.
const modesRemedy = moreBudget + ", and a part of the mechanism alone has fewer modes"

func readHolds(flags []string) (holds []exact.Hold, err error) {
	for _, flag := range flags {
		name, value, valued := strings.Cut(flag, "=")
		if valued && strings.TrimSpace(value) == "" {
			return nil, fmt.Errorf("--hold %s has no value; give one, or leave out the = to hold it where it starts", flag)
		}
		holds = append(holds, exact.Hold{Variable: name, Value: value})
	}
	return holds, nil
}

func writeModes(ctx context.Context, analysis *mobility.Analysis, found *exact.Assemblies, kind format) func(io.Writer) error {
	if kind == asJSON {
		return inJSON(found)
	}
	return func(w io.Writer) error {
		document := report.Modes(analysis, found)
		switch kind {
		case asPDF:
			return document.WritePDF(ctx, w)
		case asSVG, asPNG:
			return document.WritePicture(w, report.PlotFormat(kind))
		}
		if err := document.WriteText(w); err != nil {
			return err
		}
		return report.WriteStarts(w, found)
	}
}

// outset holds the flags that choose an assembly mode to start from.
type outset struct {
	mode   int
	limits allowance
}

func (o *outset) addFlags(command *cobra.Command) {
	command.Flags().IntVar(&o.mode, "mode", 0, "start from assembly mode `N`, as the modes command lists them with the drivers and holds held")
	o.limits.addFlags(command)
}

// analyzeFrom returns the analysis of a FILE in the mode that the flags choose,
// or else in its own start pose.
func (t *terminal) analyzeFrom(command *cobra.Command, name string, c *choice, o *outset, m *movement) (*mobility.Analysis, error) {
	ctx := command.Context()
	analysis, err := t.analyze(ctx, name, c)
	if err != nil || !command.Flags().Changed("mode") {
		return analysis, err
	}
	if o.mode < 1 {
		return nil, fmt.Errorf("--mode counts from 1, so it cannot be %d", o.mode)
	}
	budget, err := o.limits.budget()
	if err != nil {
		return nil, err
	}
	holds, err := m.startingHolds(analysis)
	if err != nil {
		return nil, err
	}
	found, err := exact.Modes(ctx, analysis, holds, budget)
	if err == nil && len(found.Free) > 0 && found.Stopped == "" {
		// As in any sweep, the other freedoms stay where they start.
		for _, variable := range found.Free {
			holds = append(holds, exact.Hold{Variable: variable})
		}
		found, err = exact.Modes(ctx, analysis, holds, budget)
	}
	switch {
	case err != nil:
		return nil, err
	case found.Stopped != "":
		say(t.err, "linkwise: the modes cannot be numbered. "+found.Stopped+" Raise --time or --memory, or paste a start block from the modes command.")
		return nil, errDoesNotHold
	case o.mode > found.Real:
		return nil, fmt.Errorf("there is no mode %d. %s", o.mode, found.Verdict)
	}
	say(t.err, fmt.Sprintf("Starting from mode %d. %s [%s]", o.mode, found.Verdict, found.Certainty))
	return mobility.Analyze(ctx, found.Modes[o.mode-1].Mechanism())
}

// startingHolds returns what is held as a motion begins: each driver at its
// --from or else where it starts, and the holds of the flags and of the file.
func (m *movement) startingHolds(analysis *mobility.Analysis) ([]exact.Hold, error) {
	holds, err := readHolds(m.hold)
	if err != nil {
		return nil, err
	}
	file := model.Of(analysis.Mechanism)
	drivers := m.drive
	if len(drivers) == 0 {
		for _, d := range file.Sweep.Drives {
			drivers = append(drivers, file.Variables[d.Variable].Name)
		}
	}
	if len(m.from) > len(drivers) {
		return nil, errors.New("--mode needs to know what --from belongs to; name the driver with --drive")
	}
	for i, name := range slices.Backward(drivers) {
		holds = slices.Insert(holds, 0, exact.Hold{Variable: name})
		if i < len(m.from) {
			holds[0].Value = m.from[i]
		}
	}
	for _, own := range file.Sweep.Holds {
		if slices.ContainsFunc(holds, func(h exact.Hold) bool {
			i, err := file.FindVariable(h.Variable)
			return err == nil && i == own.Variable
		}) {
			continue
		}
		v := file.Variables[own.Variable]
		holds = append(holds, exact.Hold{Variable: v.Name})
		if own.Value != nil {
			holds[len(holds)-1].Value = strconv.FormatFloat(*own.Value/file.Units.Scale(v.Angle), 'g', 13, 64)
		}
	}
	return holds, nil
}
