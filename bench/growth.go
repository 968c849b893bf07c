package bench

import (
	"fmt"
	"math"
	"strconv"
)

// growth says how one strategy's costs grew over a sweep of n.
type growth struct {
	Strategy string `json:"strategy"`
	Time     string `json:"time,omitempty"`
	Steps    string `json:"steps,omitempty"`
	Memory   string `json:"memory,omitempty"`
}

// mostlyGarbage is the peak memory below which the figure tells more about the collector than about the program.
const mostlyGarbage = 2 << 20

type point struct{ x, y float64 }

func (c *comparison) size() (float64, bool) {
	n, err := strconv.ParseFloat(c.Swept, 64)
	return n, err == nil && !math.IsNaN(n) && !math.IsInf(n, 0)
}

// limitBefore returns a comparison in which a row met a limit at a smaller size than next has, if there is one.
func (s *study) limitBefore(next *comparison, row int) *comparison {
	size, isNumber := next.size()
	for _, c := range s.Comparisons {
		if earlier, ok := c.size(); isNumber && ok && 0 < earlier && earlier < size && c.Rows[row].Outcome.isLimit() {
			return c
		}
	}
	return nil
}

func (s *study) growth() (all []growth) {
	if !s.isSweep() {
		return nil
	}
	for i, r := range s.Comparisons[0].Rows {
		all = append(all, growth{
			Strategy: r.Strategy,
			Time:     growthLaw(s.points(i, timeMetric, 1)),
			Steps:    growthLaw(s.points(i, stepsMetric, 1)),
			Memory:   growthLaw(s.points(i, spaceMetric, mostlyGarbage)),
		})
	}
	return all
}

// points pairs rising sizes with a row's figures, but for those below least.
func (s *study) points(row int, m metric, least float64) (points []point) {
	largest := 0.0
	for _, c := range s.Comparisons {
		size, isNumber := c.size()
		if figure, ok := m.whole(c.Rows[row]); ok && isNumber && size > largest && figure >= least {
			points, largest = append(points, point{size, figure}), size
		}
	}
	return points
}

// growthLaw describes rising points as a power of n or as an exponential. It goes by the larger half, where fixed costs matter least.
func growthLaw(points []point) string {
	if len(points) < 2 {
		return ""
	}
	degree := func(a, b point) float64 { return math.Log(b.y/a.y) / math.Log(b.x/a.x) }
	rate := func(a, b point) float64 { return math.Log(b.y/a.y) / (b.x - a.x) }
	first, middle, last := points[0], points[(len(points)-1)/2], points[len(points)-1]
	// Whichever measure stays steadier between the halves wins. A low degree that rises is only a fixed cost fading.
	drift := func(measure func(a, b point) float64) float64 {
		return math.Abs(measure(first, middle)/measure(middle, last) - 1)
	}
	power := degree(middle, last)
	switch {
	case len(points) > 2 && power > 3.2 && drift(rate) < drift(degree):
		return fmt.Sprintf("%.3g^n", math.Exp(rate(middle, last)))
	case math.Abs(power) < 0.05:
		return "level"
	}
	return fmt.Sprintf("n^%.1f", power)
}
