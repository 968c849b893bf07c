package heap

// Region is a resizable run of words that Go's collector never scans.
type Region struct {
	Words  []Word
	mapped *mapping // set while the words come straight from the operating system
}

// Resize changes the region's length, and keeps the words that are in both lengths.
func (r *Region) Resize(n int) error {
	if n == len(r.Words) {
		return nil
	}
	if done, err := r.remap(n); done {
		return err
	}
	words := make([]Word, n)
	copy(words, r.Words)
	r.Release()
	r.Words = words
	return nil
}

// Release frees the region's memory.
func (r *Region) Release() {
	if r.mapped != nil {
		r.mapped.release()
	}
	r.Words, r.mapped = nil, nil
}
