package code

import "sync"

// A fusion runs several plain instructions for one dispatch. It replaces only the first one's dispatch byte
// and reads each one's operands where they lie, so jumps into the middle and slow paths need no changes.

// fusionNode is in a trie of the sequences in fusions. The first nodes are the roots, by operation, so a link of 0 is none.
type fusionNode struct {
	op             Op
	fused          Op // 0 if the sequence so far is only a prefix
	child, sibling uint16
}

type trie []fusionNode

func (t trie) next(node uint16, op Op) uint16 {
	child := t[node].child
	for child != 0 && t[child].op != op {
		child = t[child].sibling
	}
	return child
}

var fusionTrie = sync.OnceValue(func() trie {
	t := make(trie, PlainOps, int(PlainOps)+2*len(fusions))
	for i, sequence := range fusions {
		node := uint16(sequence[0])
		for _, op := range sequence[1:] {
			if t.next(node, op) == 0 {
				t = append(t, fusionNode{op: op, sibling: t[node].child})
				t[node].child = uint16(len(t) - 1)
			}
			node = t.next(node, op)
		}
		t[node].fused = PlainOps + Op(i)
	}
	return t
})

// fuse gives each instruction the longest fusion that starts there.
func (l *loader) fuse() {
	t := fusionTrie()
	for _, first := range l.emitted {
		op, _ := Head(l.Code[first])
		for node, at := uint16(op), int(first); t[node].child != 0; {
			at = l.Successor(at)
			op, _ = Head(l.Code[at])
			if node = t.next(node, op); node == 0 {
				break
			}
			if t[node].fused != 0 {
				l.Code[first] = l.Code[first]&^0xff | uint32(t[node].fused)
			}
		}
	}
}
