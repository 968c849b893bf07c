package main

import (
	"context"
	_ "embed"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fjam-vm/fjam/vm/rule"
)

//go:embed standard.rule
var sampleRule string

const sampleOrder = `{"country": "DE", "coupon": "WELCOME",
	"lines": [{"item": "pen", "count": 10, "unit_cents": 100}, {"item": "ink", "count": 1, "unit_cents": 600}]}`

type client struct {
	*httptest.Server
	t *testing.T
}

func serve(t *testing.T, l limits) client {
	server := httptest.NewServer(newService(l))
	t.Cleanup(server.Close)
	return client{server, t}
}

func (c client) expect(method, path, body string, status int, part string) {
	c.t.Helper()
	request, err := http.NewRequest(method, c.URL+path, strings.NewReader(body))
	var response *http.Response
	if err == nil {
		response, err = c.Client().Do(request)
	}
	if err != nil {
		c.t.Error(err)
		return
	}
	defer response.Body.Close()
	if text, err := io.ReadAll(response.Body); err != nil || response.StatusCode != status || !strings.Contains(string(text), part) {
		c.t.Errorf("%s %s gave %d %s, %v; want %d with %s", method, path, response.StatusCode, text, err, status, part)
	}
}

func TestHostileRulesDoNotDisturbAGoodOne(t *testing.T) {
	l := defaultLimits
	l.time = time.Minute
	c := serve(t, l)
	c.expect("PUT", "/rules/good", sampleRule, 200, "")
	var users sync.WaitGroup
	for name, hostile := range map[string][2]string{
		"loop":     {"let rec f o = try f o catch _ -> 0 end in f 0", " limit reached"},
		"spin":     {"let rec f o = f o in f 0", "step limit"},
		"late":     {"def spin o = spin o  def main = lazy (spin 0)", "step limit"},
		"hoard":    {`def grow s = grow (s ++ s)  def main = grow "x"`, "memory limit"},
		"divide":   {"1 / length (drop 2 lines)", `"division by zero","trace":["in main at rule:1`},
		"mistyped": {"country", "cannot store a string in int64"},
	} {
		users.Go(func() {
			c.expect("PUT", "/rules/"+name, hostile[0], 200, "")
			for range 3 {
				c.expect("POST", "/rules/"+name+"/price", sampleOrder, 422, hostile[1])
				c.expect("POST", "/rules/good/price", sampleOrder, 200, `{"cents":1190}`)
			}
		})
	}
	users.Wait()
}

func TestARuleRunsOutOfTime(t *testing.T) {
	l := defaultLimits
	l.steps, l.time = 0, 200*time.Millisecond
	c := serve(t, l)
	c.expect("PUT", "/rules/spin", "let rec f o = f o in f 0", 200, "")
	c.expect("POST", "/rules/spin/price", "{}", 422, "deadline exceeded")
}

func TestCompilingStopsAtTheDeadline(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	s := &service{limits: defaultLimits, rules: map[string]*rule.Rule[order, int64]{}}
	if r := s.store(ctx, "late", []byte(sampleRule)); r.status != 503 || !strings.Contains(r.Error, "deadline exceeded") {
		t.Errorf("%+v", r)
	}
}

func TestBadRequestsAreExplained(t *testing.T) {
	l := defaultLimits
	l.rules, l.time = 1, time.Minute
	c := serve(t, l)
	c.expect("PUT", "/rules/a", "1 + cuopon", 400, "rule:1:5: cuopon is not defined; did you mean coupon?")
	c.expect("PUT", "/rules/a", "def cost o = 1", 400, "def main = expression")
	c.expect("PUT", "/rules/a", "extern shell c  def main = shell 1", 400, "extern shell")
	c.expect("PUT", "/rules/a", `import "rule.fj"  def main = 1`, 400, "no files")
	c.expect("PUT", "/rules/a", "let o = lines in o"+strings.Repeat("++o", 20_000), 400, "budget of 2000000")
	c.expect("PUT", "/rules/a", strings.Repeat(" ", 65<<10), 413, "too large")
	c.expect("PUT", "/rules/"+strings.Repeat("a", 101), sampleRule, 400, "longer")
	c.expect("POST", "/rules/a/price", sampleOrder, 404, "no such rule")
	c.expect("PUT", "/rules/a", sampleRule, 200, "")
	c.expect("PUT", "/rules/a", sampleRule, 200, "")
	c.expect("PUT", "/rules/b", sampleRule, 507, "too many rules")
	c.expect("POST", "/rules/a/price", "{", 400, "JSON")
	c.expect("POST", "/rules/a/price", `{"country": "AQ"}`, 422, "no tax rate is known")
}
