package engine

import "strings"

// A clippedText takes any amount of text, and keeps as much as a page can lay out at once.
type clippedText struct {
	room    int
	kept    []byte
	clipped bool
}

func (t *clippedText) Write(p []byte) (int, error) {
	fits := min(len(p), t.room-len(t.kept))
	t.kept = append(t.kept, p[:fits]...)
	t.clipped = t.clipped || fits < len(p)
	return len(p), nil
}

func (t *clippedText) String() string {
	text := strings.ToValidUTF8(string(t.kept), "\uFFFD")
	if t.clipped {
		return text + "\n… the rest is not shown"
	}
	return text
}
