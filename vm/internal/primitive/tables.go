package primitive

// A table keeps its entries in the order of their insertion, and finds them through an open-addressed index.
// The hash has a secret seed, so no keys can be chosen to collide; and growth and charges depend only on counts.

import (
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/vm/internal/heap"
)

var keyAndTable = []Parameter{{"key", Key}, {"table", Table}}

// probeEffort is for hashing a short key, and for the two reads from memory that find it.
const probeEffort = 80

var tableEntries = []*Entry{
	{
		Number: bytecode.TableNew, Name: "table_new", Effect: true,
		Section: "Tables", Manual: "a new table with no entries", Growth: "1",
		Run: (*Env).tableNew,
	},
	{
		Number: bytecode.TableGet, Name: "table_get", Parameters: keyAndTable, Effect: true,
		Manual: "Some value that `table` has for `key`, or None",
		Effort: probeEffort, Quick: onSmallInteger, Run: (*Env).tableGet,
	},
	{
		Number: bytecode.TableSet, Name: "table_set", Parameters: []Parameter{{"key", Key}, {"value", Stored}, {"table", Table}}, Effect: true,
		Section: "Tables", Manual: "sets `key` to `value` in `table`; gives ()", Growth: "key, amortised",
		Effort: probeEffort, Quick: setsQuickly, Run: (*Env).tableSet,
	},
	{
		Number: bytecode.TableHas, Name: "table_has", Parameters: keyAndTable, Effect: true,
		Section: "Tables", Manual: "whether `table` has `key`", Growth: "key",
		Effort: probeEffort, Quick: onSmallInteger, Run: func(e *Env) (word, error) {
			entry, err := e.findKey(1)
			return heap.Bool(entry >= 0), err
		},
	},
	{
		Number: bytecode.TableRemove, Name: "table_remove", Parameters: keyAndTable, Effect: true,
		Section: "Tables", Manual: "takes `key` out of `table`, if it is there; gives ()", Growth: "key, amortised",
		Effort: probeEffort, Run: (*Env).tableRemove,
	},
	{
		Number: bytecode.TableToList, Name: "table_to_list", Parameters: []Parameter{{"table", Table}}, Effect: true,
		Section: "Tables", Manual: "the keys and values of `table` as pairs, in the order in which the keys were put in", Growth: "n",
		Run: (*Env).tableToList,
	},
}

// The slots of an entry.
const (
	keySlot = iota
	ValueSlot
	hashSlot     // a small integer that is not negative, or removed
	IdentitySlot // see probe; noIdentity if the entry is removed
	EntrySize
)

var removed = heap.Int(-1)

// noIdentity is that of no key.
const noIdentity = word(heap.Vector)

var removedEntry = [EntrySize]word{hashSlot: removed, IdentitySlot: noIdentity}

const (
	leastEntries = 4
	mostEntries  = 1 << 27
	// indexBytesPerEntry gives each entry two places in the index, so that it is at most half full.
	// A place holds 0, or 1 more than the number of an entry.
	indexBytesPerEntry = 8
)

func (e *Env) tableNew() (word, error) {
	if err := e.Meter.Reserve(tableSize + 1 + heap.RawSize(0)); err != nil {
		return 0, err
	}
	slots, _ := e.Heap.NewSlots(0)
	index, _ := e.Heap.NewBlob(0)
	return e.newMutable(heap.Table, 0, slots, 0, index), nil
}

// entriesOf returns the slots of the entries that a table has used, removed ones included.
func (e *Env) entriesOf(table word) []word {
	return e.slotsOf(table)[:EntrySize*e.part(table, usedAt).Int()]
}

// isRemoved reports whether one of the values that a table stores belongs to an entry that is gone.
func (e *Env) isRemoved(table word, stored int) bool {
	return e.slotsOf(table)[stored/2*EntrySize+hashSlot] == removed
}

// search returns the first slot of the entry that the probe in hand matches, or -1.
func (e *Env) search(table word) (int, error) {
	slots, index := e.slotsOf(table), e.Heap.Numbers(e.part(table, IndexAt))
	if len(index) == 0 {
		return -1, nil
	}
	mask := len(index) - 1
	for place := int(e.probe.hash.Int()) & mask; index[place] != 0; place = (place + 1) & mask {
		if entry := EntrySize * int(index[place]-1); slots[entry+hashSlot] == e.probe.hash {
			if same, err := e.matchesProbe(slots[entry+IdentitySlot]); same || err != nil {
				return entry, err
			}
		}
	}
	return -1, nil
}

// findPlain is search for a small integer. The engines have their own copies of it.
func (e *Env) findPlain(table, key word) int {
	slots, index := e.slotsOf(table), e.Heap.Numbers(e.part(table, IndexAt))
	if len(index) == 0 {
		return -1
	}
	mask := len(index) - 1
	for place := int(hashWord(key)>>2) & mask; index[place] != 0; place = (place + 1) & mask {
		if entry := EntrySize * int(index[place]-1); slots[entry+IdentitySlot] == key {
			return entry
		}
	}
	return -1
}

// findShort is search for a short string.
func (e *Env) findShort(table word, key heap.Short) int {
	slots, index := e.slotsOf(table), e.Heap.Numbers(e.part(table, IndexAt))
	if len(index) == 0 {
		return -1
	}
	mask, hash := len(index)-1, heap.Int(int64(hashShort(key)>>2))
	for place := int(hash.Int()) & mask; index[place] != 0; place = (place + 1) & mask {
		if entry := EntrySize * int(index[place]-1); slots[entry+hashSlot] == hash {
			if stored, isShort := e.Heap.ShortOf(slots[entry+IdentitySlot]); isShort && stored == key {
				return entry
			}
		}
	}
	return -1
}

// findKey is search for the first argument, in the table that is another.
func (e *Env) findKey(table int) (int, error) {
	if key, isShort := e.Heap.ShortOf(e.Args[0]); isShort {
		return e.findShort(e.Args[table], key), nil
	}
	defer e.dropProbe()
	if err := e.makeProbe(); err != nil {
		return -1, err
	}
	return e.search(e.Args[table])
}

// enter puts an entry in an index. It takes a removed entry's place, or a key that came and went would lengthen its own chain.
func enter(index []int32, slots []word, entry int) {
	mask := len(index) - 1
	place := int(slots[entry+hashSlot].Int()) & mask
	for index[place] != 0 && slots[EntrySize*int(index[place]-1)+hashSlot] != removed {
		place = (place + 1) & mask
	}
	index[place] = int32(entry/EntrySize) + 1
}

// rebuild gives an argument fresh slots, without removed entries and at most half full. If it fails nothing has changed.
func (e *Env) rebuild(argument int) error {
	count, room := e.lengthOf(e.Args[argument]), leastEntries
	for room < 2*count {
		room *= 2
	}
	if room > mostEntries {
		return ErrMemoryLimit
	}
	if err := e.prepare(1 + EntrySize*uint(room) + heap.RawSize(indexBytesPerEntry*room) + 2*heap.RememberCost); err != nil {
		return err
	}
	table := e.Args[argument]
	newSlots, slots := e.Heap.NewSlots(EntrySize * room)
	newIndex, _ := e.Heap.NewBlob(indexBytesPerEntry * room)
	index, next := e.Heap.Numbers(newIndex), 0
	err := e.copyWords(slots, nil, 0)
	for rest := index; len(rest) > 0 && err == nil; rest = rest[min(len(rest), pieceBytes):] {
		clear(rest[:min(len(rest), pieceBytes)])
		err = e.Pace(Effort(min(len(rest), pieceBytes)))
	}
	for old := e.entriesOf(table); len(old) > 0 && err == nil; old = old[EntrySize:] {
		if old[hashSlot] != removed {
			copy(slots[next:], old[:EntrySize])
			enter(index, slots, next)
			next += EntrySize
		}
		err = e.Pace(probeEffort)
	}
	if err == nil {
		e.setPart(table, SlotsAt, newSlots)
		e.setPart(table, IndexAt, newIndex)
		e.setPart(table, usedAt, heap.Int(int64(count)))
	}
	return err
}

func (e *Env) tableGet() (word, error) {
	entry, err := e.findKey(1)
	if entry < 0 || err != nil {
		return heap.None, err
	}
	return e.some(e.slotsOf(e.Args[1])[entry+ValueSlot], nil)
}

func (e *Env) tableSet() (word, error) {
	const table = 2
	entry, err := e.entryFor(table)
	if err == nil {
		e.setSlot(e.Args[table], entry+ValueSlot, e.Args[1])
	}
	return heap.Unit, err
}

// entryFor finds or adds the first argument's entry in the table that is another. It leaves room to store the value.
func (e *Env) entryFor(table int) (int, error) {
	if key, isShort := e.Heap.ShortOf(e.Args[0]); isShort {
		if entry := e.findShort(e.Args[table], key); entry >= 0 {
			return entry, e.reserve(heap.RememberCost)
		}
	}
	defer e.dropProbe()
	if err := e.makeProbe(); err != nil {
		return 0, err
	}
	entry, err := e.search(e.Args[table])
	switch {
	case err != nil:
		return 0, err
	case entry < 0:
		return e.addEntry(table)
	}
	return entry, e.reserve(heap.RememberCost)
}

// addEntry adds the first argument, whose probe is in hand, to a table. It leaves room to store the value.
func (e *Env) addEntry(argument int) (entry int, err error) {
	if len(e.entriesOf(e.Args[argument])) == len(e.slotsOf(e.Args[argument])) {
		if err := e.rebuild(argument); err != nil {
			return 0, err
		}
	}
	identity, err := e.keepProbe(3 * heap.RememberCost)
	if err != nil {
		return 0, err
	}
	table := e.Args[argument]
	entry = len(e.entriesOf(table))
	first := e.part(table, SlotsAt).Offset() + 1 + uint(entry)
	e.Heap.Store(first+keySlot, e.Args[0])
	e.Heap.Store(first+hashSlot, e.probe.hash)
	e.Heap.Store(first+IdentitySlot, identity)
	enter(e.Heap.Numbers(e.part(table, IndexAt)), e.slotsOf(table), entry)
	e.setPart(table, usedAt, e.part(table, usedAt)+heap.Int(1))
	e.setPart(table, LengthAt, e.part(table, LengthAt)+heap.Int(1))
	return entry, nil
}

func (e *Env) tableRemove() (word, error) {
	entry, err := e.findKey(1)
	if entry < 0 || err != nil {
		return heap.Unit, err
	}
	table := e.Args[1]
	copy(e.slotsOf(table)[entry:], removedEntry[:])
	e.setPart(table, LengthAt, e.part(table, LengthAt)-heap.Int(1))
	if len(e.slotsOf(table))/EntrySize/8 > e.lengthOf(table)+leastEntries {
		err = e.rebuild(1)
	}
	return heap.Unit, err
}

func (e *Env) tableToList() (word, error) {
	if err := e.Meter.Spend(Effort(len(e.entriesOf(e.Args[0])))); err != nil {
		return 0, err
	}
	if err := e.prepare(4 * uint(e.lengthOf(e.Args[0]))); err != nil {
		return 0, err
	}
	list := newList()
	for entries := e.entriesOf(e.Args[0]); len(entries) > 0; entries = entries[EntrySize:] {
		if entries[hashSlot] != removed {
			list.add(e.Heap, e.Heap.Build(heap.Pair, entries[keySlot], entries[ValueSlot]))
		}
		if err := e.Pace(itemEffort); err != nil {
			return 0, err
		}
	}
	return list.first, nil
}
