package main

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm"
)

//go:embed expense.fj
var workflow []byte

type claim struct {
	Who   string
	Cents int
}

// Nobody answers at once, so every question makes its guest wait.
var config = vm.Config{
	MaxSteps: 1_000_000, MaxMemory: 1 << 20,
	Host: map[string]any{"ask": vm.Raw(func(*vm.RawCall) error { return vm.ErrNotReady })},
}

// desk keeps each open claim as a file in a folder, and nothing of it in memory.
type desk struct {
	folder  string
	program *vm.Program
}

// openDesk compiles the workflow only once for a folder. Its runs need that very image, and another compiler may make another.
func openDesk(folder string) (*desk, error) {
	name := filepath.Join(folder, "expense.fjb")
	file, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		file, err = buildImage(name)
	}
	if err != nil {
		return nil, err
	}
	image, err := bytecode.Decode(file)
	if err != nil {
		return nil, err
	}
	program, err := vm.Load(image)
	return &desk{folder, program}, err
}

func buildImage(name string) ([]byte, error) {
	image, err := assembler.Compile("expense.fj", workflow, assembler.Options{})
	if err != nil {
		return nil, err
	}
	file, err := image.MarshalBinary()
	if err != nil {
		return nil, err
	}
	return file, replace(name, file)
}

// replace writes a file in one step, so that being killed leaves the old one or the new. To outlast a power cut it would also sync.
func replace(name string, data []byte) error {
	if err := os.WriteFile(name+".new", data, 0o666); err != nil {
		return err
	}
	return os.Rename(name+".new", name)
}

func (d *desk) fileOf(number uint) string { return filepath.Join(d.folder, fmt.Sprint(number, ".fjr")) }

// submit starts the review of a claim.
func (d *desk) submit(ctx context.Context, number uint, c claim) (string, error) {
	if _, err := os.Stat(d.fileOf(number)); err == nil {
		return "", errors.New("the claim is open already")
	}
	m, err := d.program.NewMachine(config)
	if err != nil {
		return "", err
	}
	defer m.Close()
	task, err := m.Start("review", c)
	if err != nil {
		return "", err
	}
	result, err := task.Resume(ctx, 0)
	return d.record(ctx, number, m, result, err)
}

// reply brings back a claim's guest, and lets answer resume it.
func (d *desk) reply(ctx context.Context, number uint, answer func(*vm.Task) (*vm.Value, error)) (string, error) {
	file, err := os.ReadFile(d.fileOf(number))
	if errors.Is(err, fs.ErrNotExist) {
		return "", errors.New("no such claim is open")
	} else if err != nil {
		return "", err
	}
	m, err := d.program.Restore(ctx, bytes.NewReader(file), config)
	if err != nil {
		return "", err
	}
	defer m.Close()
	result, err := answer(m.Task())
	return d.record(ctx, number, m, result, err)
}

// record takes how a guest stopped. It saves one that is waiting and forgets one that has ended, and says which.
func (d *desk) record(ctx context.Context, number uint, m *vm.Machine, result *vm.Value, err error) (status string, _ error) {
	if errors.Is(err, vm.ErrWaiting) {
		var approver string
		var file bytes.Buffer
		if err := errors.Join(m.SaveWithoutImage(ctx, &file), m.Task().Arguments(ctx, &approver)); err != nil {
			return "", err
		}
		return "waiting for " + approver, replace(d.fileOf(number), file.Bytes())
	}
	if err == nil {
		err = result.Decode(&status)
	}
	if err != nil {
		return "", err
	}
	return status, os.RemoveAll(d.fileOf(number))
}
