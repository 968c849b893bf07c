package heap

// Large regions are mapped, so that they grow without a second copy and go back to the system at once.
// Invariants: Region.Words is the only view of a mapping that outlives a resize or a release,
// and the region stays reachable for as long as that view is in use.

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	mapFromWords  = 64 << 10
	hugeFromWords = 2 << 20 // huge pages cut the cost of faults, but would bloat smaller regions
)

type mapping struct {
	pages   *[]byte
	cleanup runtime.Cleanup
}

// remap resizes a region that should be mapped, and reports whether this one should.
func (r *Region) remap(n int) (bool, error) {
	if n < mapFromWords {
		return false, nil
	}
	var pages []byte
	var err error
	if r.mapped == nil {
		if pages, err = unix.Mmap(-1, 0, 8*n, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON); err != nil {
			return true, ErrFull
		}
		copy(pages, bytesOf(r.Words, uint(8*len(r.Words))))
		r.mapped = &mapping{pages: new([]byte)}
		r.mapped.cleanup = runtime.AddCleanup(r.mapped, unmap, r.mapped.pages)
	} else if pages, err = unix.Mremap(*r.mapped.pages, 8*n, unix.MREMAP_MAYMOVE); err != nil {
		return true, ErrFull
	}
	if n >= hugeFromWords {
		_ = unix.Madvise(pages, unix.MADV_HUGEPAGE) // only advice
	}
	*r.mapped.pages = pages
	r.Words = unsafe.Slice((*Word)(unsafe.Pointer(unsafe.SliceData(pages))), n)
	return true, nil
}

func (m *mapping) release() {
	m.cleanup.Stop()
	unmap(m.pages)
}

func unmap(pages *[]byte) {
	_ = unix.Munmap(*pages) // fails only for memory that is not mapped
}
