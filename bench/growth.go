package bench

import (
	"fmt"
	"math"
	"strconv"
)

// growth says how one strategy's costs grew over a sweep of n.
type growth struct {
	Strategy  string `json:"strategy"`
	Time      string `json:"time,omitempty"`
	Steps     string `json:"steps,omitempty"`
	Allocated string `json:"allocated,omitempty"`
	Memory    string `json:"memory,omitempty"`
}

// mostlyGarbage is the peak memory below which the figure tells more about the collector than about the program.
const mostlyGarbage = 2 << 20

// mostlyStarting is the time, in nanoseconds, below which the figure tells more about starting a run.
const mostlyStarting = 100_000

type point struct {
	x, y float64
	// doubt is the logarithm of the factor by which y may be out.
	doubt float64
}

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
			Strategy:  r.Strategy,
			Time:      timeLaw(s.points(i, timeMetric, mostlyStarting)),
			Steps:     growthLaw(s.points(i, stepsMetric, 1)),
			Allocated: growthLaw(s.points(i, allocatedMetric, 1)),
			Memory:    growthLaw(s.points(i, spaceMetric, mostlyGarbage)),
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
			p := point{x: size, y: figure}
			if m.count == nil {
				p.doubt = c.Rows[row].Time.doubt()
			}
			points, largest = append(points, p), size
		}
	}
	return points
}

// leastDoubt is how far timings that agree with each other can still be out, since the sizes are timed one after another.
const leastDoubt = 0.05

func (t *timing) doubt() float64 {
	if len(t.Samples) < leastRuns {
		return math.Inf(1)
	}
	return max(math.Log(t.Max/t.Median), math.Log(t.Median/t.Min), leastDoubt)
}

func degree(a, b point) float64 { return math.Log(b.y/a.y) / math.Log(b.x/a.x) }

func rate(a, b point) float64 { return math.Log(b.y/a.y) / (b.x - a.x) }

// largerHalf is what a law goes by, since fixed costs matter least there.
func largerHalf(points []point) []point { return points[(len(points)-1)/2:] }

// timeLaw is growthLaw, if the spread of the timings leaves the power in little doubt.
func timeLaw(points []point) string {
	if len(points) < 2 {
		return ""
	}
	middle, last := largerHalf(points)[0], points[len(points)-1]
	power, doubt := degree(middle, last), (middle.doubt+last.doubt)/math.Log(last.x/middle.x)
	if power <= -levelPower || doubt > max(0.25, power/10) {
		return ""
	}
	return growthLaw(points)
}

const (
	// A power below levelPower is no growth, and one above steepPower may be an exponential.
	levelPower = 0.05
	steepPower = 3.2
	// worstFit is the factor by which a point may miss a law.
	worstFit = 1.3
)

// growthLaw describes points at rising sizes as a power of n or as an exponential, if one of those fits.
func growthLaw(points []point) string {
	if len(points) < 2 {
		return ""
	}
	half := largerHalf(points)
	first, middle, last := points[0], half[0], half[len(half)-1]
	// Whichever measure stays steadier between the halves wins. A low degree that rises is only a fixed cost fading.
	drift := func(measure func(a, b point) float64) float64 {
		return math.Abs(measure(first, middle)/measure(middle, last) - 1)
	}
	power := degree(middle, last)
	law, predict := fmt.Sprintf("n^%.1f", power), func(x float64) float64 { return middle.y * math.Pow(x/middle.x, power) }
	switch {
	case power > steepPower && len(points) == 2:
		return "" // two points fit either
	case power > steepPower && drift(rate) < drift(degree):
		base := math.Exp(rate(middle, last))
		law, predict = fmt.Sprintf("%.3g^n", base), func(x float64) float64 { return middle.y * math.Pow(base, x-middle.x) }
	case math.Abs(power) < levelPower:
		law = "level"
	case power < 0 && first.y <= middle.y:
		return "" // it rose and then fell, or only two points say that it falls
	}
	for _, p := range half {
		if ratio := p.y / predict(p.x); max(ratio, 1/ratio) > worstFit {
			return ""
		}
	}
	return law
}
