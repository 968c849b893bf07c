package primitive

// A table's index has two places for each entry, so it is at most half full. A place holds 0, or 1 more than the number of an entry.
// In a direct index each key is a small integer, and is its own place. Any other is open-addressed, by a hash with a secret
// seed, so that no keys can be chosen to collide. Steps never depend on which it is. The engines have their own copies of the searches.

import "github.com/fjam-vm/fjam/vm/internal/heap"

const (
	placesPerEntry     = 2
	indexBytesPerEntry = 4 * placesPerEntry
)

// tableIndex is a view, which lasts until the next collection.
type tableIndex struct {
	places []int32
	slots  []word
	direct bool
}

func (e *Env) indexIn(table word) tableIndex {
	return tableIndex{e.Heap.Numbers(e.part(table, IndexAt)), e.slotsOf(table), e.part(table, DirectAt) != 0}
}

// hasPlace reports whether a direct index could hold a key.
func hasPlace(identity word, places int) bool {
	return identity.IsInt() && uint64(identity.Int()) < uint64(places)
}

// entryAt returns the first slot of the entry in a place, which is negative if there is none.
func (x tableIndex) entryAt(place int) int { return EntrySize * int(x.places[place]-1) }

// enter takes a removed entry's place, or a key that came and went would lengthen its own chain.
func (x tableIndex) enter(entry int) {
	mask, place := len(x.places)-1, int(x.slots[entry+IdentitySlot].Int())
	if !x.direct {
		place = int(x.slots[entry+HashSlot].Int()) & mask
		for x.places[place] != 0 && x.slots[x.entryAt(place)+HashSlot] != removed {
			place = (place + 1) & mask
		}
	}
	x.places[place] = int32(entry/EntrySize) + 1
}

// forget precedes the removal of an entry. A hashed index keeps it, as a link in a chain.
func (x tableIndex) forget(entry int) {
	if x.direct {
		x.places[x.slots[entry+IdentitySlot].Int()] = 0
	}
}

// search returns the first slot of the entry that the probe in hand matches, or a negative number.
func (e *Env) search(table word) (int, error) {
	x := e.indexIn(table)
	if x.direct || len(x.places) == 0 {
		return x.findDirect(e.probe.plain), nil
	}
	mask := len(x.places) - 1
	for place := int(e.probe.hash.Int()) & mask; x.places[place] != 0; place = (place + 1) & mask {
		if entry := x.entryAt(place); x.slots[entry+HashSlot] == e.probe.hash {
			if same, err := e.matchesProbe(x.slots[entry+IdentitySlot]); same || err != nil {
				return entry, err
			}
		}
	}
	return -1, nil
}

func (x tableIndex) findDirect(identity word) int {
	if !hasPlace(identity, len(x.places)) {
		return -1
	}
	return x.entryAt(int(identity.Int()))
}

// findShortKey is search with no probe, if the first argument is a small integer or a short string. The table is another.
func (e *Env) findShortKey(table int) (entry int, isShort bool) {
	if key := e.Args[0]; key.IsInt() {
		return e.indexIn(e.Args[table]).findInteger(key), true
	}
	if key, isShort := e.Heap.ShortOf(e.Args[0]); isShort {
		return e.indexIn(e.Args[table]).findText(e.Heap, key), true
	}
	return -1, false
}

func (x tableIndex) findInteger(key word) int {
	if x.direct || len(x.places) == 0 {
		return x.findDirect(key)
	}
	mask := len(x.places) - 1
	for place := int(hashWord(key)>>2) & mask; x.places[place] != 0; place = (place + 1) & mask {
		if entry := x.entryAt(place); x.slots[entry+IdentitySlot] == key {
			return entry
		}
	}
	return -1
}

func (x tableIndex) findText(h *heap.Heap, key heap.Short) int {
	if x.direct || len(x.places) == 0 {
		return -1
	}
	mask, hash := len(x.places)-1, heap.Int(int64(hashShort(key)>>2))
	for place := int(hash.Int()) & mask; x.places[place] != 0; place = (place + 1) & mask {
		if entry := x.entryAt(place); x.slots[entry+HashSlot] == hash {
			if stored, isShort := h.ShortOf(x.slots[entry+IdentitySlot]); isShort && stored == key {
				return entry
			}
		}
	}
	return -1
}

// reindex gives a table a new index, which must fit, of the first entries in some slots. If it fails nothing has changed.
func (e *Env) reindex(table word, slots []word, entries int, direct bool) error {
	blob, _ := e.Heap.NewBlob(len(slots) / EntrySize * indexBytesPerEntry)
	x := tableIndex{e.Heap.Numbers(blob), slots, direct}
	for rest := x.places; len(rest) > 0; rest = rest[min(len(rest), pieceBytes):] {
		clear(rest[:min(len(rest), pieceBytes)])
		if err := e.Pace(Effort(min(len(rest), pieceBytes))); err != nil {
			return err
		}
	}
	for entry := 0; entry < EntrySize*entries; entry += EntrySize {
		if slots[entry+HashSlot] != removed {
			x.enter(entry)
		}
		if err := e.Pace(probeEffort); err != nil {
			return err
		}
	}
	e.setPart(table, IndexAt, blob)
	if e.setPart(table, DirectAt, 0); direct {
		e.setPart(table, DirectAt, heap.Int(int64(len(x.places))))
	}
	return nil
}

// admitProbe hashes an argument's index if that is direct and has no place for the probe. It may collect.
// It is free, since only a rebuilding or a copy makes a direct index, and those have paid for as much.
func (e *Env) admitProbe(argument int) error {
	places := int(e.part(e.Args[argument], DirectAt).Int())
	if places == 0 || hasPlace(e.probe.plain, places) {
		return nil
	}
	if err := e.reserve(heap.RawSize(places/placesPerEntry*indexBytesPerEntry) + heap.RememberCost); err != nil {
		return err
	}
	table := e.Args[argument]
	return e.reindex(table, e.slotsOf(table), int(e.part(table, UsedAt).Int()), false)
}
