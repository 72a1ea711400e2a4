package main

import (
	"github.com/spf13/cobra"

	"linkwise/mobility/exact"
	"linkwise/report"
)

func basisCommand(t *terminal) *cobra.Command {
	var c choice
	var limits allowance
	var options exact.BasisOptions
	command := &cobra.Command{
		Use:   "basis FILE",
		Short: "Prove the mobility by a Gröbner basis, and find conditions on dimensions",
		Long: "Print the dimension of the complex solution set, the free variables and the\n" +
			"reduced Gröbner basis of the loop equations. With --symbolic, also print what\n" +
			"those dimensions must meet for the mechanism to assemble, and to move.",
		Example: "  linkwise basis catalog:bennett --symbolic a,b,alpha,beta\n" +
			"  linkwise basis catalog:crank-rocker --order Q.theta,O.theta\n" +
			"  linkwise basis catalog:brick --redundant p3",
		Args: oneFile,
		RunE: func(command *cobra.Command, args []string) error {
			ctx := command.Context()
			budget, err := limits.budget()
			if err != nil {
				return err
			}
			analysis, err := t.analyze(ctx, args[0], &c)
			if err != nil {
				return err
			}
			algebra, err := exact.Basis(ctx, analysis, options, budget)
			if err != nil {
				return err
			}
			output := inJSON(algebra)
			if !c.json {
				output = report.Basis(report.Results{Analysis: analysis, Algebra: algebra}).WriteText
			}
			if err = t.print(output); algebra.Stopped != "" {
				say(t.err, "linkwise: the answer is incomplete; "+moreBudget)
			}
			return outcome(err, algebra.Stopped == "")
		},
	}
	c.addFlags(command)
	limits.addFlags(command)
	addEquationFlags(command, &options.EquationOptions)
	flags := command.Flags()
	flags.StringSliceVar(&options.Order, "order", nil, "order the variables `V,...` lexicographically, greatest first, and eliminate the rest")
	flags.StringVar(&options.Redundant, "redundant", "", "test whether the other joints imply the joint or bar `NAME`")
	flags.BoolVar(&options.Prove, "prove", false, "spend the whole budget, if need be, on the dimension and the basis over the rationals")
	return command
}
