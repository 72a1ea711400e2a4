package model

import (
	"maps"
	"slices"
	"strings"

	"linkwise/internal/model/quantity"
)

// Loads, and the quantities that statics gives.

// LoadKind is the sort of a load.
type LoadKind int

const (
	Force  LoadKind = iota // three numbers, at a feature
	Torque                 // three numbers, on a link
	Effort                 // one number, on a variable
	Spring                 // its tension, between two features
)

// Load is what acts on a mechanism from outside. Forces are in the file's unit, and
// moments in that times its length.
type Load struct {
	Name    string
	Kind    LoadKind
	At      []Ref
	On      int
	Numbers []*quantity.Quantity
	// Text is how the file wrote the numbers.
	Text string
}

// ForceUnit and MomentUnit return the user's units, for quantities.
func (u Units) ForceUnit() quantity.Unit { return quantity.Unit{Name: u.Force, Size: 1} }
func (u Units) MomentUnit() quantity.Unit {
	return quantity.Unit{Name: u.Force + "·" + u.Length, Size: 1}
}

// effortUnit returns that of the effort which works on a quantity.
func (u Units) effortUnit(on quantity.Unit) quantity.Unit {
	switch {
	case on.Kind == quantity.Length:
		return u.ForceUnit()
	case on.Kind == quantity.Turn || on.Name == "":
		return u.MomentUnit()
	}
	return quantity.Unit{Name: u.MomentUnit().Name + "/(" + on.Name + ")", Size: 1}
}

// loadNumbers returns those of every load, in order.
func (m *Model) loadNumbers() (numbers []*quantity.Quantity) {
	for _, load := range m.Loads {
		numbers = append(numbers, load.Numbers...)
	}
	return numbers
}

// Effort returns the force or torque with which an actuator holds the loads.
func (m *Model) Effort(actuator *quantity.Quantity) *quantity.Quantity {
	return &quantity.Quantity{Name: actuator.Name + ".effort", Unit: m.Units.effortUnit(actuator.Unit), Op: quantity.Effort, Of: actuator.Name, Args: m.loadNumbers()}
}

// LoadSize returns the size of a force or a torque, an effort, or a spring's tension.
func (m *Model) LoadSize(load Load) *quantity.Quantity {
	size, unit := quantity.Apply(quantity.Multiply, quantity.Number(1), load.Numbers[0]), m.Units.ForceUnit()
	if load.Kind == Force || load.Kind == Torque {
		square := quantity.Number(0)
		for _, n := range load.Numbers {
			square = quantity.Apply(quantity.Add, square, quantity.Apply(quantity.Multiply, n, n))
		}
		size = quantity.Apply(quantity.Sqrt, square)
	}
	if load.Kind == Torque || load.Kind == Effort && m.Variables[load.On].Angle {
		unit = m.Units.MomentUnit()
	}
	return size.Named(load.Name+".load", unit)
}

// Advantage returns the size of the first load that is no spring over an actuator's
// effort, or nil if there is no such load.
func (m *Model) Advantage(actuator *quantity.Quantity) *quantity.Quantity {
	i := slices.IndexFunc(m.Loads, func(load Load) bool { return load.Kind != Spring })
	if i < 0 {
		return nil
	}
	load, effort, unit := m.LoadSize(m.Loads[i]), m.Effort(actuator), quantity.Plain
	if load.Unit != effort.Unit {
		unit.Name = map[bool]string{true: "1/" + m.Units.Length, false: m.Units.Length}[load.Unit == m.Units.ForceUnit()]
	}
	return quantity.Apply(quantity.Abs, quantity.Apply(quantity.Divide, load, effort)).Named(actuator.Name+".advantage", unit)
}

// Carried returns the force and the moment of every joint, or the force of every bar.
func (m *Model) Carried() (all []*quantity.Quantity) {
	numbers := m.loadNumbers()
	for _, bar := range m.Bars {
		all = append(all, &quantity.Quantity{Name: bar.Name + ".force", Unit: m.Units.ForceUnit(), Op: quantity.Force, Index: bar.Joint, Args: numbers})
	}
	for i, j := range m.Joints {
		if !j.Hidden {
			all = append(all, &quantity.Quantity{Name: j.Name + ".force", Unit: m.Units.ForceUnit(), Op: quantity.Force, Index: i, Args: numbers},
				&quantity.Quantity{Name: j.Name + ".moment", Unit: m.Units.MomentUnit(), Op: quantity.Moment, Index: i, Args: numbers})
		}
	}
	return all
}

// Margins names the quantities that say how near the whole mechanism is to a singularity.
var Margins = map[string]quantity.Op{"actuator_margin": quantity.ActuatorMargin, "constraint_margin": quantity.ConstraintMargin}

// OfPoint returns a feature's margin or its condition number.
func (m *Model) OfPoint(r Ref, op quantity.Op) *quantity.Quantity {
	ending := map[quantity.Op]string{quantity.PointMargin: ".margin", quantity.Condition: ".condition"}[op]
	return &quantity.Quantity{Name: m.FeatureName(r) + ending, Unit: quantity.Plain, Op: op, Features: []quantity.Feature{m.Feature(r, quantity.AsPoint)}}
}

// machineNames returns those of the quantities that the file's actuators and loads give.
// Where it lists no actuators, any variable may be driven and so have an effort.
func (x *Index) machineNames() (names []string) {
	m := x.model
	if m.Loads != nil {
		actuators := m.Actuators
		for i := 0; m.Actuators == nil && i < len(m.Variables); i++ {
			if !m.Variables[i].Hidden {
				actuators = append(actuators, m.Variable(i))
			}
		}
		for _, actuator := range actuators {
			if names = append(names, m.Effort(actuator).Name); m.Advantage(actuator) != nil {
				names = append(names, actuator.Name+".advantage")
			}
		}
		for _, q := range m.Carried() {
			names = append(names, q.Name)
		}
		for _, load := range m.Loads {
			names = append(names, load.Name+".load")
		}
	}
	if m.Loads != nil || m.Actuators != nil {
		names = append(names, slices.Sorted(maps.Keys(Margins))...)
		for _, feature := range x.featureNames(-1) {
			names = append(names, feature+".margin", feature+".condition")
		}
	}
	return names
}

// OfMachine returns the quantity of that name which statics gives, or nil and no error if
// the name is of none. It finds an actuator by the given function.
func (x *Index) OfMachine(name string, driver func(string) (*quantity.Quantity, error)) (*quantity.Quantity, error) {
	m := x.model
	dot := max(0, strings.LastIndexByte(name, '.'))
	stem, ending := name[:dot], name[dot:]
	var q *quantity.Quantity
	switch ending {
	case "actuator_margin", "constraint_margin":
		return &quantity.Quantity{Name: name, Unit: quantity.Plain, Op: Margins[name]}, nil
	case ".margin", ".condition":
		r, err := x.Feature(stem)
		if err != nil {
			return nil, err
		}
		return m.OfPoint(r, map[string]quantity.Op{".margin": quantity.PointMargin, ".condition": quantity.Condition}[ending]), nil
	case ".effort", ".advantage":
		actuator, err := driver(stem)
		if err != nil {
			return nil, err
		} else if m.Actuators != nil && !slices.ContainsFunc(m.Actuators, func(own *quantity.Quantity) bool { return own.Name == actuator.Name }) {
			return nil, &NameError{Problem: actuator.Name + " is no actuator, so it has no " + ending[1:], Remedy: func() string { return "list it under actuators" }}
		}
		if q = m.Effort(actuator); ending == ".advantage" {
			q = m.Advantage(actuator)
		}
	case ".load":
		if i := slices.IndexFunc(m.Loads, func(load Load) bool { return load.Name == stem }); i >= 0 {
			return m.LoadSize(m.Loads[i]), nil
		}
		return nil, nil
	case ".force", ".moment":
		all := m.Carried()
		i := slices.IndexFunc(all, func(own *quantity.Quantity) bool { return own.Name == name })
		if i < 0 {
			return nil, nil
		}
		q = all[i]
	default:
		return nil, nil
	}
	if m.Loads == nil || q == nil {
		return nil, &NameError{Problem: "there is no load to give " + name, Remedy: func() string { return "add a force, a torque or an effort under loads; a load cannot depend on it" }}
	}
	return q, nil
}
