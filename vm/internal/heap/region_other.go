//go:build !linux

package heap

type mapping struct{}

func (*Region) remap(int) (bool, error) { return false, nil }

func (*mapping) release() {}
