package vm

import (
	"slices"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/testkit/oracle"
	"github.com/fjam-vm/fjam/vm/internal/primitive"
)

// FuzzRun changes valid code, and runs whatever still verifies. Run it with -tags fjam_checked, where a stray access panics.
func FuzzRun(f *testing.F) {
	var seeds [][]byte
	add := func(source string, options assembler.Options) {
		data, err := compile(f, "seed.fj", source, options).MarshalBinary()
		if err != nil {
			f.Fatal(err)
		}
		f.Add(uint16(len(seeds)), []byte{byte(len(seeds)), 0, 1, 1, 2})
		seeds = append(seeds, data)
	}
	for i, name := range glob(f, "../testdata/conformance/*.fj") {
		add(readFile(f, name), assembler.Options{Strategy: strategies[i%4], Unoptimized: i%3 == 0})
	}
	for line := range strings.Lines(readFile(f, "../testdata/expressions.txt")) {
		if source, _, ok := strings.Cut(line, " => "); ok {
			add(source, assembler.Options{Strategy: strategies[len(seeds)%4]})
		}
	}
	for seed := range uint64(24) {
		add(oracle.Generate(seed).String(), assembler.Options{Strategy: strategies[seed%4]})
	}
	f.Fuzz(func(t *testing.T, seed uint16, edits []byte) {
		image, err := bytecode.Decode(seeds[int(seed)%len(seeds)])
		if err != nil {
			t.Fatal(err)
		}
		for edit := range slices.Chunk(edits[:min(len(edits), 100)/5*5], 5) {
			mutate(image, edit)
		}
		if _, err := runEveryWay(load(t, image), Config{MaxSteps: 2000, MaxMemory: 1 << 20, MaxIntegerBits: 1 << 16}); err != nil {
			t.Error(err)
		}
	})
}

// mutate changes one instruction, unless the verifier would refuse the result.
func mutate(image *bytecode.Image, edit []byte) {
	block := &image.Blocks[int(edit[0])%len(image.Blocks)]
	in := &block.Code[int(edit[1])%len(block.Code)]
	before := *in
	in.Operands = slices.Clone(in.Operands)
	operand, n := &in.Operands[int(edit[3])%len(in.Operands)], int(edit[4])
	switch edit[2] % 8 {
	case 0:
		in.Op = bytecode.Op(n % (int(bytecode.Shift0) + 1))
	case 1:
		*operand = bytecode.Register(n % 16)
	case 2:
		*operand, _ = bytecode.Small(int64(int8(n)) << (edit[3] % 23))
	case 3:
		*operand = bytecode.ConstantAt(n % max(len(image.Constants), 1))
	case 4:
		*operand = bytecode.Operand(n % 64)
	case 5:
		other := image.Blocks[int(edit[3])%len(image.Blocks)].Code
		*in = other[n%len(other)]
	case 6:
		in.Op, in.Operands = bytecode.Op(n%(int(bytecode.Shift0)+1)), append(in.Operands, *operand)
	case 7:
		p := primitive.Entries[n%len(primitive.Entries)].Number
		in.Op, in.Operands = bytecode.Compute, []bytecode.Operand{in.Operands[0], bytecode.Operand(p)}
		for i := range p.Info().Arity {
			in.Operands = append(in.Operands, bytecode.Register(int(edit[3])>>(2*i)&3))
		}
	}
	if bytecode.Verify(image) != nil {
		*in = before
	}
}
