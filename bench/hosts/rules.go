package main

import (
	"context"
	"fmt"
	"path"
	"reflect"

	"cel.dev/cel-go/cel"
	"cel.dev/cel-go/common/types"
	"cel.dev/cel-go/common/types/ref"
	"cel.dev/cel-go/common/types/traits"
	"cel.dev/cel-go/ext"
	"github.com/expr-lang/expr"
	exprvm "github.com/expr-lang/expr/vm"

	"github.com/fjam-vm/fjam/vm"
	"github.com/fjam-vm/fjam/vm/rule"
)

// Order and Line are exported for cel-go, which reads them by reflection.
type Order struct {
	Country string  `json:"country" expr:"country" cel:"country"`
	Total   float64 `json:"total" expr:"total" cel:"total"`
	Items   int     `json:"items" expr:"items" cel:"items"`
	Member  bool    `json:"member" expr:"member" cel:"member"`
	Lines   []Line  `json:"lines" expr:"lines" cel:"lines"`
}

type Line struct {
	Item  string `json:"item" expr:"item" cel:"item"`
	Count int    `json:"count" expr:"count" cel:"count"`
	Cents int    `json:"cents" expr:"cents" cel:"cents"`
}

func newOrder(lines int) *Order {
	o := &Order{Country: "PT", Total: 120.5, Items: 3, Member: true}
	for i := range lines {
		o.Lines = append(o.Lines, Line{"pen", i % 10, 100 + i})
	}
	return o
}

// sources has one rule in the languages of fjam, expr and cel-go.
type sources [3]string

const fourFields = `country == "PT" && total > 100.0 && items >= 2 && member`

var (
	test = sources{fourFields, fourFields, fourFields}
	sum  = sources{
		`sum (map (\l. l.count * l.cents) (filter (\l. l.count >= 5) lines)) == 53300`,
		`sum(filter(lines, .count >= 5), .count * .cents) == 53300`,
		`sum(o.lines.filter(l, l.count >= 5).map(l, l.count * l.cents)) == 53300`,
	}
	calls = sources{
		`mix items (mix items (mix items (mix items 1))) == 13`,
		`mix(items, mix(items, mix(items, mix(items, 1)))) == 13`,
		`mix(o.items, mix(o.items, mix(o.items, mix(o.items, 1)))) == 13`,
	}
	// In cel-go a struct is one variable, and only a map's keys can be names.
	structTest = sources{fourFields, fourFields, `o.country == "PT" && o.total > 100.0 && o.items >= 2 && o.member`}
)

func ruleTable() table {
	document := map[string]any{"country": "PT", "total": 120.5, "items": 3, "member": true}
	return table{[]string{"fjam", "expr", "cel-go"}, []row{
		evaluating("four fields of a struct", structTest, newOrder(0)),
		evaluating("four fields of a map", test, document),
		evaluating("four fields beside 1,000 lines", structTest, newOrder(1000)),
		evaluating("filter and sum 100 lines", sum, newOrder(100)),
		evaluating("four calls of a Go function", calls, newOrder(0)),
		compiling("compile four fields", structTest, newOrder(0)),
		compiling("compile filter and sum", sum, newOrder(100)),
	}}
}

// ruleCompiler compiles a rule, to be run on some data. What all of an engine's rules share is done beforehand.
type ruleCompiler func(source string) (run func() (bool, error), err error)

func compilerFor[Data any](engine int, data Data) (ruleCompiler, error) {
	switch engine {
	case 0:
		return fjamRules(data), nil
	case 1:
		return exprRules(data), nil
	}
	return celRules(data)
}

func evaluating[Data any](name string, s sources, data Data) row {
	return row{name, 1, func(engine int) (func() error, error) {
		compile, err := compilerFor(engine, data)
		if err != nil {
			return nil, err
		}
		run, err := compile(s[engine])
		return func() error {
			holds, err := run()
			if err == nil && !holds {
				return fmt.Errorf("%s does not hold", s[engine])
			}
			return err
		}, err
	}}
}

func compiling[Data any](name string, s sources, data Data) row {
	return row{name, 1, func(engine int) (func() error, error) {
		compile, err := compilerFor(engine, data)
		return func() error {
			_, err := compile(s[engine])
			return err
		}, err
	}}
}

func fjamRules[Data any](data Data) ruleCompiler {
	options := rule.Options{Config: vm.Config{MaxSteps: 1_000_000, MaxMemory: 16 << 20, Host: map[string]any{"mix": mixMixed}}}
	return func(source string) (func() (bool, error), error) {
		r, err := rule.Compile[Data, bool](context.Background(), source, options)
		return func() (bool, error) { return r.Eval(context.Background(), data) }, err
	}
}

// hostedOrder is how expr gets a function that it calls by reflection.
type hostedOrder struct {
	*Order
	Mix func(int, int64) int64 `expr:"mix"`
}

func exprRules(data any) ruleCompiler {
	return func(source string) (func() (bool, error), error) {
		env := data
		if source == calls[1] {
			env = &hostedOrder{data.(*Order), mixMixed}
		}
		program, err := expr.Compile(source, expr.Env(env), expr.AsBool())
		return func() (bool, error) {
			result, err := exprvm.Run(program, env)
			return result == true, err
		}, err
	}
}

func celRules(data any) (ruleCompiler, error) {
	variables, isMap := data.(map[string]any)
	if !isMap {
		variables = map[string]any{"o": data}
	}
	order := reflect.TypeFor[Order]()
	env, err := cel.NewEnv(
		ext.NativeTypes(order, ext.ParseStructTags(true)), cel.Variable("o", cel.ObjectType(path.Base(order.PkgPath())+".Order")),
		cel.Variable("country", cel.StringType), cel.Variable("total", cel.DoubleType), cel.Variable("items", cel.IntType), cel.Variable("member", cel.BoolType),
		cel.Function("mix", cel.Overload("mix", []*cel.Type{cel.IntType, cel.IntType}, cel.IntType, cel.BinaryBinding(func(a, b ref.Val) ref.Val {
			return types.Int(mix(int64(a.(types.Int)), int64(b.(types.Int))))
		}))),
		cel.Function("sum", cel.Overload("sum", []*cel.Type{cel.ListType(cel.IntType)}, cel.IntType, cel.UnaryBinding(celSum))))
	return func(source string) (func() (bool, error), error) {
		ast, issues := env.Compile(source)
		if issues.Err() != nil {
			return nil, issues.Err()
		}
		program, err := env.Program(ast, cel.EvalOptions(cel.OptOptimize))
		return func() (bool, error) {
			result, _, err := program.Eval(variables)
			return result == types.True, err
		}, err
	}, err
}

// celSum makes up for the language's having no fold.
func celSum(list ref.Val) ref.Val {
	var total types.Int
	for items := list.(traits.Lister).Iterator(); items.HasNext() == types.True; {
		total += items.Next().(types.Int)
	}
	return total
}
