package bench

import (
	"hash"
	"hash/fnv"
	"strings"
)

const (
	keptOutput = 200
	// An output is digested a stretch at a time, so that the stretch in which two part can be found and kept in a second run.
	stretchBytes = 64 << 10
	// margin is what is kept on each side of that stretch.
	margin = 1 << 10
)

// transcript takes any amount of output, and keeps little of it.
type transcript struct {
	output
	hash hash.Hash64
}

// output is what a row printed.
type output struct {
	// Group is the same letter for the finished rows that printed the same.
	Group string `json:"group,omitempty"`
	Start string `json:"start"`
	Bytes int64  `json:"bytes"`

	digest      uint64
	digests     []uint64 // of all that came before the end of each stretch
	kept        []byte
	keptFrom    int64
	linesBefore int64 // what is kept
}

// newTranscript returns one that keeps the stretch with the given number.
func newTranscript(stretch int) *transcript {
	return &transcript{hash: fnv.New64a(), output: output{keptFrom: max(int64(stretch)*stretchBytes-margin, 0)}}
}

func (t *transcript) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		piece := rest[:min(len(rest), int(stretchBytes-t.Bytes%stretchBytes))]
		rest = rest[len(piece):]
		t.keep(piece)
		t.hash.Write(piece)
		if t.Bytes += int64(len(piece)); t.Bytes%stretchBytes == 0 {
			t.digests = append(t.digests, t.hash.Sum64())
		}
	}
	return len(p), nil
}

func (t *transcript) keep(piece []byte) {
	early := min(max(t.keptFrom-t.Bytes, 0), int64(len(piece)))
	t.linesBefore += lineEnds(piece[:early])
	piece = piece[early:]
	t.kept = append(t.kept, piece[:min(len(piece), stretchBytes+2*margin-len(t.kept))]...)
}

func (t *transcript) summary() output {
	o := t.output
	o.Start, o.digest = validText(o.kept[:min(len(o.kept), keptOutput)]), t.hash.Sum64()
	return o
}

func validText(data []byte) string { return strings.ToValidUTF8(string(data), "\uFFFD") }

func (o output) sameAs(other output) bool { return o.Bytes == other.Bytes && o.digest == other.digest }

const longestOutput = 70

func (o output) String() string {
	if o.Bytes == 0 {
		return "(nothing)"
	}
	return oneLine(strings.TrimSuffix(o.Start, "\n"), longestOutput)
}
