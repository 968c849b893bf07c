package bench

import (
	"hash"
	"hash/fnv"
	"strings"
)

const keptOutput = 200

// transcript takes any amount of output in constant space.
type transcript struct {
	digest hash.Hash64
	start  []byte
	length int64
}

func newTranscript() *transcript { return &transcript{digest: fnv.New64a()} }

func (t *transcript) Write(p []byte) (int, error) {
	t.start = append(t.start, p[:min(len(p), keptOutput-len(t.start))]...)
	t.length += int64(len(p))
	return t.digest.Write(p)
}

// output is what a row printed.
type output struct {
	// Group is the same letter for the finished rows that printed the same.
	Group  string `json:"group,omitempty"`
	Start  string `json:"start"`
	Bytes  int64  `json:"bytes"`
	digest uint64
}

func (t *transcript) summary() output {
	return output{Start: strings.ToValidUTF8(string(t.start), "\uFFFD"), Bytes: t.length, digest: t.digest.Sum64()}
}

func (o output) String() string {
	if o.Bytes == 0 {
		return "(nothing)"
	}
	return oneLine(strings.TrimSuffix(o.Start, "\n"), 70)
}
