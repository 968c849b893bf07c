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
		Effort: probeEffort, Run: (*Env).tableGet,
	},
	{
		Number: bytecode.TableSet, Name: "table_set", Parameters: []Parameter{{"key", Key}, {"value", Stored}, {"table", Table}}, Effect: true,
		Section: "Tables", Manual: "sets `key` to `value` in `table`; gives ()", Growth: "key, amortised",
		Effort: probeEffort, Run: (*Env).tableSet,
	},
	{
		Number: bytecode.TableHas, Name: "table_has", Parameters: keyAndTable, Effect: true,
		Section: "Tables", Manual: "whether `table` has `key`", Growth: "key",
		Effort: probeEffort, Run: func(e *Env) (word, error) {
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
	valueSlot
	hashSlot     // a small integer that is not negative, or removed
	identitySlot // see probe
	entrySize
)

var removed = heap.Int(-1)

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
	return e.slotsOf(table)[:entrySize*e.part(table, usedAt).Int()]
}

// isRemoved reports whether one of the values that a table stores belongs to an entry that is gone.
func (e *Env) isRemoved(table word, stored int) bool {
	return e.slotsOf(table)[stored/2*entrySize+hashSlot] == removed
}

// search returns the first slot of the entry that the probe in hand matches, or -1.
func (e *Env) search(table word) (int, error) {
	slots, index := e.slotsOf(table), e.Heap.Numbers(e.part(table, indexAt))
	if len(index) == 0 {
		return -1, nil
	}
	mask := len(index) - 1
	for place := int(e.probe.hash.Int()) & mask; index[place] != 0; place = (place + 1) & mask {
		if entry := entrySize * int(index[place]-1); slots[entry+hashSlot] == e.probe.hash {
			if same, err := e.matchesProbe(slots[entry+identitySlot]); same || err != nil {
				return entry, err
			}
		}
	}
	return -1, nil
}

// findKey is search for the first argument, in the table that is another.
func (e *Env) findKey(table int) (int, error) {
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
	for index[place] != 0 && slots[entrySize*int(index[place]-1)+hashSlot] != removed {
		place = (place + 1) & mask
	}
	index[place] = int32(entry/entrySize) + 1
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
	if err := e.prepare(1 + entrySize*uint(room) + heap.RawSize(indexBytesPerEntry*room) + 2*heap.RememberCost); err != nil {
		return err
	}
	table := e.Args[argument]
	newSlots, slots := e.Heap.NewSlots(entrySize * room)
	newIndex, _ := e.Heap.NewBlob(indexBytesPerEntry * room)
	index, next := e.Heap.Numbers(newIndex), 0
	err := e.copyWords(slots, nil, 0)
	for rest := index; len(rest) > 0 && err == nil; rest = rest[min(len(rest), pieceBytes):] {
		clear(rest[:min(len(rest), pieceBytes)])
		err = e.Pace(Effort(min(len(rest), pieceBytes)))
	}
	for old := e.entriesOf(table); len(old) > 0 && err == nil; old = old[entrySize:] {
		if old[hashSlot] != removed {
			copy(slots[next:], old[:entrySize])
			enter(index, slots, next)
			next += entrySize
		}
		err = e.Pace(probeEffort)
	}
	if err == nil {
		e.setPart(table, slotsAt, newSlots)
		e.setPart(table, indexAt, newIndex)
		e.setPart(table, usedAt, heap.Int(int64(count)))
	}
	return err
}

func (e *Env) tableGet() (word, error) {
	entry, err := e.findKey(1)
	if entry < 0 || err != nil {
		return heap.None, err
	}
	return e.some(e.slotsOf(e.Args[1])[entry+valueSlot], nil)
}

func (e *Env) tableSet() (word, error) {
	const table = 2
	defer e.dropProbe()
	if err := e.makeProbe(); err != nil {
		return 0, err
	}
	entry, err := e.search(e.Args[table])
	if err == nil && entry < 0 {
		entry, err = e.addEntry(table)
	} else if err == nil {
		err = e.Meter.Reserve(heap.RememberCost)
	}
	if err == nil {
		e.setSlot(e.Args[table], entry+valueSlot, e.Args[1])
	}
	return heap.Unit, err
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
	e.setSlot(table, entry+keySlot, e.Args[0])
	e.setSlot(table, entry+hashSlot, e.probe.hash)
	e.setSlot(table, entry+identitySlot, identity)
	enter(e.Heap.Numbers(e.part(table, indexAt)), e.slotsOf(table), entry)
	e.setPart(table, usedAt, e.part(table, usedAt)+heap.Int(1))
	e.setPart(table, lengthAt, e.part(table, lengthAt)+heap.Int(1))
	return entry, nil
}

func (e *Env) tableRemove() (word, error) {
	entry, err := e.findKey(1)
	if entry < 0 || err != nil {
		return heap.Unit, err
	}
	table := e.Args[1]
	copy(e.slotsOf(table)[entry:], []word{hashSlot: removed, identitySlot: 0})
	e.setPart(table, lengthAt, e.part(table, lengthAt)-heap.Int(1))
	if len(e.slotsOf(table))/entrySize/8 > e.lengthOf(table)+leastEntries {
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
	for entries := e.entriesOf(e.Args[0]); len(entries) > 0; entries = entries[entrySize:] {
		if entries[hashSlot] != removed {
			list.add(e.Heap, e.Heap.Build(heap.Pair, entries[keySlot], entries[valueSlot]))
		}
		if err := e.Pace(itemEffort); err != nil {
			return 0, err
		}
	}
	return list.first, nil
}
