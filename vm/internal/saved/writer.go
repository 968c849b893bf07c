package saved

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"
)

// partContents is where a part ends, at the next number. What comes between two is far shorter.
const partContents = mostContents / 2

var sharedEncoder = sync.OnceValues(func() (*zstd.Encoder, error) {
	return zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderCRC(false), zstd.WithWindowSize(mostContents))
})

// Writer compresses contents a part at a time. That takes as long as making them, so it goes on meanwhile.
type Writer struct {
	out      io.Writer
	poll     func() error
	encoder  *zstd.Encoder
	checksum uint32
	unsent   []byte
	contents []byte

	// Until compressing is over, its goroutine owns the last part's contents and their compressed form.
	compressing  sync.WaitGroup
	last, packed []byte
}

// NewWriter starts a file, whose image may be nil. Before each part it calls poll, which can stop it.
func NewWriter(out io.Writer, hash Hash, image []byte, poll func() error) *Writer {
	encoder, err := sharedEncoder()
	Check(err)
	w := &Writer{out: out, poll: poll, encoder: encoder, unsent: append([]byte(magic), version)}
	w.checksum = crc32.ChecksumIEEE(w.unsent)
	w.part(append(hash[:], image...))
	return w
}

func (w *Writer) part(stored []byte) {
	start := len(w.unsent)
	w.unsent = append(binary.LittleEndian.AppendUint32(w.unsent, uint32(len(stored))), stored...)
	w.checksum = crc32.Update(w.checksum, crc32.IEEETable, w.unsent[start:])
	w.unsent = binary.LittleEndian.AppendUint32(w.unsent, w.checksum)
}

func (w *Writer) awaitLast() {
	Check(w.poll())
	if w.compressing.Wait(); w.last != nil {
		w.part(w.packed)
	}
}

func (w *Writer) send() {
	n, err := w.out.Write(w.unsent)
	if err == nil && n < len(w.unsent) {
		err = io.ErrShortWrite
	}
	Check(err)
	w.unsent = w.unsent[:0]
}

func (w *Writer) flush() {
	w.awaitLast()
	w.last, w.contents = w.contents, w.last[:0]
	w.compressing.Go(func() { w.packed = w.encoder.EncodeAll(w.last, w.packed[:0]) })
	w.send()
}

// Finish writes the end of the file.
func (w *Writer) Finish() {
	w.awaitLast()
	w.part(w.encoder.EncodeAll(w.contents, w.packed[:0]))
	w.part(nil)
	w.send()
}

// Number writes a number that is not negative.
func (w *Writer) Number(n int) { w.Wide(uint64(n)) }

// Wide writes a number of up to 64 bits.
func (w *Writer) Wide(n uint64) {
	if len(w.contents) >= partContents {
		w.flush()
	}
	w.contents = binary.AppendUvarint(w.contents, n)
}

// Flag writes 1 or 0.
func (w *Writer) Flag(set bool) {
	if set {
		w.Number(1)
	} else {
		w.Number(0)
	}
}

// Fixed writes eight bytes, lowest first.
func (w *Writer) Fixed(n uint64) { w.contents = binary.LittleEndian.AppendUint64(w.contents, n) }

// Bytes writes a length and then so many bytes.
func (w *Writer) Bytes(b []byte) {
	w.Number(len(b))
	for ; len(b) > partContents/2; b = b[partContents/2:] {
		w.contents = append(w.contents, b[:partContents/2]...)
		w.flush()
	}
	w.contents = append(w.contents, b...)
}
