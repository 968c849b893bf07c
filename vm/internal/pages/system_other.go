//go:build !linux

package pages

// Nothing is mapped on other systems.
func mostMappings() int { return 0 }

func addressSpace() (limit, free int64) { return 0, 0 }
