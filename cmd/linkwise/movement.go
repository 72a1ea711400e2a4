package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/motion"
)

// movement holds the flags that choose a motion.
type movement struct {
	drive, from, to []string
	hold, trace     []string
	steps, branch   int
	speed           string
}

func (m *movement) addFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.StringArrayVar(&m.drive, "drive", nil, "drive the variable `V` (repeat, with --from and --to, to move several together)")
	flags.StringArrayVar(&m.from, "from", nil, "the driver's first `VALUE`")
	flags.StringArrayVar(&m.to, "to", nil, "the driver's last `VALUE` (with neither, the whole motion)")
	flags.IntVar(&m.steps, "steps", 0, "take `N` steps, which gives N+1 rows (default 360)")
	flags.StringVar(&m.speed, "speed", "", "the driver's `SPEED` in its unit per second, or in rpm; adds velocities and accelerations")
	flags.StringArrayVar(&m.hold, "hold", nil, "hold a variable at a value, as `V=X`, or where it starts, as V (repeatable)")
	flags.StringArrayVar(&m.trace, "trace", nil, "follow the `FEATURE` (repeatable)")
}

// addBranchFlag is for the commands that move one mechanism, since a branch's
// number means nothing in another.
func (m *movement) addBranchFlag(command *cobra.Command) {
	command.Flags().IntVar(&m.branch, "branch", 0, "follow branch `N` through the start pose, as analyze lists them (default: the largest on which the driver moves)")
}

func (m *movement) given() bool {
	return len(m.drive)+len(m.from)+len(m.to)+len(m.hold)+len(m.trace) > 0 || m.steps != 0 || m.branch != 0 || m.speed != ""
}

func (m *movement) options(command *cobra.Command, analysis *mobility.Analysis) (motion.Options, error) {
	o := motion.Options{Steps: m.steps, Traces: m.trace, Branch: m.branch}
	if command.Flags().Changed("steps") && m.steps < 1 {
		return o, fmt.Errorf("--steps must be 1 or more, not %d", m.steps)
	}
	if command.Flags().Changed("branch") && m.branch < 1 {
		return o, fmt.Errorf("--branch counts from 1, so it cannot be %d", m.branch)
	}
	if m.branch > 0 && len(analysis.Branches) == 0 {
		return o, fmt.Errorf("there is no branch %d. %s", m.branch, analysis.Verdict)
	}
	r := valueReader{mechanism: analysis.Mechanism}
	drivers := max(len(m.drive), len(m.from), len(m.to))
	for _, flag := range [][]string{m.drive, m.from, m.to} {
		if len(flag) != 0 && len(flag) != drivers {
			return o, fmt.Errorf("there are %d --drive, %d --from and %d --to; give each driver one of each", len(m.drive), len(m.from), len(m.to))
		}
	}
	for i := range drivers {
		var d motion.Drive
		if len(m.drive) > 0 {
			d.Variable = m.drive[i]
		}
		if len(m.from) > 0 {
			d.From = r.read("--from", m.from[i], r.driver(d.Variable, i))
		}
		if len(m.to) > 0 {
			d.To = r.read("--to", m.to[i], r.driver(d.Variable, i))
		}
		o.Drives = append(o.Drives, d)
	}
	if m.speed != "" {
		first := append(m.drive, "")[0]
		if o.Speed = r.speed(m.speed, r.driver(first, 0)); o.Speed == 0 && r.err == nil {
			return o, errors.New("--speed cannot be zero; leave it out for no rates")
		}
	}
	for _, hold := range m.hold {
		name, value, valued := strings.Cut(hold, "=")
		h := motion.Hold{Variable: strings.TrimSpace(name)}
		if valued {
			h.Value = r.read("--hold", value, h.Variable)
		}
		o.Holds = append(o.Holds, h)
	}
	return o, r.err
}

// valueReader evaluates the expressions of flags, and keeps the first error.
type valueReader struct {
	mechanism *mechanisms.Mechanism
	err       error
}

// driver returns the i-th driver: the one given, or else the file's.
func (r *valueReader) driver(given string, i int) string {
	if drives := r.mechanism.Sweep().Drives; given == "" && i < len(drives) {
		return drives[i].Variable
	}
	return given
}

// variable returns the zero variable for a name that is empty or unknown. The
// sweep then picks a driver, or refuses the name.
func (r *valueReader) variable(name string) mechanisms.Variable {
	v, _ := r.mechanism.Variable(name)
	return v
}

// read returns the value of an expression for a variable, which may be unnamed.
func (r *valueReader) read(flag, expression, variable string) *float64 {
	value, err := evaluator(r.mechanism, r.variable(variable).Unit)(expression)
	r.keep(flag, expression, err)
	return &value
}

// speed is read for the flag --speed.
func (r *valueReader) speed(expression, variable string) float64 {
	value, err := r.mechanism.Speed(r.variable(variable).Name, expression)
	r.keep("--speed", expression, err)
	return value
}

func (r *valueReader) keep(flag, expression string, err error) {
	if err != nil && r.err == nil {
		r.err = fmt.Errorf("%s %s: %v", flag, expression, err)
	}
}

// evaluator returns what reads a flag's expression for a number in a unit.
func evaluator(mechanism *mechanisms.Mechanism, unit string) func(string) (float64, error) {
	switch units := mechanism.Units(); unit {
	case units.Length:
		return mechanism.Length
	case units.Angle:
		return mechanism.Angle
	}
	return mechanism.Number
}
