package saved

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"slices"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// partContents is where a part ends, once the number in hand is complete.
const partContents = mostContents / 2

var sharedEncoder = sync.OnceValues(func() (*zstd.Encoder, error) {
	return zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderCRC(false), zstd.WithWindowSize(mostContents))
})

// Writer compresses contents a part at a time.
type Writer struct {
	out      io.Writer
	poll     func() error
	checksum uint32
	contents []byte
	pending  []byte // parts that are complete
}

// NewWriter starts a file, whose image may be nil. Before each part it calls poll, which can stop it.
func NewWriter(out io.Writer, hash Hash, image []byte, poll func() error) *Writer {
	w := &Writer{out: out, poll: poll, pending: append([]byte(magic), version)}
	w.checksum = crc32.ChecksumIEEE(w.pending)
	w.part(func(b []byte) []byte { return append(append(b, hash[:]...), image...) })
	return w
}

// part frames whatever add appends.
func (w *Writer) part(add func([]byte) []byte) {
	start := len(w.pending)
	w.pending = add(append(w.pending, 0, 0, 0, 0))
	binary.LittleEndian.PutUint32(w.pending[start:], uint32(len(w.pending)-start-4))
	w.checksum = crc32.Update(w.checksum, crc32.IEEETable, w.pending[start:])
	w.pending = binary.LittleEndian.AppendUint32(w.pending, w.checksum)
}

func (w *Writer) compress() {
	Check(w.poll())
	encoder, err := sharedEncoder()
	Check(err)
	w.part(func(b []byte) []byte { return encoder.EncodeAll(w.contents, b) })
	w.contents = w.contents[:0]
}

func (w *Writer) send() {
	n, err := w.out.Write(w.pending)
	if err == nil && n < len(w.pending) {
		err = io.ErrShortWrite
	}
	Check(err)
	w.pending = w.pending[:0]
}

func (w *Writer) makeRoom() {
	if len(w.contents) >= partContents {
		w.compress()
		w.send()
	}
}

// Finish writes the end of the file.
func (w *Writer) Finish() {
	w.compress()
	w.part(func(b []byte) []byte { return b })
	w.send()
}

// Number writes a number that is not negative.
func (w *Writer) Number(n int) { w.Wide(uint64(n)) }

// Wide writes a number of up to 64 bits.
func (w *Writer) Wide(n uint64) {
	w.makeRoom()
	w.contents = binary.AppendUvarint(w.contents, n)
}

// Signed writes a number with its sign in its lowest bit.
func (w *Writer) Signed(n int64) { w.Wide(uint64(n<<1 ^ n>>63)) }

// Flag writes 1 or 0.
func (w *Writer) Flag(set bool) {
	if set {
		w.Number(1)
	} else {
		w.Number(0)
	}
}

// Raw writes bytes as they are.
func (w *Writer) Raw(b []byte) {
	for piece := range slices.Chunk(b, partContents/2) {
		w.makeRoom()
		w.contents = append(w.contents, piece...)
	}
}

// Bytes writes a length and then so many bytes.
func (w *Writer) Bytes(b []byte) {
	w.Number(len(b))
	w.Raw(b)
}
