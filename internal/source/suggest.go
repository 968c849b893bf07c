package source

import (
	"iter"
	"strings"
)

// Suggest returns "; did you mean x?" for the candidate nearest to a misspelt name, or nothing if none is near.
func Suggest(name string, candidates iter.Seq[string]) string {
	const longest = 64
	word := []rune(strings.ToLower(name))
	best, bestDistance := "", 2*((len(word)+1)/3+1)
	for candidate := range candidates {
		if len(word) > longest || len(candidate) > longest || candidate == name {
			continue
		}
		// People seldom get the first letter wrong, so that breaks ties.
		d := 2 * distance(word, []rune(strings.ToLower(candidate)))
		if name == "" || !strings.HasPrefix(candidate, name[:1]) {
			d++
		}
		if d < bestDistance || d == bestDistance && best != "" && candidate < best {
			best, bestDistance = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}

// distance counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	rows := make([]int, 3*(len(b)+1))
	older, last, row := rows[:len(b)+1], rows[len(b)+1:2*len(b)+2], rows[2*len(b)+2:]
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			row[j+1] = min(row[j], last[j+1], last[j]) + 1
			if a[i] == b[j] {
				row[j+1] = min(row[j+1], last[j])
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
