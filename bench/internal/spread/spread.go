// Package spread summarises repeated measurements.
package spread

import "slices"

// Spread is the middle and the range of some measurements.
type Spread struct {
	Median, Min, Max float64
}

// Of summarises at least one measurement.
func Of(samples []float64) Spread {
	sorted := slices.Sorted(slices.Values(samples))
	last := len(sorted) - 1
	return Spread{Median: (sorted[last/2] + sorted[(last+1)/2]) / 2, Min: sorted[0], Max: sorted[last]}
}

// Percent is half the range, as a percentage of the median.
func (s Spread) Percent() float64 {
	if s.Median == 0 {
		return 0
	}
	return 50 * (s.Max - s.Min) / s.Median
}
