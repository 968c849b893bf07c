package reference

import (
	_ "embed"
	"strings"

	"github.com/fjam-vm/fjam/internal/web"
)

//go:embed page.html
var page string

// An htmlRenderer puts the JSON document inside a fixed page, whose script shows it as text only.
type htmlRenderer struct{ jsonRenderer }

const dataMarker = "TRACE_DATA"

func (r *htmlRenderer) open(title string) {
	before, _, _ := strings.Cut(page, dataMarker)
	r.out.WriteString(strings.Replace(before, "STYLE", web.Theme+web.StepperStyle, 1))
	r.jsonRenderer.open(title)
}

func (r *htmlRenderer) close() {
	_, after, _ := strings.Cut(page, dataMarker)
	r.jsonRenderer.close()
	r.out.WriteString(strings.Replace(after, "STEPPER", web.StepperScript, 1))
}
