package main

import (
	"errors"

	"github.com/spf13/cobra"

	"linkwise/mobility/motion"
	"linkwise/report"
)

func planCommand(t *terminal) *cobra.Command {
	var c choice
	var m movement
	command := &cobra.Command{
		Use:   "plan FILE",
		Short: "Print the steps by which a pose is solved",
		Example: "  linkwise plan catalog:jansen\n" +
			"  linkwise plan catalog:crank-rocker --drive Q.theta",
		Args: oneFile,
		RunE: func(command *cobra.Command, args []string) error {
			if err := t.readPath(command.Context(), &m, args); err != nil {
				return err
			}
			analysis, err := t.analyze(command.Context(), args[0], &c)
			if err != nil {
				return err
			}
			options, err := m.options(command, analysis)
			if err != nil {
				return err
			}
			plan, err := motion.PlanOf(command.Context(), analysis, options)
			if errors.Is(err, motion.ErrImmobile) {
				plan, err = &motion.Plan{Format: 1, Name: analysis.Name, Variant: analysis.Variant, Inputs: []string{}, Steps: []motion.Step{}}, nil
			}
			if err != nil {
				return err
			}
			if c.json {
				return t.print(inJSON(plan))
			}
			return t.print(report.Plan(report.Results{Analysis: analysis, Plan: plan}).WriteText)
		},
	}
	c.addFlags(command)
	m.addFlags(command)
	m.addBranchFlag(command)
	return command
}
