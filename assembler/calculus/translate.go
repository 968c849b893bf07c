package calculus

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

// TranslateOptions choose among translations.
type TranslateOptions struct {
	// Strategy is followed where there is a choice. The default is the term's own, else need.
	// Where no translation has it, need gives way to name, and cbpv to value.
	Strategy string
	// Variant names a translation that is not the usual one into its calculus.
	Variant string
}

func nearestStrategies(strategy string) []string {
	switch strategy {
	case "need":
		return []string{"need", "name"}
	case "cbpv":
		return []string{"cbpv", "value"}
	}
	return []string{strategy}
}

// Translate carries t into another calculus by the shortest chain of translations.
func (t Term) Translate(to string, options TranslateOptions) (_ Term, err error) {
	defer t.home.file.explain(&err)
	defer kit.Recover(&err)
	target, err := lookup(to)
	if err != nil {
		return Term{}, err
	}
	source := t.home.calculus
	if s := options.Strategy; s != "" && !slices.Contains(slices.Concat(core.StrategyNames, source.Strategies, target.Strategies), s) {
		return Term{}, fmt.Errorf("unknown strategy %q; the strategies are cbpv, value, name and need", s)
	}
	strategy := cmp.Or(options.Strategy, source.Complete(t.home.settings).Strategy, "need")
	wanted := nearestStrategies(strategy)
	route, ok := kit.Route(source.Name, to, options.Variant, wanted...)
	if !ok {
		return Term{}, noRoute(source.Name, to, options.Variant)
	}
	if len(route) == 0 {
		return t.WithStrategy(options.Strategy)
	}
	// The first strategy that the route fixes overrides the one asked for.
	for _, tr := range slices.Backward(route) {
		if tr.Strategy != "" {
			wanted = slices.Insert(wanted, 0, tr.Strategy)
		}
	}
	node := t.node
	if source == pure.Lambda {
		node = pure.WithoutRecursion(node, wanted[0] == "value" || wanted[0] == "cbpv")
	}
	for _, tr := range route {
		if node, err = tr.Apply(node); err != nil {
			return Term{}, err
		}
	}
	result := &home{calculus: target, file: t.home.file}
	if i := slices.IndexFunc(wanted, func(s string) bool { return slices.Contains(target.Strategies, s) }); i >= 0 {
		result.settings.Strategy = wanted[i]
	}
	return Term{node, result}, nil
}

func noRoute(from, to, variant string) error {
	reachable := slices.DeleteFunc(Names(), func(name string) bool {
		_, ok := kit.Route(from, name, "")
		return !ok || name == from
	})
	message := "there is no " + strings.TrimSpace(variant+" translation") + " from " + from + " to " + to
	if len(reachable) > 0 {
		message += "; " + from + " translates to " + strings.Join(reachable, ", ")
	}
	return errors.New(message)
}
