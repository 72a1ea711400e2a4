package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"linkwise/mobility"
	"linkwise/mobility/exact"
	"linkwise/mobility/motion"
)

// outset holds the flags that choose an assembly mode to start from.
type outset struct {
	mode   int
	limits allowance
}

func (o *outset) addFlags(command *cobra.Command) {
	command.Flags().IntVar(&o.mode, "mode", 0, "start from assembly mode `N`, as the modes command lists them with the drivers and holds held")
	o.limits.addFlags(command)
}

// setOut returns the analysis that a motion starts from, and what the flags ask of that motion.
func (t *terminal) setOut(command *cobra.Command, args []string, c *choice, o *outset, m *movement) (*mobility.Analysis, motion.Options, error) {
	if err := t.readPath(command.Context(), m, args); err != nil {
		return nil, motion.Options{}, err
	}
	analysis, err := t.analyzeFrom(command, args[0], c, o, m)
	if err != nil {
		return nil, motion.Options{}, err
	}
	options, err := m.options(command, analysis)
	return analysis, options, err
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
// The quantities of a path are held where they start.
func (m *movement) startingHolds(analysis *mobility.Analysis) ([]exact.Hold, error) {
	holds, err := readHolds(m.hold)
	if err != nil {
		return nil, err
	}
	file := analysis.Mechanism.Sweep()
	drivers, from := m.drive, m.from
	switch {
	case m.table != nil:
		for _, column := range m.table.Columns {
			if column.Name != "t" {
				drivers = append(drivers, column.Name)
			}
		}
	case file.Path != nil && (len(drivers) == 0 || drivers[0] == "t"):
		drivers, from = file.Path, nil
	case len(drivers) == 0:
		for _, d := range file.Drives {
			drivers = append(drivers, d.Variable)
		}
	}
	if len(from) > len(drivers) {
		return nil, errors.New("--mode needs to know what --from belongs to; name the driver with --drive")
	}
	for i, name := range slices.Backward(drivers) {
		holds = slices.Insert(holds, 0, exact.Hold{Variable: name})
		if i < len(from) {
			holds[0].Value = from[i]
		}
	}
	for _, own := range file.Holds {
		if slices.ContainsFunc(holds, func(h exact.Hold) bool {
			v, err := analysis.Mechanism.Quantity(h.Variable)
			return err == nil && v.Name == own.Variable
		}) {
			continue
		}
		holds = append(holds, exact.Hold{Variable: own.Variable})
		if own.Value != nil {
			holds[len(holds)-1].Value = strconv.FormatFloat(*own.Value, 'g', 13, 64)
		}
	}
	return holds, nil
}
