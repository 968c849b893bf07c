package reference

import (
	"fmt"
	"sort"
	"strconv"
	"strings"

	"github.com/fjam-vm/fjam/bytecode"
	"github.com/fjam-vm/fjam/internal/calculi/lower"
	"github.com/fjam-vm/fjam/vm/internal/code"
)

// A listing is an image with what a trace needs to know of each block.
type listing struct {
	image       *bytecode.Image
	modes       []bytecode.Mode
	scaffolding []bool
	blocks      []listedBlock
	variables   map[register][]bytecode.Variable
}

// A listedBlock is a block as fjam dis prints it.
type listedBlock struct {
	name string
	code []string
}

type register struct{ block, number int }

const (
	maxNameWidth        = 40
	maxInstructionWidth = 200
)

func list(image *bytecode.Image) (*listing, error) {
	var text strings.Builder
	if err := bytecode.Disassemble(&text, image, nil); err != nil {
		return nil, err
	}
	l := &listing{image: image, modes: code.Modes(image), scaffolding: lower.Scaffolding(image), variables: map[register][]bytecode.Variable{}}
	for line := range strings.Lines(text.String()) {
		l.read(line)
	}
	for _, v := range image.Variables {
		r := register{v.Block, v.Register}
		l.variables[r] = append(l.variables[r], v)
	}
	return l, nil
}

func (l *listing) read(line string) {
	if heading, ok := strings.CutPrefix(line, "block "); ok {
		end := strings.LastIndex(heading, " "+l.image.Blocks[len(l.blocks)].Mode.String()+" arguments ")
		l.blocks = append(l.blocks, listedBlock{name: abridged(heading[:end], maxNameWidth)})
	} else if text, ok := strings.CutPrefix(line, "    "); ok && !strings.HasPrefix(text, "--") {
		last := &l.blocks[len(l.blocks)-1]
		if position := l.image.Blocks[len(l.blocks)-1].Code[len(last.code)].Position; position != 0 {
			text = text[:strings.LastIndex(text, "@")]
		}
		last.code = append(last.code, abridged(strings.TrimSpace(text), maxInstructionWidth))
	}
}

func abridged(text string, width int) string {
	if short := fmt.Sprintf("%.*s", width, text); len(short) < len(text) {
		return short + "..."
	}
	return text
}

func (l *listing) place(block, at int) string { return l.blocks[block].name + ":" + strconv.Itoa(at) }

// variable returns what the source calls the value that a register holds at an instruction, or else the register's own name.
func (l *listing) variable(r register, at int) (name string, inSource bool) {
	all := l.variables[r]
	if n := sort.Search(len(all), func(i int) bool { return all[i].From > at }); n > 0 && all[n-1].Name != "" {
		return abridged(all[n-1].Name, maxNameWidth), true
	}
	return r.String(), false
}

// binding names the value that a register is given just before an instruction, which may be known by other names too.
func (l *listing) binding(r register, at int) string {
	all := l.variables[r]
	for n := sort.Search(len(all), func(i int) bool { return all[i].From >= at }); n < len(all) && all[n].From == at; n++ {
		if all[n].Name != "" {
			return abridged(all[n].Name, maxNameWidth)
		}
	}
	return r.String()
}

func (r register) String() string { return "r" + strconv.Itoa(r.number) }
