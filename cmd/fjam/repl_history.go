package main

import (
	"os"
	"path/filepath"
	"strings"
	"unicode"
)

const historyLength = 1000

// history holds the lines of this run and earlier ones. It is a convenience, so trouble with its file is passed over.
type history struct {
	file  string
	lines []string // oldest first
}

func openHistory() *history {
	file, chosen := os.LookupEnv("FJAM_HISTORY")
	if folder, err := os.UserCacheDir(); !chosen && err == nil {
		file = filepath.Join(folder, "fjam", "history")
		_ = os.MkdirAll(filepath.Dir(file), 0o700)
	}
	h := &history{file: file}
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() || info.Size() > 64<<20 {
		return h
	}
	data, _ := os.ReadFile(file)
	h.lines = strings.FieldsFunc(string(data), unicode.IsControl)
	if len(h.lines) > 2*historyLength {
		h.lines = h.lines[len(h.lines)-historyLength:]
		_ = os.WriteFile(file, []byte(strings.Join(h.lines, "\n")+"\n"), 0o600)
	}
	return h
}

// keep appends to the file at once, so that several REPLs can share it and a killed one loses nothing.
func (h *history) keep(line string) {
	if strings.TrimSpace(line) == "" || h.Len() > 0 && h.At(0) == line {
		return
	}
	h.lines = append(h.lines, line)
	if file, err := os.OpenFile(h.file, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		_, _ = file.WriteString(line + "\n")
		file.Close()
	}
}

// Add does nothing, since the editor also offers lines that were given up with Ctrl-C.
func (h *history) Add(string) {}

func (h *history) Len() int { return len(h.lines) }

func (h *history) At(age int) string { return h.lines[len(h.lines)-1-age] }
