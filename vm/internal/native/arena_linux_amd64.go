package native

// Invariants: the arena is one mapping, the table and then the code, so that 32-bit displacements reach all of it.
// The table is never executable. A page of code is writable only before its first use and executable only after
// its last write. The mapping lives until its Code is unreachable, or is closed and has no machine attached.

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/fjam-vm/fjam/vm/internal/pages"
)

// Supported says whether this system has a native tier.
const Supported = true

//go:noescape
func enter(gate uintptr, state *State)

// protect is a variable so that a test can refuse, as some systems do.
var protect = unix.Mprotect

type arena struct {
	memory  []byte
	table   []uint64
	base    uint64
	cleanup runtime.Cleanup
}

// arenaMappings is what the system counts: the table, the code, and the room for more.
const arenaMappings = 3

func newArena(tableBytes, codeBytes int) (*arena, error) {
	size := tableBytes + codeBytes
	if !pages.Code.Claim(arenaMappings, size) {
		return nil, errNoRoom
	}
	memory, err := unix.Mmap(-1, 0, size, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON|unix.MAP_NORESERVE)
	if err != nil {
		pages.Code.Adjust(-arenaMappings, -size)
		return nil, errNoRoom
	}
	start := unsafe.Pointer(unsafe.SliceData(memory))
	a := &arena{memory: memory, table: unsafe.Slice((*uint64)(start), tableBytes/8), base: uint64(uintptr(start))}
	a.cleanup = runtime.AddCleanup(a, unmap, memory)
	if protect(memory[:tableBytes], unix.PROT_READ|unix.PROT_WRITE) != nil {
		a.free()
		return nil, errNoRoom
	}
	return a, nil
}

func unmap(memory []byte) {
	_ = unix.Munmap(memory) // fails only for memory that is not mapped
	pages.Code.Adjust(-arenaMappings, -len(memory))
}

func (a *arena) free() {
	a.cleanup.Stop()
	unmap(a.memory)
}

// install puts code on fresh pages.
func (a *arena) install(at int, code []byte) error {
	fresh := a.memory[at:][:wholePages(len(code))]
	if err := protect(fresh, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		return err
	}
	copy(fresh, code)
	return protect(fresh, unix.PROT_READ|unix.PROT_EXEC)
}

// Address returns where a run of words starts. They must be on Go's heap, which does not move, and the caller keeps them alive.
func Address[T any](words []T) uint64 {
	return uint64(uintptr(unsafe.Pointer(unsafe.SliceData(words))))
}
