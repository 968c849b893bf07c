package vm

import (
	"errors"
	"io"

	"github.com/google/pprof/profile"

	"github.com/fjam-vm/fjam/vm/internal/code"
	"github.com/fjam-vm/fjam/vm/internal/machine"
)

// WriteProfile writes, in pprof's format, the time, steps and allocation of all the machine's calls so far,
// by guest function and line and labelled by mode. The program must have been loaded with Profiling.
func (m *Machine) WriteProfile(w io.Writer) error {
	var built *profile.Profile
	err := m.inspect(func() {
		if samples, ok := m.inner.Samples(); ok {
			built = buildProfile(m.program, samples)
		}
	})
	if err != nil {
		return err
	}
	if built == nil {
		return errors.New("the program was not loaded with Profiling")
	}
	return built.Write(w)
}

type profileBuilder struct {
	*profile.Profile
	program   *code.Program
	locations map[machine.Place]*profile.Location
	functions map[[2]string]*profile.Function
}

func buildProfile(program *code.Program, samples []machine.Sample) *profile.Profile {
	b := profileBuilder{program: program, locations: map[machine.Place]*profile.Location{}, functions: map[[2]string]*profile.Function{}}
	b.Profile = &profile.Profile{
		SampleType: []*profile.ValueType{
			machine.Time: {Type: "time", Unit: "nanoseconds"}, machine.Steps: {Type: "steps", Unit: "count"}, machine.Bytes: {Type: "alloc_space", Unit: "bytes"},
		},
		DefaultSampleType: "time",
		// Saying that the names are already there keeps pprof from looking for a binary.
		Mapping: []*profile.Mapping{{ID: 1, File: "fjam", HasFunctions: true, HasFilenames: true, HasLineNumbers: true, HasInlineFrames: true}},
	}
	for _, s := range samples {
		sample := &profile.Sample{Value: s.Values[:], Label: map[string][]string{"mode": {s.Mode.String()}}}
		for _, place := range s.Stack {
			sample.Location = append(sample.Location, b.location(place))
		}
		b.Sample, b.DurationNanos = append(b.Sample, sample), b.DurationNanos+s.Values[machine.Time]
	}
	return b.Profile
}

func (b *profileBuilder) location(place machine.Place) *profile.Location {
	if b.locations[place] == nil {
		location := &profile.Location{ID: uint64(len(b.Location) + 1), Mapping: b.Mapping[0]}
		for _, frame := range trace(b.program, []machine.Frame{{Position: place.Position, Block: place.Block}}) {
			location.Line = append(location.Line, profile.Line{Function: b.function(frame), Line: int64(frame.Line)})
		}
		b.locations[place], b.Location = location, append(b.Location, location)
	}
	return b.locations[place]
}

func (b *profileBuilder) function(frame Frame) *profile.Function {
	key := [2]string{frame.Function, frame.File}
	if b.functions[key] == nil {
		b.functions[key] = &profile.Function{ID: uint64(len(b.Function) + 1), Name: frame.Function, Filename: frame.File}
		b.Function = append(b.Function, b.functions[key])
	}
	return b.functions[key]
}
