//go:build fjam_browser

package main

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"
)

const largestDownload = 4_000_000

func TestInABrowser(t *testing.T) {
	b := startBrowser(t)
	s, err := build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("the site is %d bytes", s.size())
	if s.size() > largestDownload {
		t.Errorf("the site is %d bytes, past %d", s.size(), largestDownload)
	}
	// A plain file host, with the site in a folder of it.
	folder := t.TempDir()
	if err := s.writeTo(folder + "/fjam"); err != nil {
		t.Fatal(err)
	}
	host := httptest.NewServer(http.FileServer(http.Dir(folder)))
	defer host.Close()
	for _, test := range []struct {
		name string
		run  func(browser)
	}{
		{"Run", runsFourStrategies}, {"Stop", stopsAnEndlessProgram}, {"Step", stepsMachines}, {"Bytecode", listsBytecode},
		{"Errors", marksErrors}, {"Link", opensALink}, {"Death", survivesItsWorker}, {"Examples", opensEveryExample},
	} {
		t.Run(test.name, func(t *testing.T) {
			b := browser{t, b.session}
			start := time.Now()
			b.open(host.URL + "/fjam/")
			b.await(".outputs", "110")
			first := time.Since(start)
			b.await("#status", "Done")
			t.Logf("the first result took %v, and the whole comparison %v", first, time.Since(start))
			test.run(b)
		})
	}
}

func (b browser) run(source string) {
	b.Helper()
	b.set("#source", source)
	b.press(control + enter)
}

func runsFourStrategies(b browser) {
	b.await(".outputs pre", "working\n110\n|working\n110\n|working\nworking\n110\n|working\n110\n|")
	b.await("td:first-child", "cbpv|value|name|need|")
	b.expect(`$$(".bars i").length`, "24")
	b.await("#run .findings li", "fib 18 was computed once and never used")
	b.await("#picture .mark.by-value", "fib| |18|")
	b.look("run")
	b.tabTo("#run .findings button")
	b.press(enter)
	b.expect(`$("#source").value.slice($("#source").selectionStart, $("#source").selectionEnd)`, "fib 18")
	b.await("#hint", "By value, fib 18 was computed once")
	b.tabTo(".apply")
	b.press(enter)
	b.await("#picture", "(lazy (fib 18))")
	b.await("tr:nth-child(2) td", "|179|")
}

func stopsAnEndlessProgram(b browser) {
	b.set("#seconds", "30")
	b.run("def loop n = loop n\ndef main = loop 0")
	b.await("#status", "running by cbpv")
	b.tabTo("#stop")
	b.press(enter)
	b.await("#status", "Stopped")
	b.expect(`$$(".outputs").length + " " + document.activeElement.id`, "0 go")
	b.press(enter)
	b.await("#status", "running by cbpv")
	b.press(escape)
	b.await("#status", "Stopped")
	b.set("#seconds", "1")
	b.press(control + enter)
	b.await(".outputs", "Stopped at the time limit of 1s")
	b.run("6 * 7")
	b.await(".outputs pre", "42\n|42\n|42\n|42\n|")
}

func stepsMachines(b browser) {
	b.set("#examples", "first.lam")
	b.await(".pane h2", "FJAM by name|FJAM by value|")
	b.tabTo(".stepper")
	b.press(right + right + right + left)
	b.await(".pane output", "step 2 of")
	b.await(".pane .badge", "list mode")
	b.await(".pane dt", "Difference list")
	b.look("step")
	b.press("s")
	b.await(".pane .badge:not([hidden])", "shift: force")
	b.press(end)
	b.await(".ending:not([hidden])", "Ends on a|Ends on a|")

	b.set("#examples", "mixed.term")
	b.await(".pane h2", "FJAM|VM|")
	b.tabTo(".stepper")
	b.press("sssssssssss")
	b.await(".ending:not([hidden])", "Ends on a|Ends on a|")

	b.set("#examples", "modes.fj")
	b.await("#picture", "def twice")
	b.await(".strip .mode-TJAM", "F")
	b.tabTo(".stepper")
	b.press("sssssss")
	b.look("modes")
}

func listsBytecode(b browser) {
	b.tabTo("#tab-run")
	b.press(left)
	b.await(".listing", "block fib")
	b.set("#listed-strategy", "name")
	b.await(".listing", "TJAM")
	b.look("bytecode")
}

func marksErrors(b browser) {
	b.tabTo("#source")
	b.press(control + "a")
	b.press("def main =" + enter + "  1 +" + enter + "lenght [1]")
	b.await("#picture > div", "|  lenght [1]|")
	b.await("#problems", "3:3error lenght is not defined")
	b.await("#picture .error", "lenght|")
	b.run(`def main = ("😀😀", 1 / 0)`)
	b.await("#status", "Done")
	b.expect(`$$("#problems li").length + $("#picture .error").textContent`, "1/")
	b.look("errors")
}

func opensALink(b browser) {
	const markup = "</script><img src=x onerror=alert(1)><b id=leak>λ"
	source := "def unused a = 0\ndef main s = print s; print (read_line ()); unused (print \"" + markup + "\")"
	b.set("#arguments", "<img>")
	b.set("#input", markup)
	b.set("#source", source)
	b.tabTo("#share")
	b.press(enter)
	b.await("#status", "link")
	address := b.evaluate("location.href")
	b.open(address)
	b.await("#status", "Done")
	b.expect(`$("#source").value`, source)
	b.await(".outputs pre", "<img>\nSome \""+markup)
	b.await(".remarks", "</script><img")
	for _, view := range []string{"step", "bytecode"} {
		b.evaluate(`$("#tab-` + view + `").click()`)
		b.await("#"+view+" .content > *", "|")
	}
	b.expect(`$$("main img, main script, #leak").length`, "0")
	b.open(address[:len(address)-20])
	b.await("#failure", "damaged, or was cut short")
}

func survivesItsWorker(b browser) {
	b.set("#syntax", "term")
	b.run("calculus lambda\n" + strings.Repeat("f (", 19_000) + "x" + strings.Repeat(")", 19_000))
	b.await("#failure", "nested too deeply for the browser's stack")
	b.set("#syntax", "fj")
	b.run("6 * 7")
	b.await(".outputs pre", "42\n|")
}

func opensEveryExample(b browser) {
	for _, example := range strings.Split(b.evaluate(`$$("#examples optgroup option").map(option => option.value)`), ",") {
		b.evaluate(`$$(".content").map(content => content.replaceChildren())`)
		b.set("#examples", example)
		b.await("[role=tabpanel]:not([hidden]) :is(.outputs, .pane)", "|")
		b.expect(`$("#failure").textContent + $("#problems").textContent`, "")
	}
	b.set("#examples", "factorial.lam")
	b.await("#run p", "names: 24|")
}
