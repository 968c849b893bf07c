package kit

// PlacedAt returns a form whose faults are reported where another term was written.
func (t *Term) PlacedAt(written *Term) *Term {
	placed := t.rebuilt(t.Args)
	placed.position = written.position
	return placed
}
