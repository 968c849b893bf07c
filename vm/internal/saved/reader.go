package saved

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"strings"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/fjam-vm/fjam/bytecode"
)

var sharedDecoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true), zstd.WithDecoderMaxMemory(mostContents))
})

// rooms are passed on, since clearing a new one takes longer than restoring a small machine.
var rooms = sync.Pool{New: func() any { return new([mostContents]byte) }}

// Reader gives a file's contents. It checks each part before it gives any of it.
type Reader struct {
	Hash  Hash
	Image []byte // empty if the file has only the hash

	in       io.Reader
	poll     func() error
	checksum uint32
	stored   bytes.Buffer
	room     *[mostContents]byte
	contents []byte // of the current part
	at       int
}

// NewReader reads a file up to the end of its image. Before each part it calls poll, which can stop it.
func NewReader(in io.Reader, poll func() error) *Reader {
	r := &Reader{in: in, poll: poll}
	header := r.take(len(magic) + 1)
	Require(strings.HasPrefix(magic, string(header[:min(len(header), len(magic))])), "it does not start with the magic number of one")
	Require(len(header) > len(magic), cutShort)
	if found := header[len(magic)]; found > version {
		Refuse("it is in format %d, and this fjam reads up to format %d; use a newer fjam", found, version)
	}
	Require(header[len(magic)] > 0, "its header is malformed")
	r.checksum = crc32.ChecksumIEEE(header)
	first := r.part(len(r.Hash) + bytecode.MaxImageBytes)
	Require(len(first) >= len(r.Hash), "it does not say what its image is")
	r.Hash, r.Image = Hash(first), bytes.Clone(first[len(r.Hash):])
	return r
}

const cutShort = "it is cut short"

// take reads n bytes, or fewer at the end. They last until it is next called. A false length allocates nothing.
func (r *Reader) take(n int) []byte {
	r.stored.Reset()
	_, err := r.stored.ReadFrom(io.LimitReader(r.in, int64(n)))
	Check(err)
	return r.stored.Bytes()
}

func (r *Reader) part(most int) []byte {
	const damaged = ", so it has been altered or damaged"
	Check(r.poll())
	prefix := r.take(4)
	Require(len(prefix) == 4, cutShort)
	length := binary.LittleEndian.Uint32(prefix)
	Require(length <= uint32(most), "a part is too long"+damaged)
	r.checksum = crc32.Update(r.checksum, crc32.IEEETable, prefix)
	stored := r.take(int(length) + 4)
	Require(len(stored) == int(length)+4, cutShort)
	r.checksum = crc32.Update(r.checksum, crc32.IEEETable, stored[:length])
	Require(r.checksum == binary.LittleEndian.Uint32(stored[length:]), "its checksum does not match"+damaged)
	return stored[:length]
}

func (r *Reader) refill() {
	stored := r.part(mostStored)
	Require(len(stored) > 0, "its contents end too soon")
	decoder, err := sharedDecoder()
	Check(err)
	if r.room == nil {
		r.room = rooms.Get().(*[mostContents]byte)
	}
	r.contents, err = decoder.DecodeAll(stored, r.room[:0])
	r.at = 0
	Require(err == nil && len(r.contents) > 0, "a part cannot be decompressed")
}

// Finish checks that the contents and the file end here.
func (r *Reader) Finish() {
	Require(r.at == len(r.contents) && len(r.part(mostStored)) == 0, "its contents go on past their end")
	Require(len(r.take(1)) == 0, "it has been altered: more bytes follow its end")
	rooms.Put(r.room)
	r.room, r.contents = nil, nil
}

// Wide reads a number of up to 64 bits.
func (r *Reader) Wide() uint64 {
	rest := r.contents[r.at:]
	if len(rest) > 0 && rest[0] < 0x80 {
		r.at++
		return uint64(rest[0])
	}
	n, size := binary.Uvarint(rest)
	if size <= 0 {
		return r.wideAcrossParts()
	}
	r.at += size
	return n
}

func (r *Reader) wideAcrossParts() uint64 {
	var digits [binary.MaxVarintLen64]byte
	for i := range digits {
		if r.Fill(digits[i:][:1]); digits[i] < 0x80 {
			break
		}
	}
	n, size := binary.Uvarint(digits[:])
	Require(size > 0, "it holds a malformed number")
	return n
}

// Below reads a number that must be less than a limit. What says what it is.
func (r *Reader) Below(limit int, what string) int {
	n := r.Wide()
	if n >= uint64(max(limit, 0)) {
		Refuse("%s is %d, which is out of range", what, n)
	}
	return int(n)
}

// Count reads a number that goes up by one at a time, and so must be far from overflowing.
func (r *Reader) Count() int64 {
	n := r.Wide()
	Require(n < 1<<58, "it holds a count that is out of range")
	return int64(n)
}

// Flag reads 1 or 0.
func (r *Reader) Flag() bool { return r.Below(2, "a flag") == 1 }

// Fill reads as many bytes as fit, and returns them.
func (r *Reader) Fill(b []byte) []byte {
	for rest := b; len(rest) > 0; {
		if r.at == len(r.contents) {
			r.refill()
		}
		n := copy(rest, r.contents[r.at:])
		r.at, rest = r.at+n, rest[n:]
	}
	return b
}

// Fixed reads eight bytes, lowest first.
func (r *Reader) Fixed() uint64 {
	var b [8]byte
	return binary.LittleEndian.Uint64(r.Fill(b[:]))
}
