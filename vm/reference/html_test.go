package reference

import (
	"regexp"
	"strings"
	"testing"

	"github.com/fjam-vm/fjam/internal/web"
)

func TestTheStepperMarksTheRulesThatShift(t *testing.T) {
	for machine, table := range machineRules {
		line := regexp.MustCompile(`(?m)^  ` + machine + `: \{.*`).FindString(web.StepperScript)
		for name, r := range table {
			if marked := strings.Contains(line, " "+name+`: "`); marked != (r.shifts > 0) {
				t.Errorf("the %s's %s makes %d shifts, but the stepper has %q", machine, name, r.shifts, line)
			}
		}
	}
}
