package expr

// The units of length and angle that a value may carry.

import (
	"math"
	"slices"
	"strings"
)

// Unit is a unit of length or of angle.
type Unit struct {
	Name     string // the usual symbol
	Word     string // the name in full
	Quantity Quantity
	// Size is in nanometres or in degrees, which makes it a whole number for
	// every unit but the radian.
	Size float64
}

var units = []struct {
	Unit
	also []string
}{
	{Unit{"mm", "millimetres", Length, 1e6}, []string{"millimetre", "millimeter", "millimeters"}},
	{Unit{"cm", "centimetres", Length, 1e7}, []string{"centimetre", "centimeter", "centimeters"}},
	{Unit{"m", "metres", Length, 1e9}, []string{"metre", "meter", "meters"}},
	{Unit{"um", "micrometres", Length, 1e3}, []string{"µm", "micrometre", "micrometer", "micrometers", "micron", "microns"}},
	{Unit{"nm", "nanometres", Length, 1}, []string{"nanometre", "nanometer", "nanometers"}},
	{Unit{"km", "kilometres", Length, 1e12}, []string{"kilometre", "kilometer", "kilometers"}},
	{Unit{"in", "inches", Length, 25.4e6}, []string{"inch"}},
	{Unit{"ft", "feet", Length, 304.8e6}, []string{"foot"}},
	{Unit{"deg", "degrees", Angle, 1}, []string{"°", "º", "˚", "degree"}},
	{Unit{"rad", "radians", Angle, 180 / math.Pi}, []string{"radian"}},
	{Unit{"rev", "revolutions", Angle, 360}, []string{"revolution", "turn", "turns"}},
}

// FindUnit returns the unit with the given symbol or name, in any letter case,
// and whether there is one.
func FindUnit(name string) (Unit, bool) {
	matches := func(known string) bool { return strings.EqualFold(known, name) }
	for _, u := range units {
		if matches(u.Name) || matches(u.Word) || slices.ContainsFunc(u.also, matches) {
			return u.Unit, true
		}
	}
	return Unit{}, false
}

// UnitNames returns the symbols of the units of a quantity.
func UnitNames(q Quantity) []string {
	var names []string
	for _, u := range units {
		if u.Quantity == q {
			names = append(names, u.Name)
		}
	}
	return names
}

// Units are those in which bare numbers are read and results are given.
type Units struct {
	Length, Angle Unit
}

// Of returns the unit of angle for an Angle, and that of length otherwise.
func (u Units) Of(q Quantity) Unit {
	if q == Angle {
		return u.Angle
	}
	return u.Length
}

// Radians returns the number of radians in one unit of angle.
func (u Units) Radians() float64 {
	if u.Angle.Name == "rad" {
		return 1
	}
	return u.Angle.Size * (math.Pi / 180)
}

// Sincos returns the sine and cosine of an angle given in u. Those that are
// 0, ±1/2 or ±1 are exact.
func (u Units) Sincos(angle float64) (sin, cos float64) {
	const rounding = 1e-15 // what a few operations on pi leave behind
	twelfths := angle * u.Angle.Size / 30
	if whole := math.Round(twelfths); math.Abs(twelfths-whole) <= rounding*math.Abs(whole) {
		root := math.Sqrt(3) / 2
		sines := [12]float64{0, 0.5, root, 1, root, 0.5, 0, -0.5, -root, -1, -root, -0.5}
		k := int(math.Mod(whole, 12)) + 12
		return sines[k%12], sines[(k+3)%12]
	}
	if u.Angle.Name != "rad" {
		angle = math.Remainder(angle, 360/u.Angle.Size)
	}
	return math.Sincos(angle * u.Radians())
}
