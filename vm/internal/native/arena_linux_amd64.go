package native

// Invariants: the arena is one mapping, the table and then the code, so that 32-bit displacements reach all of it.
// The table is never executable. A page of code is writable only before its first use and executable only after
// its last write. The mapping lives as long as its Code, which every machine that can run it refers to.

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Supported says whether this system has a native tier.
const Supported = true

//go:noescape
func enter(gate uintptr, state *State)

// protect is a variable so that a test can refuse, as some systems do.
var protect = unix.Mprotect

type arena struct {
	memory []byte
	table  []uint64
	base   uint64
}

func newArena(tableBytes, codeBytes int) (*arena, error) {
	memory, err := unix.Mmap(-1, 0, tableBytes+codeBytes, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON|unix.MAP_NORESERVE)
	if err != nil {
		return nil, err
	}
	start := unsafe.Pointer(unsafe.SliceData(memory))
	a := &arena{memory, unsafe.Slice((*uint64)(start), tableBytes/8), uint64(uintptr(start))}
	runtime.AddCleanup(a, func(memory []byte) { _ = unix.Munmap(memory) }, memory)
	return a, protect(memory[:tableBytes], unix.PROT_READ|unix.PROT_WRITE)
}

// install puts code on fresh pages.
func (a *arena) install(at int, code []byte) error {
	pages := a.memory[at:][:wholePages(len(code))]
	if err := protect(pages, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		return err
	}
	copy(pages, code)
	return protect(pages, unix.PROT_READ|unix.PROT_EXEC)
}

// Address returns where a run of words starts. They must be on Go's heap, which does not move, and the caller keeps them alive.
func Address[T any](words []T) uint64 {
	return uint64(uintptr(unsafe.Pointer(unsafe.SliceData(words))))
}
