package bench

import "testing"

func pointsOf(doubt float64, pairs ...float64) (points []point) {
	for i := 0; i < len(pairs); i += 2 {
		points = append(points, point{pairs[i], pairs[i+1], doubt})
	}
	return points
}

func TestGrowthLaws(t *testing.T) {
	for _, c := range []struct {
		want  string
		pairs []float64
	}{
		{"", []float64{1, 1}},
		{"level", []float64{10, 500, 20, 501, 30, 502}},
		{"n^1.0", []float64{100, 130, 1000, 1030, 10000, 10030}},
		{"n^2.0", []float64{10, 100, 20, 400, 30, 900}},
		{"n^5.0", []float64{1, 1, 2, 32, 4, 1024}},
		{"2^n", []float64{10, 1 << 10, 15, 1 << 15, 20, 1 << 20}},
		{"n^-1.0", []float64{1, 800, 2, 400, 4, 200}},
		{"", []float64{20, 1 << 20, 25, 1 << 25}},
		// The lengths of Collatz sequences follow no law.
		{"", []float64{24, 10, 25, 23, 26, 10, 27, 111, 28, 18}},
		{"", []float64{26, 10, 27, 111, 28, 18}},
	} {
		if got := growthLaw(pointsOf(0, c.pairs...)); got != c.want {
			t.Errorf("%v grows as %q, want %q", c.pairs, got, c.want)
		}
	}
}

func TestTimesAreFittedOnlyWhenTheirSpreadAllows(t *testing.T) {
	steady := (&timing{Median: 100, Min: 99, Max: 102, Samples: make([]float64, 10)}).doubt()
	noisy := (&timing{Median: 100, Min: 80, Max: 190, Samples: make([]float64, 10)}).doubt()
	single := (&timing{Median: 100, Min: 100, Max: 100, Samples: make([]float64, 1)}).doubt()
	for _, c := range []struct {
		want   string
		points []point
	}{
		{"n^2.0", pointsOf(steady, 10, 100, 20, 400, 40, 1600)},
		{"", pointsOf(noisy, 10, 100, 20, 400, 40, 1600)},
		{"", pointsOf(single, 10, 100, 20, 400, 40, 1600)},
		{"n^1.0", pointsOf(noisy, 1, 1, 1000, 1000, 1e6, 1e6)},
		{"", pointsOf(steady, 100, 100, 101, 101, 102, 103)},
		{"", pointsOf(steady, 10, 900, 20, 400, 40, 170)},
	} {
		if got := timeLaw(c.points); got != c.want {
			t.Errorf("%v grows as %q, want %q", c.points, got, c.want)
		}
	}
}
