package bench

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// difference is where two outputs first part.
type difference struct {
	Groups [2]string `json:"groups"`
	// Offset counts the bytes that they have in common, and Line is the one that the next is on.
	Offset int64 `json:"offset"`
	Line   int64 `json:"line"`
	// Before is the last of what they have in common on that line, and After is how each goes on.
	Before string    `json:"before"`
	After  [2]string `json:"after"`
	isCut  bool      // there is more on the line before Before
}

const longestLeadIn = 20

func commonPrefix[T comparable](a, b []T) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

func lineEnds(data []byte) int64 { return int64(bytes.Count(data, []byte("\n"))) }

// findDifferences compares each distinct output with the one before it.
func (r *runner) findDifferences(c *comparison, contenders []*contender) error {
	distinct := c.distinctOutputs()
	for i := 1; i < len(distinct); i++ {
		pair := [2]output{distinct[i-1].Output, distinct[i].Output}
		groups, stretch := [2]string{pair[0].Group, pair[1].Group}, commonPrefix(pair[0].digests, pair[1].digests)
		for side := 0; side < len(pair) && stretch > 0; side++ {
			printed := newTranscript(stretch)
			contender := contenders[slices.Index(c.Rows, distinct[i-1+side])]
			if _, err := r.run(contender.timed, printed, countingAllowance*r.Timeout); err != nil {
				return err
			}
			pair[side] = printed.summary()
		}
		c.Differences = append(c.Differences, differenceOf(groups, pair))
	}
	return nil
}

func differenceOf(groups [2]string, pair [2]output) difference {
	kept := pair[0].kept
	common := commonPrefix(kept, pair[1].kept)
	for back := 1; back < utf8.UTFMax && 0 < common && common < len(kept) && !utf8.RuneStart(kept[common]); back++ {
		common--
	}
	line := kept[bytes.LastIndexByte(kept[:common], '\n')+1 : common]
	d := difference{
		Groups: groups, Offset: pair[0].keptFrom + int64(common), Line: 1 + pair[0].linesBefore + lineEnds(kept[:common]),
		Before: strings.ToValidUTF8(string(line[max(len(line)-longestLeadIn, 0):]), ""), isCut: len(line) > longestLeadIn,
	}
	for side, o := range pair {
		d.After[side] = validText(o.kept[common:min(common+keptOutput, len(o.kept))])
	}
	return d
}

func (d difference) remarks() []string {
	lines := []string{fmt.Sprintf("%s and %s first differ on line %d, after %d bytes:", d.Groups[0], d.Groups[1], d.Line, d.Offset)}
	for side, after := range d.After {
		text := oneLine(d.Before+after, longestOutput)
		if d.isCut {
			text = "…" + text
		}
		if after == "" {
			text += "(it ends here)"
		}
		lines = append(lines, fmt.Sprintf("  %s: %s", d.Groups[side], text))
	}
	return lines
}
