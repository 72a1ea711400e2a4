package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"linkwise/mobility"
	"linkwise/mobility/exact"
)

// addEquationFlags adds the flags that say how the equations are written.
func addEquationFlags(command *cobra.Command, options *exact.EquationOptions) {
	flags := command.Flags()
	flags.StringVar((*string)(&options.Form), "form", "", "use the `FORM` canonical (joint variables) or position (link poses), not the smaller")
	flags.StringSliceVar(&options.Symbolic, "symbolic", nil, "keep the dimensions `NAME,...` as symbols")
}

var notations = map[string]func(*exact.System, io.Writer) error{
	"text": (*exact.System).WriteText, "singular": (*exact.System).WriteSingular, "latex": (*exact.System).WriteLaTeX,
}

func equationsCommand(t *terminal) *cobra.Command {
	var c choice
	var limits allowance
	var options exact.EquationOptions
	var notation string
	command := &cobra.Command{
		Use:   "equations FILE",
		Short: "Print the loop equations as polynomials",
		Example: "  linkwise equations catalog:oldham --symbolic offset\n" +
			"  linkwise equations catalog:bennett --format singular > bennett.sing",
		Args: oneFile,
		RunE: func(command *cobra.Command, args []string) error {
			ctx := command.Context()
			write := notations[notation]
			if write == nil {
				return fmt.Errorf("%q is not a format; use text, singular or latex", notation)
			}
			if c.json && notation != "text" {
				return fmt.Errorf("--json and --format %s ask for different outputs; give one of them", notation)
			}
			budget, err := limits.budget()
			if err != nil {
				return err
			}
			mechanism, err := t.load(ctx, args[0], &c)
			if err != nil {
				return err
			}
			system, err := exact.Equations(ctx, mechanism, options, budget)
			switch {
			case errors.Is(err, exact.ErrNotAlgebraic):
				analysis, interrupted := mobility.Analyze(ctx, mechanism)
				if interrupted != nil {
					return interrupted
				}
				return fmt.Errorf("%w\n%s [%s]", err, analysis.Verdict, exact.Numerical)
			case errors.Is(err, exact.ErrBudget):
				t.complain(fmt.Errorf("%w; %s", err, moreBudget))
				return errDoesNotHold
			case err != nil:
				return err
			case c.json:
				return t.print(inJSON(system))
			}
			return t.print(func(w io.Writer) error { return write(system, w) })
		},
	}
	c.addFlags(command)
	limits.addFlags(command)
	addEquationFlags(command, &options)
	command.Flags().StringVar(&notation, "format", "text", "write `FORMAT`: text, singular (a script) or latex (a document)")
	return command
}
