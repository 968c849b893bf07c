//go:build fjam_browser

package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"flag"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var screenshots = flag.String("screenshots", "", "save a picture of each view in this folder")

// WebDriver's codes for keys. A modifier stays down until the end of the text.
const (
	tab     = "\ue004"
	enter   = "\ue007"
	control = "\ue009"
	escape  = "\ue00c"
	end     = "\ue010"
	left    = "\ue012"
	right   = "\ue014"
)

type object = map[string]any

// A browser is a headless Chromium, driven through WebDriver.
type browser struct {
	*testing.T
	session string // its address
}

func findProgram(t *testing.T, names ...string) string {
	for _, name := range names {
		if found, err := exec.LookPath(name); err == nil {
			return found
		}
	}
	t.Skipf("%s is not installed", names[0])
	return ""
}

// startDriver returns its address.
func startDriver(t *testing.T) string {
	driver := exec.Command(findProgram(t, "chromedriver"), "--port=0")
	output, err := driver.StdoutPipe()
	if err == nil {
		err = driver.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		driver.Process.Kill()
		driver.Wait()
	})
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if _, port, found := strings.Cut(lines.Text(), "successfully on port "); found {
			return "http://127.0.0.1:" + strings.TrimSuffix(port, ".")
		}
	}
	t.Fatal("chromedriver did not start")
	return ""
}

func startBrowser(t *testing.T) browser {
	flags := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync")
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // Chromium refuses to start as root otherwise
	}
	options := object{"binary": findProgram(t, "chromium", "chromium-browser", "google-chrome"), "args": flags}
	b := browser{t, startDriver(t) + "/session"}
	var started struct{ SessionID string }
	b.send("POST", "", object{"capabilities": object{"alwaysMatch": object{"goog:chromeOptions": options}}}, &started)
	b.session += "/" + started.SessionID
	t.Cleanup(func() { b.send("DELETE", "", object{}, nil) })
	b.emulate(1280, 800, "light")
	return b
}

func (b browser) send(method, path string, body object, result any) {
	b.Helper()
	encoded, _ := json.Marshal(body)
	request, _ := http.NewRequest(method, b.session+path, bytes.NewReader(encoded))
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		b.Fatal(err)
	}
	defer response.Body.Close()
	var answer struct{ Value json.RawMessage }
	if err = json.NewDecoder(response.Body).Decode(&answer); err == nil && result != nil {
		err = json.Unmarshal(answer.Value, result)
	}
	if err != nil || response.StatusCode != http.StatusOK {
		b.Fatalf("%s: %v %.500s", path, err, answer.Value)
	}
}

func (b browser) devTools(command string, parameters object, result any) {
	b.Helper()
	b.send("POST", "/goog/cdp/execute", object{"cmd": command, "params": parameters}, result)
}

// open loads a page afresh, even if only its # differs.
func (b browser) open(address string) {
	b.Helper()
	b.send("POST", "/url", object{"url": "about:blank"}, nil)
	b.send("POST", "/url", object{"url": address}, nil)
}

// evaluate gives the text of an expression, in which $ finds an element and $$ all that match.
func (b browser) evaluate(expression string, arguments ...any) (text string) {
	b.Helper()
	const helpers = "const $ = s => document.querySelector(s), $$ = s => [...document.querySelectorAll(s)];"
	b.send("POST", "/execute/sync", object{"script": helpers + "return Promise.resolve(" + expression + ").then(String)", "args": append([]any{}, arguments...)}, &text)
	return text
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
	var actions []object
	for _, key := range keys {
		actions = append(actions, object{"type": "keyDown", "value": string(key)})
		if string(key) != control {
			actions = append(actions, object{"type": "keyUp", "value": string(key)})
		}
	}
	b.send("POST", "/actions", object{"actions": []object{{"type": "key", "id": "keyboard", "actions": actions}}}, nil)
	b.send("DELETE", "/actions", object{}, nil)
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
