package motion

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"linkwise/internal/model"
)

// request is the file's sweep block with the options laid over it. A drive
// whose variable is negative leaves the choice to the product; its numbers and
// the speed stay in the file's units until then.
type request struct {
	drives []model.Drive
	steps  int
	speed  float64
	holds  []model.Hold
	traces []model.Ref
	noPlan bool
	branch int // counting from 1, or zero
	// displaced reports that the sweep starts a short way from the analysed pose.
	displaced bool
}

const defaultSteps = 360

func (r *request) drivers() (variables []int) {
	for _, d := range r.drives {
		if d.Variable >= 0 {
			variables = append(variables, d.Variable)
		}
	}
	return variables
}

func resolve(m *model.Model, o Options) (*request, error) {
	r := &request{steps: cmp.Or(o.Steps, m.Sweep.Steps, defaultSteps), traces: slices.Clone(m.Sweep.Traces), noPlan: o.NoPlan, branch: o.Branch}
	if r.steps < 1 || r.steps > model.MaxSteps {
		return nil, fmt.Errorf("the number of steps must be from 1 to %d, not %d", model.MaxSteps, r.steps)
	}
	if err := errors.Join(checkFinite(o), r.resolveDrives(m, o), r.resolveHolds(m, o)); err != nil {
		return nil, err
	}
	for _, name := range o.Traces {
		ref, err := m.FindFeature(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(r.traces, ref) {
			r.traces = append(r.traces, ref)
		}
	}
	return r, nil
}

func checkFinite(o Options) error {
	numbers := []*float64{&o.Speed}
	for _, d := range o.Drives {
		numbers = append(numbers, d.From, d.To)
	}
	for _, h := range o.Holds {
		numbers = append(numbers, h.Value)
	}
	for _, x := range numbers {
		if x != nil && !(math.Abs(*x) < 1e15) {
			return fmt.Errorf("%v cannot be used in a sweep: give a finite number under 1e15", *x)
		}
	}
	return nil
}

// scaled returns a number of the user's in the model's units.
func scaled(m *model.Model, variable int, x *float64) *float64 {
	if x == nil {
		return nil
	}
	value := *x * m.Units.Scale(m.Variables[variable].Angle)
	return &value
}

// resolveDrives takes from the file what the options leave out, for each
// variable that both drive.
func (r *request) resolveDrives(m *model.Model, o Options) error {
	file := m.Sweep.Drives
	asked := o.Drives
	if len(asked) == 0 || len(asked) == 1 && asked[0].Variable == "" {
		asked = append(slices.Clone(asked), make([]Drive, max(len(file), 1)-len(asked))...)
	}
	for i, d := range asked {
		drive := model.Drive{Variable: -1, From: d.From, To: d.To}
		switch {
		case d.Variable != "":
			var err error
			if drive.Variable, err = m.FindVariable(d.Variable); err != nil {
				return err
			}
		case i < len(file):
			drive.Variable = file[i].Variable
		case len(asked) > 1:
			return errors.New("drivers that move together must each be named")
		}
		if slices.Contains(r.drivers(), drive.Variable) {
			return fmt.Errorf("%s is driven twice", m.Variables[drive.Variable].Name)
		}
		if drive.Variable >= 0 {
			drive.From, drive.To = scaled(m, drive.Variable, d.From), scaled(m, drive.Variable, d.To)
		}
		for _, own := range file {
			if own.Variable == drive.Variable {
				drive.From, drive.To = cmp.Or(drive.From, own.From), cmp.Or(drive.To, own.To)
			}
		}
		r.drives = append(r.drives, drive)
	}
	if r.speed = o.Speed; r.drives[0].Variable >= 0 {
		r.speed = *scaled(m, r.drives[0].Variable, &o.Speed)
	}
	if len(file) > 0 && file[0].Variable == r.drives[0].Variable {
		r.speed = cmp.Or(r.speed, m.Sweep.Speed)
	}
	return nil
}

// choose settles the first driver, where that was left open.
func (r *request) choose(m *model.Model, variable int) {
	d := &r.drives[0]
	d.Variable, d.From, d.To = variable, scaled(m, variable, d.From), scaled(m, variable, d.To)
	r.speed = *scaled(m, variable, &r.speed)
}

func (r *request) resolveHolds(m *model.Model, o Options) error {
	holding := func(variable int) bool {
		return slices.ContainsFunc(r.holds, func(h model.Hold) bool { return h.Variable == variable })
	}
	for _, h := range o.Holds {
		variable, err := m.FindVariable(h.Variable)
		switch {
		case err != nil:
			return err
		case holding(variable):
			return fmt.Errorf("%s is held twice", m.Variables[variable].Name)
		case slices.Contains(r.drivers(), variable):
			return fmt.Errorf("%s cannot be both driven and held; drive another variable", m.Variables[variable].Name)
		}
		r.holds = append(r.holds, model.Hold{Variable: variable, Value: scaled(m, variable, h.Value)})
	}
	for _, h := range m.Sweep.Holds {
		if !holding(h.Variable) && !slices.Contains(r.drivers(), h.Variable) {
			r.holds = append(r.holds, h)
		}
	}
	return nil
}
