package kit

// Finally runs a side condition once the whole term has been seen, when no unknown can be solved further.
func (d *Derivation) Finally(condition func() error) {
	d.inference.conditions = append(d.inference.conditions, condition)
}

// Outermost returns a type whose root is resolved, or nil if nothing is known of it.
func (d *Derivation) Outermost(t *Term) *Term {
	if t = d.inference.head(t); isUnknown(t) {
		return nil
	}
	return t
}

// Fresh returns a name like the hint that the term and its types do not use.
func (d *Derivation) Fresh(hint Name) Name { return d.supply.Fresh(hint) }
