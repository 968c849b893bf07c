package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	if runtime.GOARCH == "wasm" {
		fmt.Println("skipped: these tests start a subprocess, which wasm cannot")
		return
	}
	testscript.Main(m, map[string]func(){"approval": main})
}

type process struct {
	t       *testing.T
	command *exec.Cmd
	input   io.Writer
	output  *bufio.Scanner
}

func start(t *testing.T, folder string) process {
	command := exec.Command("approval", folder)
	input, _ := command.StdinPipe()
	output, _ := command.StdoutPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	p := process{t, command, input, bufio.NewScanner(output)}
	t.Cleanup(p.kill)
	return p
}

func (p process) kill() {
	_ = p.command.Process.Kill() // it may be dead already
	_ = p.command.Wait()
}

func (p process) expect(want string, words ...any) {
	p.t.Helper()
	fmt.Fprintln(p.input, words...)
	if p.output.Scan(); p.output.Text() != want {
		p.t.Fatalf("%v: got %q; want %q", words, p.output.Text(), want)
	}
}

func TestAThousandWaitingGuestsOutliveTheProcess(t *testing.T) {
	const claims = 1000
	folder := t.TempDir()
	first := start(t, folder)
	for n := range claims {
		first.expect("waiting for manager", "submit", n, fmt.Sprint("clerk", n), 10_000+n)
		if n%2 == 0 {
			first.expect("waiting for finance", "approve", n)
		}
	}
	first.kill()

	second := start(t, folder)
	second.expect("error: the claim is open already", "submit", 1, "clerk", 1)
	for n := range claims {
		switch n % 4 {
		case 0:
			second.expect("refused by finance", "refuse", n)
		case 1:
			second.expect("withdrawn: the claimant took it back", "withdraw", n)
		case 3:
			second.expect("waiting for finance", "approve", n)
			fallthrough
		case 2:
			second.expect(fmt.Sprintf("pay %d to clerk%d, approved by manager, finance", 10_000+n, n), "approve", n)
		}
	}
	second.expect("error: no such claim is open", "approve", 1)
	if left, _ := filepath.Glob(filepath.Join(folder, "*.fjr")); len(left) > 0 {
		t.Errorf("%d claims are still open", len(left))
	}
}

// waitingGuest returns the file of one that has had two approvals.
func waitingGuest(t testing.TB) (*desk, []byte) {
	d, err := openDesk(t.TempDir())
	for _, line := range []string{"submit 1 clerk 750000", "approve 1", "approve 1"} {
		if err == nil {
			_, err = d.obey(t.Context(), line)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.ReadFile(d.fileOf(1))
	if err != nil {
		t.Fatal(err)
	}
	return d, file
}

func TestAWaitingGuestIsSmall(t *testing.T) {
	if _, file := waitingGuest(t); len(file) >= 1000 {
		t.Errorf("it takes %d bytes", len(file))
	}
}

func BenchmarkRestoreAWaitingGuest(b *testing.B) {
	d, file := waitingGuest(b)
	for b.Loop() {
		m, err := d.program.Restore(b.Context(), bytes.NewReader(file), config)
		if err != nil || m.Task().Waiting() != "ask" {
			b.Fatal(err)
		}
		m.Close()
	}
	b.ReportMetric(float64(len(file)), "bytes")
}
