package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"linkwise/mobility/check"
)

func checkCommand(t *terminal) *cobra.Command {
	var c choice
	var strict bool
	command := &cobra.Command{
		Use:   "check FILE...",
		Short: "Test each file's expect block",
		Long: "Test the expect block of each file, and of each variant that has one. The exit\n" +
			"status is 1 if an assertion fails.",
		Example: "  linkwise check designs/*.yaml\n" +
			"  linkwise check catalog:crank-rocker --variant base --set crank=45",
		Args: someFiles,
		RunE: func(command *cobra.Command, args []string) error {
			var results []*check.Result
			var faults []error
			for _, name := range args {
				own, err := t.check(command.Context(), name, &c)
				results, faults = append(results, own...), append(faults, err)
			}
			if err := errors.Join(faults...); err != nil {
				return err
			}
			holds := !slices.ContainsFunc(results, func(r *check.Result) bool { return !r.Holds || strict && len(r.Doubts) > 0 })
			fill := func(w io.Writer) error { return writeFindings(w, results) }
			if c.json {
				fill = inJSON(struct {
					Format  int             `json:"format"`
					Holds   bool            `json:"holds"`
					Results []*check.Result `json:"results"`
				}{1, holds, results})
			}
			return outcome(t.print(fill), holds)
		},
	}
	c.addFlags(command)
	command.Flags().BoolVar(&strict, "strict", false, "also fail if a finding is uncertain")
	return command
}

// check tests the chosen variant of a file, or else all that expect something.
func (t *terminal) check(ctx context.Context, name string, c *choice) (results []*check.Result, err error) {
	overrides, err := c.overrides()
	if err != nil {
		return nil, err
	}
	file, err := t.open(ctx, name)
	if err != nil {
		return nil, err
	}
	variants := file.Variants()
	if c.variant != "" {
		variants = []string{c.variant}
	}
	for _, variant := range variants {
		mechanism, err := file.Mechanism(variant, overrides...)
		if err != nil {
			return nil, err
		}
		result, err := check.Mechanism(ctx, mechanism)
		if err != nil {
			return nil, err
		}
		if len(result.Findings) > 0 {
			t.warn(mechanism.Warnings()...)
			results = append(results, result)
		}
	}
	if len(results) == 0 {
		return nil, fmt.Errorf("%s has nothing to check; add a block such as expect: {status: mobile, mobility: 1}", name)
	}
	return results, nil
}

func writeFindings(w io.Writer, results []*check.Result) error {
	var held, failed int
	for _, r := range results {
		mark := "ok  "
		if !r.Holds {
			mark = "FAIL"
		}
		say(w, fmt.Sprintf("%s %s, %s: %s", mark, r.File, r.Variant, counted(len(r.Findings), "assertion")))
		for _, f := range r.Findings {
			if f.Holds {
				held++
				continue
			}
			failed++
			say(w, fmt.Sprintf("     %s:%d: %s: expected %s, found %s", r.File, f.Line, f.Subject, f.Want, f.Got))
		}
		for _, doubt := range r.Doubts {
			say(w, "     uncertain: "+doubt)
		}
	}
	return say(w, fmt.Sprintf("%d held, %d failed", held, failed))
}
