package main

import (
	"fmt"
	"os"
	"strings"
	"unicode/utf8"
)

// A completer returns the word that some text ends in, and the sorted words that it could be the start of.
type completer func(before string) (word string, candidates []string)

// onKey makes a typed tab complete a word. Any other tab needs a stand-in, since the editor would drop it.
func (c *console) onKey(line string, at int, key rune) (string, int, bool) {
	if key != '\t' {
		return "", 0, false
	}
	before, inserted := line[:at], "  "
	if quotes := strings.Count(before, `"`) - strings.Count(before, `\"`); quotes%2 == 1 {
		inserted = `\t`
	} else if c.typedTab && strings.TrimSpace(before) != "" {
		inserted = c.completion(before)
	}
	return before + inserted + line[at:], at + len(inserted), true
}

// completion returns what all of the candidates would add. If that is nothing, it lists them.
func (c *console) completion(before string) string {
	word, candidates := c.complete(before)
	if len(candidates) == 0 {
		return ""
	}
	common, last := candidates[0], candidates[len(candidates)-1]
	for !strings.HasPrefix(last, common) {
		_, size := utf8.DecodeLastRuneInString(common)
		common = common[:len(common)-size]
	}
	if common == word && len(candidates) > 1 {
		fmt.Fprint(c.editor, inColumns(candidates, terminalWidth(os.Stderr)))
	}
	return common[len(word):]
}

func inColumns(words []string, width int) string {
	const most = 100
	var text strings.Builder
	shown, widest := words[:min(len(words), most)], 0
	for _, word := range shown {
		widest = max(widest, utf8.RuneCountInString(word)+2)
	}
	for i, word := range shown {
		if (i+1)%max(width/widest, 1) == 0 || i == len(shown)-1 {
			fmt.Fprintln(&text, word)
		} else {
			fmt.Fprintf(&text, "%-*s", widest, word)
		}
	}
	if len(words) > most {
		fmt.Fprintf(&text, "and %d more\n", len(words)-most)
	}
	return text.String()
}
