package calculi

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fjam-vm/fjam/internal/calculi/kit"
	"github.com/fjam-vm/fjam/internal/calculi/pure"
	"github.com/fjam-vm/fjam/internal/core"
)

func nearestStrategies(strategy string) []string {
	switch strategy {
	case "need":
		return []string{"need", "name"}
	case "cbpv":
		return []string{"cbpv", "value"}
	}
	return []string{strategy}
}

// Translate carries t into another calculus by the shortest chain of translations that ends in the variant.
func (t Term) Translate(to, strategy, variant string) (_ Term, err error) {
	defer t.Home.Explain(&err)
	defer kit.Recover(&err)
	target, err := Lookup(to)
	if err != nil {
		return Term{}, err
	}
	source := t.Home.Calculus
	if strategy != "" && !slices.Contains(slices.Concat(core.StrategyNames, source.Strategies, target.Strategies), strategy) {
		return Term{}, fmt.Errorf("unknown strategy %q; the strategies are cbpv, value, name and need", strategy)
	}
	wanted := nearestStrategies(cmp.Or(strategy, source.Complete(t.Home.Settings).Strategy, "need"))
	route, ok := All().Route(source.Name, to, variant, wanted...)
	if !ok {
		return Term{}, noRoute(source.Name, to, variant)
	}
	if len(route) == 0 {
		return t.WithStrategy(strategy)
	}
	// The first strategy that the route fixes overrides the one asked for.
	for _, tr := range slices.Backward(route) {
		if tr.Strategy != "" {
			wanted = slices.Insert(wanted, 0, tr.Strategy)
		}
	}
	node := t.Node
	if source == pure.Lambda {
		node = pure.WithoutRecursion(node, wanted[0] == "value" || wanted[0] == "cbpv")
	}
	for _, tr := range route {
		if node, err = tr.Apply(node); err != nil {
			return Term{}, err
		}
	}
	result := &Home{Calculus: target, File: t.Home.File}
	if i := slices.IndexFunc(wanted, func(s string) bool { return slices.Contains(target.Strategies, s) }); i >= 0 {
		result.Settings.Strategy = wanted[i]
	}
	return Term{node, result}, nil
}

func noRoute(from, to, variant string) error {
	reachable := slices.DeleteFunc(All().Names(), func(name string) bool {
		_, ok := All().Route(from, name, "")
		return !ok || name == from
	})
	message := "there is no " + strings.TrimSpace(variant+" translation") + " from " + from + " to " + to
	if len(reachable) > 0 {
		message += "; " + from + " translates to " + strings.Join(reachable, ", ")
	}
	return errors.New(message)
}
