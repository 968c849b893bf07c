package native

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/vm/internal/code"
)

func newCode(t *testing.T, source string) (c *Code, entry uint) {
	image, err := assembler.Compile("t.fj", []byte(source), assembler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	program, err := code.Load(image, code.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return New(program), program.Exports["f"].Entry()
}

func replaceProtect(t *testing.T, with func([]byte, int) error) {
	protect = with
	t.Cleanup(func() { protect = unix.Mprotect })
}

func TestMemoryIsNeverWritableAndExecutable(t *testing.T) {
	executable := map[*byte]bool{}
	replaceProtect(t, func(pages []byte, mode int) error {
		if mode&unix.PROT_WRITE != 0 && (mode&unix.PROT_EXEC != 0 || executable[&pages[0]]) {
			t.Errorf("mode %b for pages that run", mode)
		}
		executable[&pages[0]] = mode&unix.PROT_EXEC != 0
		return unix.Mprotect(pages, mode)
	})
	if c, entry := newCode(t, "def f x = x + 1"); !c.Found(entry, true, new(Sightings)) || len(executable) != 3 {
		t.Errorf("compiled %v, in %d ranges; want the table, the routines and the block", c.Has(entry), len(executable))
	}
}

func TestASystemMayRefuseExecutableMemory(t *testing.T) {
	replaceProtect(t, func(pages []byte, mode int) error {
		if mode&unix.PROT_EXEC != 0 {
			return unix.EACCES
		}
		return unix.Mprotect(pages, mode)
	})
	c, entry := newCode(t, "def f x = x + 1")
	if c.Found(entry, true, new(Sightings)) || c.Has(entry) || !errors.Is(c.Prepare(), unix.EACCES) {
		t.Errorf("compiled %v, with error %v", c.Has(entry), c.Prepare())
	}
}

func TestCodeIsCapped(t *testing.T) {
	c, entry := newCode(t, "def f x = x + 1")
	if err := c.Prepare(); err != nil {
		t.Fatal(err)
	}
	if c.end = c.free; c.Found(entry, true, new(Sightings)) {
		t.Error("a block was compiled with no room for it")
	}
}

func TestConstantsStayOutOfTheCode(t *testing.T) {
	const n = 0x1234567
	c, entry := newCode(t, fmt.Sprintf("def f x = case x of %[1]d -> 1 | %d -> 2 | %d -> 3 | %d -> 4 | _ -> "+
		"if x < %[1]d || x == %[1]d then (%[1]d, x + %[1]d, x - %[1]d, x * %[1]d, x / %[1]d, x %% %[1]d) else 0 end", n, n+1, n+2, n+3))
	if !c.Found(entry, true, new(Sightings)) {
		t.Fatal(c.err)
	}
	table, text := c.arena.memory[:8*len(c.arena.table)], c.arena.memory[8*len(c.arena.table):c.free]
	if tagged := binary.LittleEndian.AppendUint32(nil, 2*n); !bytes.Contains(table, tagged) || bytes.Contains(text, tagged[:3]) || bytes.Contains(text, []byte{0x45, 0x23, 0x01}) {
		t.Error("the constant must be in the table, and only there")
	}
}

func TestCodeIsReleasedWithItsProgram(t *testing.T) {
	c, entry := newCode(t, "def f x = x + 1")
	if !c.Found(entry, true, new(Sightings)) {
		t.Fatal(c.err)
	}
	mapping := fmt.Sprintf("-%x r-xp", c.arena.base+uint64(c.free))
	mapped := func() bool {
		maps, _ := os.ReadFile("/proc/self/maps")
		return strings.Contains(string(maps), mapping)
	}
	if !mapped() {
		t.Skip("this system does not list mappings as expected")
	}
	runtime.KeepAlive(c)
	for range 1000 {
		if runtime.GC(); !mapped() {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
	t.Error("the code is still mapped")
}
