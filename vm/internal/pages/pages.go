// Package pages keeps account of what all machines and programs together take straight from the operating system.
// Go aborts the process when the system refuses it a mapping or address space, so most of both is left to Go.
package pages

import "sync"

// Budget is the share of the process's mappings and address space for one use.
type Budget struct {
	share   int   // it may have one in this many of the mappings that the system allows
	most    int64 // bytes, past which nothing new is mapped
	yielded int64 // it leaves one part in this many of a limited address space to the rest, or nothing if 0

	mutex    sync.Mutex
	mappings int
	bytes    int64
}

// The budgets. Whatever is refused runs in the interpreter, or lives in Go's memory.
var (
	Code  = &Budget{share: 4, most: 2 << 30, yielded: 4}
	Heaps = &Budget{share: 8, most: 8 << 30}
)

// leftToGo is the address space that is never taken: room for Go's heap to grow by two of its arenas.
const leftToGo = 128 << 20

// Spare reports whether the process can take so many more bytes of address space, by any means.
func Spare(bytes int) bool {
	limit, free := addressSpace()
	return limit == 0 || int64(bytes)+leftToGo <= free
}

// Claim reports whether so much more may be mapped, and if so counts it.
func (b *Budget) Claim(mappings, bytes int) bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.mappings+mappings > mostMappings()/b.share || b.bytes >= b.most {
		return false
	}
	if limit, free := addressSpace(); limit != 0 {
		if free -= leftToGo; b.yielded != 0 {
			free -= limit / b.yielded
		}
		if int64(bytes) > free {
			return false
		}
	}
	b.mappings, b.bytes = b.mappings+mappings, b.bytes+int64(bytes)
	return true
}

// Adjust counts a change to what has been claimed: negative for what was given back.
func (b *Budget) Adjust(mappings, bytes int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.mappings, b.bytes = b.mappings+mappings, b.bytes+int64(bytes)
}

// Mappings returns how many are claimed.
func (b *Budget) Mappings() int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.mappings
}
