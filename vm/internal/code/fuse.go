package code

import "sync"

// A fusion runs several plain instructions for one dispatch. It replaces only the first one's dispatch byte
// and reads each one's operands where they lie, so jumps into the middle and slow paths need no changes.

// fusionNode is a trie of the sequences in fusions.
type fusionNode struct {
	fused Op // 0 if the sequence so far is only a prefix
	next  map[Op]*fusionNode
}

var fusionTrie = sync.OnceValue(func() *[PlainOps]fusionNode {
	roots := new([PlainOps]fusionNode)
	for i, sequence := range fusions {
		node := &roots[sequence[0]]
		for _, op := range sequence[1:] {
			if node.next == nil {
				node.next = map[Op]*fusionNode{}
			}
			if node.next[op] == nil {
				node.next[op] = &fusionNode{}
			}
			node = node.next[op]
		}
		node.fused = PlainOps + Op(i)
	}
	return roots
})

// fuse gives each instruction the longest fusion that starts there.
func (l *loader) fuse() {
	trie := fusionTrie()
	for _, first := range l.emitted {
		op, _ := Head(l.Code[first])
		for node, at := &trie[op], int(first); node != nil && node.next != nil; {
			at = l.Successor(at)
			op, _ = Head(l.Code[at])
			if node = node.next[op]; node != nil && node.fused != 0 {
				l.Code[first] = l.Code[first]&^0xff | uint32(node.fused)
			}
		}
	}
}
