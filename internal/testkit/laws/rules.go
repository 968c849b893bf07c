package laws

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
)

// Rules checks the examples in testdata/NAME.rules, and fails for each entry in the calculus's tables of
// reductions and typing rules that none of them uses. Rules that are code must be listed in coded.
//
// An example is a term, and indented under it its typing or its type error, and then every step that it
// can take. So it also pins where a strategy does not reduce. A calculus that has Steps shows only the
// next one. The line "under WORD..." gives the strategy and options of the examples after it.
//
//	under name
//	(λx.x) y
//	  : y : a ⊢ a
//	  beta  y
func Rules(t testing.TB, c *kit.Calculus, coded ...string) {
	t.Helper()
	file, err := os.ReadFile("testdata/" + c.Name + ".rules")
	if err != nil {
		t.Fatal(err)
	}
	u := usage{c, map[*kit.Rule]bool{}, map[*kit.TypingRule]bool{}, map[string]bool{}}
	var settings kit.Settings
	for _, example := range paragraphs(string(file)) {
		if words := strings.Fields(example[0]); words[0] == "under" {
			if settings, err = c.Settings(words[1:]...); err != nil {
				t.Fatal(err)
			}
			continue
		}
		term := Parse(t, c, example[0])
		got := append([]string{": " + u.typing(term)}, u.steps(settings, term)...)
		if want := example[1:]; !slices.Equal(got, want) {
			t.Errorf("%s %v: %s\ngives\n  %s\nand not\n  %s", c.Name, settings, example[0], strings.Join(got, "\n  "), strings.Join(want, "\n  "))
		}
	}
	for _, rule := range u.unused(coded) {
		t.Errorf("%s: no example uses %s", c.Name, rule)
	}
}

// paragraphs groups each line with the indented ones after it, and leaves out comments.
func paragraphs(text string) (groups [][]string) {
	for line := range strings.Lines(text) {
		switch trimmed := strings.TrimSpace(line); {
		case trimmed == "" || strings.HasPrefix(trimmed, "--"):
		case line[0] == ' ':
			groups[len(groups)-1] = append(groups[len(groups)-1], trimmed)
		default:
			groups = append(groups, []string{trimmed})
		}
	}
	return groups
}

// A usage notes the rules of a calculus that have fired.
type usage struct {
	calculus    *kit.Calculus
	reductions  map[*kit.Rule]bool
	typingRules map[*kit.TypingRule]bool
	names       map[string]bool
}

func (u usage) typing(term *kit.Term) string {
	c := u.calculus
	typing, err := c.Infer(term)
	if proof, _ := c.Prove(term); proof != nil {
		proof.Walk(func(p *kit.Proof) {
			// An error pins only the rule that it names.
			if err == nil || strings.HasPrefix(err.Error(), "rule "+p.Rule+" fails") {
				u.typingRules[p.Entry], u.names[p.Rule] = true, true
			}
		})
	}
	if err != nil {
		return err.Error()
	}
	return c.FormatTyping(typing, term.Form.Sort, kit.Unicode)
}

func (u usage) steps(settings kit.Settings, term *kit.Term) (lines []string) {
	c := u.calculus
	if c.Start != nil {
		term = c.Start(c, term)
	}
	steps := c.System(settings).Reducts(term, kit.MaxDepth)
	if c.Steps != nil {
		steps = c.System(settings).Steps(term)
	}
	for step := range steps {
		u.reductions[step.Entry], u.names[step.Rule] = true, true
		lines = append(lines, step.Rule+"  "+Text(c, step.Result))
		if c.Steps != nil {
			break
		}
	}
	return lines
}

func (u usage) unused(coded []string) (rules []string) {
	c := u.calculus
	for i, rule := range c.Reductions {
		if !u.reductions[&c.Reductions[i]] {
			rules = append(rules, fmt.Sprintf("%s on %s (when %q, unless %q)", rule.Name, rule.Left, rule.When, rule.Unless))
		}
	}
	for i, rule := range c.Typing {
		if !u.typingRules[&c.Typing[i]] {
			rules = append(rules, rule.Name+" for "+rule.Conclusion)
		}
	}
	for _, name := range coded {
		if !u.names[name] {
			rules = append(rules, name)
		}
	}
	return rules
}
