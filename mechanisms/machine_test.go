package mechanisms_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"linkwise/mechanisms"
)

const loaded = sliderCrank + `actuators: [main]
loads:
  work: {at: piston.pin, force: [-1000, 0]}
  drag: {on: crank, torque: 5}
  seal: {on: bore.x, effort: 2}
  return: {between: [frame.main, piston.pin], stiffness: 3}
`

func TestActuatorsAndLoadsAreListed(t *testing.T) {
	m := mechanism(t, loaded, "")
	want := []mechanisms.AppliedLoad{
		{Name: "work", Kind: "force", On: []string{"piston.pin"}},
		{Name: "drag", Kind: "torque", On: []string{"crank"}},
		{Name: "seal", Kind: "effort", On: []string{"bore.x"}},
		{Name: "return", Kind: "spring", On: []string{"frame.main", "piston.pin"}},
	}
	if !reflect.DeepEqual(m.Loads(), want) || !slices.Equal(m.Actuators(), []string{"main.theta"}) {
		t.Errorf("got %v and %v", m.Loads(), m.Actuators())
	}
	if bare := mechanism(t, sliderCrank, ""); bare.Loads() != nil || bare.Actuators() != nil {
		t.Errorf("got %v and %v", bare.Loads(), bare.Actuators())
	}
}

func TestAMachinesQuantitiesAreNamedAndSuggested(t *testing.T) {
	m := mechanism(t, loaded, "")
	for _, name := range m.QuantityNames() {
		if _, err := m.Quantity(name); err != nil {
			t.Error(err)
		}
	}
	for slip, want := range map[string]string{
		"main.theta.efort": "main.theta.effort", "main.theta.advantge": "main.theta.advantage",
		"big.forse": "big.force", "bog.moment": "big.moment", "wrok.load": "work.load", "actuator_margn": "actuator_margin",
	} {
		_, err := m.Quantity(slip)
		wantError(t, err, `did you mean "`+want+`"?`)
	}
}

func TestRefusalsOfActuatorsAndLoads(t *testing.T) {
	for line, want := range map[string]string{
		"units: {force: newtons}":                                `use N, mN`,
		"loads: {w: {at: piston.pin, force: [2 kN, 0]}}":         "a unit of its own; write the bare number, with forces in N",
		"loads: {w: {on: crank, torque: 5 N·m}}":                 "moments in N·mm",
		"actuators: {main: 1}":                                   "must be a list of variables",
		"actuators: [mian.theta]":                                `did you mean "main.theta"?`,
		"actuators: [main, main.theta]":                          "main.theta is an actuator twice",
		"loads: [1]":                                             "must be a mapping",
		"loads: {w: {at: piston.pin}}":                           `load "w" has no size`,
		"loads: {w: {}}":                                         `load "w" has no size`,
		"loads: {w: {force: [1, 0]}}":                            `load "w" has no at`,
		"loads: {w: {at: piston.pin, forse: [1, 0]}}":            `did you mean "force"?`,
		"loads: {w: {at: piston.pun, force: [1, 0]}}":            `did you mean "piston.pin"?`,
		"loads: {w: {at: piston.pin, force: 5}}":                 "[x, y] or [x, y, z]",
		"loads: {w: {at: piston.pin, force: [1,5, 2]}}":          "decimal comma",
		"loads: {w: {at: piston.pin, force: [1, 0], torque: 2}}": "has a force, and so no torque",
		"loads: {w: {on: crank, torque: [1, 2]}}":                "cannot have two components",
		"loads: {w: {on: crenk, torque: 1}}":                     `did you mean "crank"?`,
		"loads: {w: {on: bore.x, effort: main.theta.effort}}":    "a load cannot depend on it",
		"loads: {w: {between: [frame.main], stiffness: 1}}":      "[a.f, b.g]",
		"measures: {f: {formula: big.force}}":                    "there is no load to give big.force",
	} {
		_, err := read(sliderCrank+line, "")
		var list mechanisms.Errors
		if !errors.As(err, &list) || len(list) != 1 || list[0].Remedy == "" || !strings.HasPrefix(err.Error(), "test.yaml:9:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got: %v\nwant: %s", line, err, want)
		}
	}
	_, err := read(loaded+"sweep: {columns: [bore.x.effort]}", "")
	wantError(t, err, "test.yaml:15:19: bore.x is no actuator, so it has no effort; list it under actuators")
	_, err = read(triangle+"loads: {w: {on: A, torque: 1}}", "")
	wantError(t, err, "test.yaml:6:17: a point of a framework cannot take a torque; use two forces")
}
