package primitive

// A table keeps its entries in the order of their insertion, and finds them through an index.
// Growth and charges depend only on counts.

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
		Effort: probeEffort, Quick: onShortKey, Run: (*Env).tableGet,
	},
	{
		Number: bytecode.TableSet, Name: "table_set", Parameters: []Parameter{{"key", Key}, {"value", Stored}, {"table", Table}}, Effect: true,
		Section: "Tables", Manual: "sets `key` to `value` in `table`; gives ()", Growth: "key, amortised",
		Effort: probeEffort, Quick: setsQuickly, Run: (*Env).tableSet,
	},
	{
		Number: bytecode.TableHas, Name: "table_has", Parameters: keyAndTable, Effect: true,
		Section: "Tables", Manual: "whether `table` has `key`", Growth: "key",
		Effort: probeEffort, Quick: onShortKey, Run: func(e *Env) (word, error) {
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
	KeySlot = iota
	ValueSlot
	HashSlot     // a small integer that is not negative, or removed
	IdentitySlot // see probe; noIdentity if the entry is removed
	EntrySize
)

var removed = heap.Int(-1)

// noIdentity is that of no key.
const noIdentity = word(heap.Vector)

var removedEntry = [EntrySize]word{HashSlot: removed, IdentitySlot: noIdentity}

const (
	leastEntries = 4
	mostEntries  = 1 << 27
)

func (e *Env) tableNew() (word, error) {
	if err := e.Meter.Reserve(tableSize + 1 + heap.RawSize(0)); err != nil {
		return 0, err
	}
	slots, _ := e.Heap.NewSlots(0)
	index, _ := e.Heap.NewBlob(0)
	return e.newMutable(heap.Table, 0, slots, 0, index, 0), nil
}

// entriesOf returns the slots of the entries that a table has used, removed ones included.
func (e *Env) entriesOf(table word) []word {
	return e.slotsOf(table)[:EntrySize*e.part(table, UsedAt).Int()]
}

// isRemoved reports whether one of the values that a table stores belongs to an entry that is gone.
func (e *Env) isRemoved(table word, stored int) bool {
	return e.slotsOf(table)[stored/2*EntrySize+HashSlot] == removed
}

// findKey is search for the first argument, in the table that is another.
func (e *Env) findKey(table int) (int, error) {
	if entry, isShort := e.findShortKey(table); isShort {
		return entry, nil
	}
	defer e.dropProbe()
	if err := e.makeProbe(); err != nil {
		return -1, err
	}
	return e.search(e.Args[table])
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
	next, direct := 0, count > 0
	for old := e.entriesOf(table); len(old) > 0; old = old[EntrySize:] {
		if old[HashSlot] != removed {
			*(*[EntrySize]word)(slots[next:]) = [EntrySize]word(old)
			next, direct = next+EntrySize, direct && hasPlace(old[IdentitySlot], placesPerEntry*room)
		}
		if err := e.Pace(itemEffort); err != nil {
			return err
		}
	}
	err := e.copyWords(slots[next:], nil, 0)
	if err == nil {
		err = e.reindex(table, slots, count, direct)
	}
	if err == nil {
		e.setPart(table, SlotsAt, newSlots)
		e.setPart(table, UsedAt, heap.Int(int64(count)))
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
	entry, isShort := e.findShortKey(table)
	if entry >= 0 {
		return entry, e.reserve(heap.RememberCost)
	}
	defer e.dropProbe()
	if err := e.makeProbe(); err != nil {
		return 0, err
	}
	if isShort {
		return e.addEntry(table)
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
	if err := e.admitProbe(argument); err != nil {
		return 0, err
	}
	identity, err := e.keepProbe(3 * heap.RememberCost)
	if err != nil {
		return 0, err
	}
	table := e.Args[argument]
	entry = len(e.entriesOf(table))
	first := e.part(table, SlotsAt).Offset() + 1 + uint(entry)
	e.Heap.Store(first+KeySlot, e.Args[0])
	e.Heap.Store(first+HashSlot, e.probe.hash)
	e.Heap.Store(first+IdentitySlot, identity)
	e.indexIn(table).enter(entry)
	e.setPart(table, UsedAt, e.part(table, UsedAt)+heap.Int(1))
	e.setPart(table, LengthAt, e.part(table, LengthAt)+heap.Int(1))
	return entry, nil
}

func (e *Env) tableRemove() (word, error) {
	entry, err := e.findKey(1)
	if entry < 0 || err != nil {
		return heap.Unit, err
	}
	table := e.Args[1]
	e.indexIn(table).forget(entry)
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
		if entries[HashSlot] != removed {
			list.add(e.Heap, e.Heap.Build(heap.Pair, entries[KeySlot], entries[ValueSlot]))
		}
		if err := e.Pace(itemEffort); err != nil {
			return 0, err
		}
	}
	return list.first, nil
}
