package main

import (
	"github.com/spf13/cobra"

	"linkwise/report"
)

func analyzeCommand(t *terminal) *cobra.Command {
	var c choice
	command := &cobra.Command{
		Use:     "analyze FILE",
		Aliases: []string{"analyse"},
		Short:   "Print the verdict and the tables of freedoms",
		Example: "  linkwise analyze catalog:oldham --variant cylindrical-centre\n" +
			"  linkwise analyze mine.yaml --set span=45 --json",
		Args: oneFile,
		RunE: func(command *cobra.Command, args []string) error {
			analysis, err := t.analyze(command.Context(), args[0], &c)
			if err != nil {
				return err
			}
			if c.json {
				return t.write("", inJSON(analysis))
			}
			return t.write("", report.Summary(report.Results{Analysis: analysis}).WriteText)
		},
	}
	c.addFlags(command)
	return command
}
