package main

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"linkwise/mobility/exact"
)

// allowance holds the flags that bound an exact computation.
type allowance struct {
	time      time.Duration
	megabytes int64
}

func (a *allowance) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.DurationVar(&a.time, "time", 20*time.Second, "stop the algebra after `DURATION`, such as 90s or 10m; 0 is no limit")
	flags.Int64Var(&a.megabytes, "memory", 1000, "stop the algebra if it needs over `MB` megabytes; 0 is no limit")
}

func (a *allowance) budget() (exact.Budget, error) {
	const most = 1 << 40
	if a.time < 0 {
		return exact.Budget{}, fmt.Errorf("--time %v is negative; give a duration such as 90s, or 0 for no limit", a.time)
	}
	if a.megabytes < 0 || a.megabytes > most {
		return exact.Budget{}, fmt.Errorf("--memory %d is out of range; give megabytes, or 0 for no limit", a.megabytes)
	}
	return exact.Budget{Time: a.time, Memory: a.megabytes << 20}, nil
}

// moreBudget is the remedy for a computation that was stopped.
const moreBudget = "--time and --memory set the budgets"
