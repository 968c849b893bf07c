package vm

import (
	"archive/zip"
	"bytes"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/assembler"
	"github.com/fjam-vm/fjam/bytecode"
)

var addGoldenRuns = flag.String("add-golden-runs", "", "write new files to testdata/runs, whose names start with this format's number")

const tourOutput = `Some "one"
391
area
1068
False
(Some "two", Some "three")
(Some (cell 3), Some (-299999999999999999997), 481, False, 6, 4, [1, 1])
("division by zero", "no", 42)
(array [Box 3 2.5, Box 3 2.5, Point], table [((3, "key"), cell 3), (cell 3, -299999999999999999997)], {x = 3}, 5, 480, True, cell 6)
`

// slowInput is not ready the first time that it is asked for each piece.
type slowInput struct {
	pieces []string
	asked  bool
}

func (in *slowInput) Read(p []byte) (int, error) {
	if len(in.pieces) == 0 {
		return 0, io.EOF
	}
	if in.asked = !in.asked; in.asked {
		return 0, ErrNotReady
	}
	n := copy(p, in.pieces[0])
	in.pieces = in.pieces[1:]
	return n, nil
}

var neverReady = map[string]any{"ask": Raw(func(*RawCall) error { return ErrNotReady })}

// stepTour runs a slice, with the answer if the task is waiting for one.
func stepTour(t testing.TB, task *Task, steps int64) (err error) {
	if task.Waiting() == "ask" {
		_, err = task.Answer(t.Context(), steps, 1000)
	} else {
		_, err = task.Resume(t.Context(), steps)
	}
	return err
}

// A tourStop is a saved run of testdata/runs/tour.fj.
type tourStop struct {
	file    []byte
	unread  string
	printed int
}

// tourStops saves it at nearly every step. The shortest slice has two, so that takes several runs.
func tourStops(t testing.TB) (image *bytecode.Image, stops []tourStop) {
	image = compile(t, "tour.fj", readFile(t, "../testdata/runs/tour.fj"), assembler.Options{Unoptimized: true})
	seen := map[string]bool{}
	for _, longest := range []int64{1, 2, 3} {
		input, output := &slowInput{pieces: []string{"one\ntw", "o\nthree"}}, new(strings.Builder)
		m, err := load(t, image).NewMachine(Config{Stdin: input, Stdout: output, Host: neverReady})
		if err != nil {
			t.Fatal(err)
		}
		task, err := m.StartMain(3)
		for pauses := int64(0); m.Task() != nil; pauses++ {
			if file := savedBytes(t, m); !seen[string(file)] {
				seen[string(file)], stops = true, append(stops, tourStop{file, strings.Join(input.pieces, ""), output.Len()})
			}
			err = stepTour(t, task, 1+pauses%longest)
		}
		if err != nil || output.String() != tourOutput {
			t.Fatalf("got %s%v", output, err)
		}
	}
	return image, stops
}

func (stop tourStop) finish(t *testing.T, p *Program, engine Engine) {
	t.Helper()
	output := bytes.NewBufferString(tourOutput[:stop.printed])
	m, err := restoreBytes(p, stop.file, Config{Stdin: strings.NewReader(stop.unread), Stdout: output, Host: neverReady, Engine: engine})
	embedMust(t, err)
	defer m.Close()
	for m.Task() != nil {
		err = stepTour(t, m.Task(), 0)
	}
	if err != nil || output.String() != tourOutput {
		t.Fatalf("got %s%v", output, err)
	}
}

// idleSource has what a program with continuations cannot: a suspension that was interrupted for good.
const idleSource = `def kept = cell ()
	def prepare _ = read_line (); lazy (spin 0) to s. cell_set s kept; force s
	def use _ = (read_line (), try force (cell_get kept) catch Error e -> e end)`

// The files in testdata/runs are named for their format. They are never rebuilt: every release must go on with them as they are.
// An archive has an image, and runs without it whose names say how much they have printed and whose comments are their input.
func TestGoldenRunsStillResume(t *testing.T) {
	if *addGoldenRuns != "" {
		writeGoldenRuns(t, "../testdata/runs/"+*addGoldenRuns)
	}
	for _, name := range glob(t, "../testdata/runs/*-tour.zip") {
		archive, err := zip.OpenReader(name)
		embedMust(t, err)
		defer archive.Close()
		read := func(name string) []byte {
			data, err := fs.ReadFile(archive, name)
			embedMust(t, err)
			return data
		}
		image, err := bytecode.Decode(read("tour.fjb"))
		embedMust(t, err)
		p := load(t, image)
		for i, entry := range archive.File[1:] {
			printed, err := strconv.Atoi(strings.Split(entry.Name, "-")[1])
			embedMust(t, err)
			tourStop{read(entry.Name), entry.Comment, printed}.finish(t, p, engines()[i%len(engines())])
		}
	}
	for _, name := range glob(t, "../testdata/runs/*-idle.fjr") {
		m, err := Restore(t.Context(), strings.NewReader(readFile(t, name)), Config{Stdin: strings.NewReader("\x00\xde\n\x00")})
		embedMust(t, err)
		embedGuest{m, t}.shows(`(Some "b😀", "this suspension was interrupted by a limit or a cancellation, and cannot be run again")`, "use", nil)
	}
}

func writeGoldenRuns(t *testing.T, prefix string) {
	create := func(suffix string) *os.File {
		file, err := os.OpenFile(prefix+suffix, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		embedMust(t, err)
		return file
	}
	file := create("-tour.zip")
	archive := zip.NewWriter(file)
	add := func(name, comment string, data []byte) {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: name, Comment: comment})
		embedMust(t, err)
		_, err = entry.Write(data)
		embedMust(t, err)
	}
	image, stops := tourStops(t)
	encoded, err := image.MarshalBinary()
	embedMust(t, err)
	add("tour.fjb", "", encoded)
	for i, stop := range stops {
		add(fmt.Sprintf("%03d-%d-printed.fjr", i, stop.printed), stop.unread, stop.file)
	}
	embedMust(t, archive.Close())
	embedMust(t, file.Close())

	// The input is UTF-16, and is cut inside a character.
	g := newEmbedGuest(t, idleSource, Config{MaxSteps: 1000, Stdin: strings.NewReader("\xff\xfea\x00\n\x00b\x00\x3d\xd8")})
	g.fails(ErrStepLimit, "prepare", nil)
	file = create("-idle.fjr")
	embedMust(t, g.Save(t.Context(), file))
	embedMust(t, file.Close())
}
