package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"linkwise/catalog"
)

// catalogPrefix makes a FILE argument the name of a built-in mechanism.
const catalogPrefix = "catalog:"

func catalogCommand(t *terminal) *cobra.Command {
	var json bool
	command := &cobra.Command{
		Use:   "catalog [NAME]",
		Short: "List the built-in mechanisms, or print one to start from",
		Example: "  linkwise catalog\n" +
			"  linkwise catalog bennett > mine.yaml\n" +
			"  linkwise analyze catalog:bennett",
		Args: cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 1 {
				return printEntry(t, strings.TrimPrefix(args[0], catalogPrefix), json)
			}
			if json {
				return t.print(inJSON(struct {
					Format     int             `json:"format"`
					Mechanisms []catalog.Entry `json:"mechanisms"`
				}{1, catalog.List()}))
			}
			return t.print(func(w io.Writer) error {
				table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
				for _, entry := range catalog.List() {
					fmt.Fprintf(table, "%s\t%s\n", entry.Name, entry.Title)
				}
				fmt.Fprintln(table, "\nPrint one with: linkwise catalog NAME. Use it in place with: linkwise analyze catalog:NAME.")
				return table.Flush()
			})
		},
	}
	command.Flags().BoolVar(&json, "json", false, "print JSON instead of text")
	return command
}

func printEntry(t *terminal, name string, json bool) error {
	source, err := catalog.Source(name)
	if err != nil {
		return err
	}
	if json {
		return t.print(inJSON(struct {
			Format int    `json:"format"`
			Name   string `json:"name"`
			YAML   string `json:"yaml"`
		}{1, name, string(source)}))
	}
	return t.print(inBytes(source))
}
