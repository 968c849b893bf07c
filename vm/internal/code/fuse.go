package code

import "sort"

// A fusion runs several plain instructions for one dispatch. It replaces only the first one's dispatch byte
// and reads each one's operands where they lie, so jumps into the middle and slow paths need no changes.

// fusionNode is a trie of the sequences in fusions.
type fusionNode struct {
	fused Op // 0 if the sequence so far is only a prefix
	next  map[Op]*fusionNode
}

var fusionTrie = func() (roots [PlainOps]fusionNode) {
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
}()

// fuse gives each instruction the longest fusion that starts there.
func (l *loader) fuse() {
	for i, first := range l.steps {
		for node := &fusionTrie[first.op]; node.next != nil; {
			i = l.successor(i)
			if node = node.next[l.steps[i].op]; node == nil {
				break
			}
			if node.fused != 0 {
				l.Code[first.at] = l.Code[first.at]&^0xff | uint32(node.fused)
			}
		}
	}
}

// Enters reports whether an operation always goes on at the label in its first operand.
func (op Op) Enters() bool { return op == Jump || Call0 <= op && op <= TailN }

// successor returns the instruction that a fusion runs after the given one: its target if it has only one, else the next.
func (l *loader) successor(i int) int {
	s := l.steps[i]
	if !s.op.Enters() {
		return i + 1
	}
	target := s.at + uint32(int32(l.Code[s.at+1])/4)
	return sort.Search(len(l.steps), func(j int) bool { return l.steps[j].at >= target })
}
