package heap

// Region is a resizable run of words that Go's collector never scans.
type Region struct {
	Words  []Word
	mapped *mapping // set while the words come straight from the operating system
}

// smallWords is the most room that a region keeps beyond its length.
const smallWords = 512

// Resize changes the region's length, and keeps the words that are in both lengths.
func (r *Region) Resize(n int) error {
	if n == len(r.Words) {
		return nil
	}
	if n <= cap(r.Words) && cap(r.Words) <= smallWords {
		clear(r.Words[min(len(r.Words), n):n])
		r.Words = r.Words[:n]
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

// Recycle releases the region, and returns an empty one that has its room if that was small.
func (r *Region) Recycle() (empty Region) {
	if cap(r.Words) <= smallWords {
		empty.Words = r.Words[:0]
	}
	r.Release()
	return empty
}

// Release frees the region's memory.
func (r *Region) Release() {
	if r.mapped != nil {
		r.mapped.release()
	}
	r.Words, r.mapped = nil, nil
}
