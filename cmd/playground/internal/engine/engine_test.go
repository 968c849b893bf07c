package engine

import (
	"cmp"
	"encoding/json"
	"strings"
	"testing"
)

// answer returns the events as JSON, a line each, without those of progress.
func answer(t *testing.T, r Request) string {
	r.Syntax, r.Seconds, r.Mebibytes = cmp.Or(r.Syntax, "fj"), cmp.Or(r.Seconds, 30), cmp.Or(r.Mebibytes, 1)
	var all strings.Builder
	encoder := json.NewEncoder(&all)
	encoder.SetEscapeHTML(false)
	Answer(t.Context(), r, func(e Event) {
		if e.Progress == "" {
			encoder.Encode(e)
		}
	})
	return all.String()
}

func TestAnswers(t *testing.T) {
	const noisy = `(\x. x + x) (print "a"; 1)`
	const assembly = "constant $main = lazy main\nexport main = $main\nblock main PVAM\nreturn 7"
	onVM, aligned := []Machine{{"vm", "name"}}, []Machine{{"fjam", "value"}, {"vm", "value"}}
	for name, test := range map[string]struct {
		Request
		want string
	}{
		"an error's place":     {Request{Action: "check", Source: "def main =\r\n  lenght []"}, `"line":2,"column":3}`},
		"a warning":            {Request{Action: "check", Source: "[1; 2]"}, `"column":3,"warning":true`},
		"by value":             {Request{Action: "run", Source: noisy}, `"value","text":"a\n2\n"`},
		"by name":              {Request{Action: "run", Source: noisy}, `"name","text":"a\na\n2\n"`},
		"reasons":              {Request{Action: "run", Source: noisy}, `2 runs where sharing would make 1`},
		"a failure's place":    {Request{Action: "run", Source: "def main =\n nth 2 [1]"}, `index was 2","line":2,"column":2}`},
		"no main":              {Request{Action: "run", Source: "def f = 1"}, "does not define main"},
		"arguments":            {Request{Action: "run", Source: "def main a b c = (a + 1, b * 2, c)", Arguments: "-3 1.5 inf"}, `(-2, 3.0, \"inf\")`},
		"input to every run":   {Request{Action: "run", Source: "read_all ()", Input: "tea"}, `"need","text":"\"tea\"\n"`},
		"the memory limit":     {Request{Action: "run", Source: "def main = f 0 def f n = 1 + f n"}, "memory limit of 1 MiB"},
		"long output":          {Request{Action: "run", Source: "range 0 4000"}, "the rest is not shown"},
		"names":                {Request{Action: "run", Syntax: "textbook", Church: true, Source: "(λmnf.m(nf)) 2 3"}, "names: `6`"},
		"a type":               {Request{Action: "run", Syntax: "term", Source: "calculus lambda\nλx.x"}, "Its type: `⊢ "},
		"a missing strategy":   {Request{Action: "run", Syntax: "term", Source: "calculus lambda-mu\nx"}, `"need","text":"","ending":"lambda-mu has no strategy`},
		"a fixed strategy":     {Request{Action: "run", Syntax: "fjasm", Source: assembly}, `"own","text":"7\n"`},
		"a trace's names":      {Request{Action: "step", Source: noisy, Machines: onVM}, `x : ⌊`},
		"an aligned trace":     {Request{Action: "step", Syntax: "lam", Source: `(\x.x) a`, Machines: aligned}, `\"beat\":1`},
		"an endless trace":     {Request{Action: "step", Syntax: "lam", Source: `(\x.x x) (\x.x x)`, Machines: onVM}, "not ended after 2000 steps"},
		"the wrong machine":    {Request{Action: "step", Source: noisy, Machines: aligned}, "choose the VM"},
		"bytecode":             {Request{Action: "bytecode", Source: noisy, Machines: onVM}, "-- main.fj:1"},
		"no machine":           {Request{Action: "bytecode", Source: noisy}, "there is no action"},
		"a limit past a tab's": {Request{Action: "run", Source: noisy, Mebibytes: 4096}, "from 1 to 512 MiB"},
	} {
		if got := answer(t, test.Request); !strings.Contains(got, test.want) {
			t.Errorf("%s: no %s in %.1500s", name, test.want, got)
		}
	}
}
