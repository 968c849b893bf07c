//go:build fjam_browser

package main

import (
	"bufio"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode"
)

var screenshots = flag.String("screenshots", "", "save a picture of each view in this folder")

// Keys as they are written for press. Control stays down until the end of the text.
const (
	tab     = "\t"
	enter   = "\r"
	escape  = "\x1b"
	control = "⌃"
	end     = "⇲"
	left    = "←"
	right   = "→"
)

var namedKeys = map[string]struct {
	name string
	code int
}{tab: {"Tab", 9}, enter: {"Enter", 13}, escape: {"Escape", 27}, end: {"End", 35}, left: {"ArrowLeft", 37}, right: {"ArrowRight", 39}}

type object = map[string]any

// A browser is a tab of a headless Chromium, driven by the DevTools protocol over a pair of pipes.
type browser struct {
	*testing.T
	session *session
}

type session struct {
	commands io.Writer
	answers  *bufio.Reader
	tab      string
	sent     int
}

func findChromium(t *testing.T) string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil {
			return found
		}
	}
	t.Skip("Chromium is not installed")
	return ""
}

func pipe(t *testing.T) (from, to *os.File) {
	from, to, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		from.Close()
		to.Close()
	})
	return from, to
}

func startBrowser(t *testing.T) browser {
	flags := strings.Fields("--headless --remote-debugging-pipe --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync")
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // Chromium refuses to start as root otherwise
	}
	chromium := exec.Command(findChromium(t), append(flags, "--user-data-dir="+t.TempDir())...)
	itsInput, commands := pipe(t)
	answers, itsOutput := pipe(t)
	chromium.ExtraFiles = []*os.File{itsInput, itsOutput}
	if err := chromium.Start(); err != nil {
		t.Fatal(err)
	}
	itsOutput.Close() // so that its death ends the answers
	t.Cleanup(func() {
		commands.Close()
		defer time.AfterFunc(10*time.Second, func() { chromium.Process.Kill() }).Stop()
		chromium.Wait()
	})
	b := browser{t, &session{commands: commands, answers: bufio.NewReader(answers)}}
	var made struct{ TargetID, SessionID string }
	b.devTools("Target.createTarget", object{"url": "about:blank"}, &made)
	b.devTools("Target.attachToTarget", object{"targetId": made.TargetID, "flatten": true}, &made)
	b.session.tab = made.SessionID
	b.devTools("Page.enable", object{}, nil)
	b.devTools("Emulation.setFocusEmulationEnabled", object{"enabled": true}, nil)
	b.emulate(1280, 800, "light")
	return b
}

// A message is the answer to a command, or an event.
type message struct {
	ID            int
	Method        string
	Result, Error json.RawMessage
}

func (b browser) receive(isWanted func(message) bool) message {
	b.Helper()
	for {
		var m message
		text, err := b.session.answers.ReadBytes(0)
		if err == nil {
			err = json.Unmarshal(text[:len(text)-1], &m)
		}
		if err != nil {
			b.Fatal("reading from Chromium: ", err)
		}
		if isWanted(m) {
			return m
		}
	}
}

func (b browser) send(command string, parameters object) {
	b.session.sent++
	request := object{"id": b.session.sent, "method": command, "params": parameters}
	if b.session.tab != "" {
		request["sessionId"] = b.session.tab
	}
	encoded, _ := json.Marshal(request)
	b.session.commands.Write(append(encoded, 0)) // a failure shows when the answer is read
}

func (b browser) devTools(command string, parameters object, result any) {
	b.Helper()
	b.send(command, parameters)
	answer := b.receive(func(m message) bool { return m.ID == b.session.sent })
	if answer.Error != nil || result != nil && json.Unmarshal(answer.Result, result) != nil {
		b.Fatalf("%s: %s%.500s", command, answer.Error, answer.Result)
	}
}

// open loads a page afresh, even if only its # differs.
func (b browser) open(address string) {
	b.Helper()
	for _, url := range []string{"about:blank", address} {
		b.send("Page.navigate", object{"url": url})
		b.receive(func(m message) bool { return m.Method == "Page.loadEventFired" })
	}
}

// evaluate gives the text of an expression, in which $ finds an element and $$ all that match.
func (b browser) evaluate(expression string, arguments ...string) string {
	b.Helper()
	const helpers = "const $ = s => document.querySelector(s), $$ = s => [...document.querySelectorAll(s)];"
	encoded, _ := json.Marshal(arguments)
	script := fmt.Sprintf("(function() { %s return Promise.resolve(%s).then(String) }).apply(null, %s)", helpers, expression, encoded)
	var answer struct {
		Result           struct{ Value string }
		ExceptionDetails json.RawMessage
	}
	if b.devTools("Runtime.evaluate", object{"expression": script, "awaitPromise": true}, &answer); answer.ExceptionDetails != nil {
		b.Fatalf("%s: %.500s", expression, answer.ExceptionDetails)
	}
	return answer.Result.Value
}

// await waits until the elements that match have some text, with a | after each.
func (b browser) await(selector, want string) {
	b.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		got := b.evaluate(`$$(arguments[0]).map(e => e.textContent + "|").join("")`, selector)
		if strings.Contains(got, want) {
			return
		}
		if time.Now().After(deadline) {
			b.Fatalf("%s has %.500q, without %q; the page says %s", selector, got, want, b.evaluate(`$("#status")?.textContent + ": " + $("#failure")?.textContent`))
		}
	}
}

func (b browser) expect(expression, want string) {
	b.Helper()
	if got := b.evaluate(expression); got != want {
		b.Errorf("%s is %.500q, want %q", expression, got, want)
	}
}

// press types at whatever has the focus.
func (b browser) press(keys string) {
	b.Helper()
	const controlBit = 2
	modifiers := 0
	for _, r := range keys {
		event := object{"key": string(r), "modifiers": modifiers}
		switch named, isNamed := namedKeys[string(r)]; {
		case string(r) == control:
			modifiers = controlBit
			continue
		case isNamed:
			event["key"], event["windowsVirtualKeyCode"] = named.name, named.code
			if string(r) == enter && modifiers == 0 {
				event["text"] = enter
			}
		case modifiers == 0:
			event["text"] = string(r)
		default:
			event["windowsVirtualKeyCode"] = unicode.ToUpper(r)
		}
		for _, event["type"] = range []string{"keyDown", "keyUp"} {
			b.devTools("Input.dispatchKeyEvent", event, nil)
		}
	}
}

// tabTo shows that the keyboard alone can reach an element.
func (b browser) tabTo(selector string) {
	b.Helper()
	for range 80 {
		if b.evaluate("document.activeElement.matches(arguments[0])", selector) == "true" {
			return
		}
		b.press(tab)
	}
	b.Fatalf("Tab does not reach %s", selector)
}

// set gives a control a value, as a user would.
func (b browser) set(selector, value string) {
	b.Helper()
	b.evaluate(`["input", "change"].map(type => Object.assign($(arguments[0]), { value: arguments[1] }).dispatchEvent(new Event(type, { bubbles: true })))`, selector, value)
}

func (b browser) emulate(width, height int, scheme string) {
	b.Helper()
	b.devTools("Emulation.setDeviceMetricsOverride", object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}, nil)
	b.devTools("Emulation.setEmulatedMedia", object{"features": []object{{"name": "prefers-color-scheme", "value": scheme}}}, nil)
}

// look checks that a view fits each screen, and saves pictures if they are wanted.
func (b browser) look(name string) {
	b.Helper()
	for _, screen := range []struct {
		name          string
		width, height int
		scheme        string
	}{{"phone", 375, 1500, "light"}, {"dark", 1280, 800, "dark"}, {"light", 1280, 800, "light"}} {
		b.emulate(screen.width, screen.height, screen.scheme)
		b.expect("document.documentElement.scrollWidth <= innerWidth", "true")
		if *screenshots == "" {
			continue
		}
		var picture struct{ Data []byte }
		b.devTools("Page.captureScreenshot", object{}, &picture)
		if err := os.WriteFile(filepath.Join(*screenshots, name+"-"+screen.name+".png"), picture.Data, 0o666); err != nil {
			b.Fatal(err)
		}
	}
}
