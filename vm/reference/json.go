package reference

import (
	"bufio"
	"encoding/json"
	"fmt"
)

// A jsonRenderer writes each state as it comes, so that a trace need not fit in memory.
type jsonRenderer struct {
	out                *bufio.Writer
	anyTrace, anyState bool
}

// encode escapes <, > and &, which makes its result safe inside an HTML script element too.
func encode[T string | state | map[string]string](value T) []byte {
	data, _ := json.Marshal(value) // none of these types can fail
	return data
}

func (r *jsonRenderer) separate(needed *bool) {
	if *needed {
		r.out.WriteByte(',')
	}
	*needed = true
	r.out.WriteByte('\n')
}

func (r *jsonRenderer) open(title string) {
	fmt.Fprintf(r.out, `{"title":%s,"traces":[`, encode(title))
}

func (r *jsonRenderer) begin(t Trace) {
	r.separate(&r.anyTrace)
	r.anyState = false
	fmt.Fprintf(r.out, `{"machine":%s,"strategy":%s,"rules":%s,"states":[`, encode(t.machine), encode(t.strategy), encode(schemas(t.machine)))
}

func (r *jsonRenderer) state(s state) {
	r.separate(&r.anyState)
	r.out.Write(encode(s))
}

func (r *jsonRenderer) end(result string, err error) {
	if err != nil {
		fmt.Fprintf(r.out, "\n],\"error\":%s}", encode(err.Error()))
	} else {
		fmt.Fprintf(r.out, "\n],\"result\":%s}", encode(result))
	}
}

func (r *jsonRenderer) close() { r.out.WriteString("\n]}\n") }
