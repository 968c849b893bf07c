package assembler_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
)

func samples(t testing.TB, pattern string) map[string][]byte {
	names, _ := filepath.Glob("../testdata/" + pattern)
	files := map[string][]byte{}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.ToSlash(name)] = data
	}
	if len(files) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	return files
}

func mustCompile(t testing.TB, name string, source []byte, options assembler.Options) *bytecode.Image {
	t.Helper()
	image, err := assembler.Compile(name, source, options)
	if err != nil {
		t.Fatal(err)
	}
	return image
}

func encoded(t testing.TB, image *bytecode.Image) []byte {
	t.Helper()
	data, err := image.MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func disassembled(t testing.TB, image *bytecode.Image) []byte {
	t.Helper()
	var text bytes.Buffer
	if err := bytecode.Disassemble(&text, image, func(string, int) string { return "a \"line\"\nblock x" }); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

func checkRoundTrip(t *testing.T, image *bytecode.Image) {
	t.Helper()
	data := encoded(t, image)
	text := disassembled(t, mustCompile(t, "any name", data, assembler.Options{}))
	if !bytes.Equal(encoded(t, mustCompile(t, "t.fjasm", text, assembler.Options{})), data) {
		t.Errorf("this does not assemble to the image that it came from:\n%s", text)
	}
}

func TestDisassemblyAssemblesToTheSameBytesAndBuildsRepeat(t *testing.T) {
	for _, pattern := range []string{"*/*.fj", "lambda/*", "assembly/*", "images/*.fjb"} {
		for name, source := range samples(t, pattern) {
			options := assembler.Options{Unoptimized: len(name)%2 == 0}
			image := mustCompile(t, name, source, options)
			checkRoundTrip(t, image)
			if moved := mustCompile(t, "/elsewhere/"+filepath.Base(name), source, options); !bytes.Equal(encoded(t, moved), encoded(t, image)) {
				t.Errorf("%s builds differently from another folder", name)
			}
		}
	}
}

func TestSourceAsPeopleSaveIt(t *testing.T) {
	inUTF16 := func(text string, order binary.AppendByteOrder) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
		return string(data)
	}
	for name, clean := range map[string]string{
		"t.fj": "\ndef main = -- 😀\n  λx. (x, \"Zoë😀\")\n", "t.lam": "\nlet a = λx.x -- é\nin a a\n", "t.blc": "\n00 10\n",
		"t.fjasm": "\nblock f PVAM -- é\n  return \"Zoë\"\n",
	} {
		stripped := func(name, source string) []byte {
			image := mustCompile(t, name, []byte(source), assembler.Options{})
			for i := range image.Positions {
				image.Positions[i].File = ""
			}
			return encoded(t, image)
		}
		for i, variant := range []string{
			"\ufeff" + clean, strings.ReplaceAll(clean, "\n", "\r\n"), strings.ReplaceAll(clean, "\n", "\r"),
			strings.ReplaceAll(clean, " ", "\u00a0"), "#!/usr/bin/env fjam" + clean, "\ufeff#!fjam\r" + clean,
			inUTF16("\ufeff"+clean, binary.LittleEndian), inUTF16("\ufeff"+clean, binary.BigEndian), inUTF16(clean, binary.LittleEndian),
		} {
			if !bytes.Equal(stripped(strings.ToUpper(name), variant), stripped(name, clean)) {
				t.Errorf("%s: variant %d compiles differently", name, i)
			}
		}
	}
}

func TestImagesKeepEveryDefinitionAndOnlyTheUsedPrelude(t *testing.T) {
	image := mustCompile(t, "t.fj", []byte("def unused xs = filter id xs\ndef main = 1"), assembler.Options{Unoptimized: true})
	var names []string
	for _, block := range image.Blocks {
		names = append(names, block.Name)
	}
	if slices.Sort(names); fmt.Sprint(slices.Compact(names), len(image.Exports)) != "[filter id main unused] 2" {
		t.Error(names, image.Exports)
	}
}

func TestOptimizerRemovesWhatItShould(t *testing.T) {
	for _, c := range []struct {
		strategy, source string
		instruction      string
		want             int
	}{
		{"cbpv", "def f x = force (thunk (x + 1)) to y. return y", "thunk|force|bind", 0},
		{"cbpv", "def f x = (\\g. g (g x)) (\\y. y * x)", "closure|apply|call", 0},
		{"cbpv", "def f n = let rec go i = if i > n then i else go (i + 1) in go 0", "closure|apply", 0},
		{"cbpv", "def f a b = case (a, b) of (True, True) -> 1 | (True, False) -> 2 | (False, _) -> 3 end", "match", 4},
		{"value", "def f xs = case xs of x :: rest -> x + f rest | [] -> 0 end", "force", 0},
		{"need", "def f n = if n < 2 then n else f (n - 1) + f (n - 2)", "lazy", 0},
		{"name", "def f n total = if n == 0 then total else f (n - 1) (total + n)", "ifsmall", 3},
	} {
		got, image := 0, mustCompile(t, "t.fj", []byte(c.source), assembler.Options{Strategy: c.strategy})
		for _, block := range image.Blocks {
			for _, in := range block.Code {
				if slices.Contains(strings.Split(c.instruction, "|"), in.Op.String()) {
					got++
				}
			}
		}
		if got != c.want {
			t.Errorf("%s has %d of %s, want %d:\n%s", c.source, got, c.instruction, c.want, disassembled(t, image))
		}
	}
}

func TestPatternsThatWouldMakeAnExponentialTreeStaySmall(t *testing.T) {
	const n = 40
	source := "def f p = case p of"
	for i := range n {
		parts := slices.Repeat([]string{"_"}, 2*n)
		parts[i], parts[n+i] = "True", "True"
		source += fmt.Sprintf(" | (%s) -> %d", strings.Join(parts, ", "), i)
	}
	if size := len(mustCompile(t, "t.fj", []byte(source+" end"), assembler.Options{}).Blocks[0].Code); size > 100*n {
		t.Errorf("%d instructions", size)
	}
}

// fuzzSyntax checks that any text is either refused with a source error, or compiles to an image that verifies.
func fuzzSyntax(f *testing.F, syntax, pattern string, check func(*testing.T, *bytecode.Image)) {
	for name, source := range samples(f, pattern) {
		if strings.HasSuffix(name, ".fjb") {
			source = disassembled(f, mustCompile(f, name, source, assembler.Options{}))
		}
		f.Add(source, uint8(len(name)))
	}
	f.Fuzz(func(t *testing.T, source []byte, flags uint8) {
		options := assembler.Options{Syntax: syntax, Strategy: []string{"", "value", "name", "need"}[flags%4], Unoptimized: flags&4 != 0}
		image, err := assembler.Compile("fuzz", source, options)
		if _, refused := errors.AsType[*assembler.Error](err); refused || errors.Is(err, bytecode.ErrInvalid) {
			return
		}
		if err == nil {
			err = bytecode.Verify(image)
		}
		if err != nil {
			t.Fatal(err)
		}
		if check != nil {
			check(t, image)
		}
	})
}

func FuzzFJ(f *testing.F)       { fuzzSyntax(f, "fj", "*/*.fj", nil) }
func FuzzLam(f *testing.F)      { fuzzSyntax(f, "lam", "lambda/*.lam", nil) }
func FuzzBLC(f *testing.F)      { fuzzSyntax(f, "blc", "lambda/*.blc", nil) }
func FuzzBLC8(f *testing.F)     { fuzzSyntax(f, "blc8", "lambda/*.blc8", nil) }
func FuzzAssembly(f *testing.F) { fuzzSyntax(f, "fjasm", "images/*.fjb", checkRoundTrip) }
