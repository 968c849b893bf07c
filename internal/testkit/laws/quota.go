package laws

import "github.com/fjam-vm/fjam/internal/calculi/kit"

const (
	alwaysChecked = 30 // uses of a rule
	checkedOneIn  = 3  // of its later uses
)

// A Quota spends a test's time on the rules that are rare. A few rules take most of the steps.
type Quota map[ruleKey]int

type ruleKey struct {
	name  string
	entry *kit.Rule
}

// Admits reports whether to check a step: each of the first uses of its rule, and then a share of the rest.
func (q Quota) Admits(step kit.Step) bool {
	rule := ruleKey{step.Rule, step.Entry}
	q[rule]++
	return *thorough || q[rule] <= alwaysChecked || q[rule]%checkedOneIn == 0
}
