// Package chart draws line plots, bar charts and maps.
package chart

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"linkwise/report/internal/ink"
	"linkwise/report/internal/prose"
)

var (
	tickStyle  = ink.NewStyle(7.5, ink.Grey)
	labelStyle = ink.NewStyle(8, ink.Black)
	gridPen    = ink.Solid(ink.Tint(ink.Rule, 0.5), 0.4)
	framePen   = ink.Solid(ink.Grey, 0.5)
)

// Axis says what one coordinate of a plot is.
type Axis struct {
	Quantity, Unit string
	// Poles says that a line plot's curves may run off to infinity along it. It then
	// covers the bulk of the values, and the curves are cut at its ends.
	Poles bool
}

func (a Axis) label(width float64) string {
	if a.Unit == "" {
		return labelStyle.Elide(a.Quantity, width)
	}
	unit := " (" + a.Unit + ")"
	return labelStyle.Elide(a.Quantity, width-labelStyle.Width(unit)) + unit
}

// span is the range of values that an axis shows.
type span struct {
	low, high float64
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// spanOf returns the range of the finite values. If they hardly differ, it is
// widened so that they show as constant instead of as magnified rounding.
func spanOf(values []float64) span {
	s := span{math.Inf(1), math.Inf(-1)}
	for _, v := range values {
		if finite(v) {
			s = span{min(s.low, v), max(s.high, v)}
		}
	}
	switch size := max(math.Abs(s.low), math.Abs(s.high)); {
	case s.low > s.high || size == 0:
		return span{-1, 1}
	case s.size() < 1e-6*size:
		return span{s.low - size/10, s.high + size/10}
	}
	return s
}

func (s span) size() float64 { return s.high - s.low }

// grown returns the span with the same middle and a multiple of the size.
func (s span) grown(factor float64) span {
	extra := s.size() * (factor - 1) / 2
	return span{s.low - extra, s.high + extra}
}

// share returns how far along the span a value lies, from 0 to 1.
func (s span) share(v float64) float64 { return (v - s.low) / s.size() }

type tick struct {
	value float64
	text  string
}

// roundUp returns the least round number that is not under v.
func roundUp(v float64) float64 {
	round := prose.RoundDown(v)
	if round < v*(1-1e-6) {
		return prose.RoundDown(2.6 * round)
	}
	return round
}

// ticks returns round values in the span, no more than about count of them.
// Degrees get simple parts of a turn.
func (s span) ticks(count float64, unit string) []tick {
	least := s.size() / max(2, count)
	step := roundUp(least)
	if unit == "deg" && least > 10 {
		step = 360 * max(1, roundUp(least/360))
		for _, part := range []float64{180, 90, 60, 30, 15} {
			if part >= least {
				step = part
			}
		}
	}
	var ticks []tick
	for k := math.Ceil(s.low/step - 1e-6); k*step <= s.high+1e-6*step; k++ {
		ticks = append(ticks, tick{k * step, prose.Digits(k*step, 9)})
	}
	return ticks
}

// drawAbscissa draws the grid lines, numbers and label of a horizontal axis.
func drawAbscissa(c ink.Canvas, area r2.Box, axis Axis, s span) {
	width := area.Size().X
	for _, t := range s.ticks(width/40, axis.Unit) {
		x := area.Min.X + s.share(t.value)*width
		c.Line(gridPen, ink.At(x, area.Min.Y), ink.At(x, area.Max.Y))
		c.Text(tickStyle, ink.At(x, area.Min.Y-7), ink.Middle, t.text)
	}
	c.Text(labelStyle, ink.At(area.Center().X, area.Min.Y-19), ink.Middle, axis.label(width))
}

// The room that a horizontal axis needs under a plot, and past its right end.
const (
	abscissaHeight = 25
	overhang       = 12
)
