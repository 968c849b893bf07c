package pages

import (
	"fmt"
	"math/bits"
	"os"
	"sync"

	"golang.org/x/sys/unix"
)

var mostMappings = sync.OnceValue(func() int {
	most := 65530 // the usual setting
	if text, err := os.ReadFile("/proc/sys/vm/max_map_count"); err == nil {
		_, _ = fmt.Sscan(string(text), &most) // keeps that if it fails
	}
	return most
})

// limitOn returns the process's limit on a resource, or 0 if it has none.
func limitOn(resource int) int64 {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) != nil || limit.Cur >= 1<<62 {
		return 0
	}
	return int64(limit.Cur)
}

// addressSpace returns the tightest limit on the process's address space, or 0 if there is none, and what is left of it.
func addressSpace() (limit, free int64) {
	all, writable := limitOn(unix.RLIMIT_AS), limitOn(unix.RLIMIT_DATA)
	if all == 0 && bits.UintSize == 32 {
		all = 3 << 30
	}
	if all == 0 && writable == 0 {
		return 0, 0
	}
	// Where the sizes cannot be read they stay 0, and only the system's own refusal is left.
	var size, data, other int64
	if text, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(text), &size, &other, &other, &other, &other, &data)
	}
	page := int64(os.Getpagesize())
	if writable == 0 || all != 0 && all-size*page < writable-data*page {
		return all, all - size*page
	}
	return writable, writable - data*page
}
