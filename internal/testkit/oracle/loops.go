package oracle

// Hot loops whose values change kind and cross the bounds of the engines' quick cases. They have no answer of their own:
// they are for comparing one engine with another.

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A grammar has, for each sort of expression, its leaves and its forms. In a form, @ and a letter stand for a sort.
type grammar map[byte]struct{ leaves, forms []string }

func alternatives(text string) []string { return strings.Split(text, " ¦ ") }

// I is an integer, N any number, S a string, K a key, B a test, R a record, D data, and E an effect.
var loopGrammar = grammar{
	'I': {
		alternatives(`i ¦ j ¦ n ¦ i ¦ j ¦ n ¦ 0 ¦ 1 ¦ 2 ¦ 7 ¦ (-1) ¦ (-13) ¦ 40000 ¦ 2147483646 ¦ 2147483647 ¦ 4294967296 ¦ 9007199254740993 ¦ 4611686018427387903 ¦ (-4611686018427387904)`),
		alternatives(`@I + @I ¦ @I - @I ¦ @I * @I ¦ @I / nonzero @I ¦ @I % nonzero @I ¦ @I / 10 ¦ @I % 1000003 ¦ @I % 8 ¦ @I / (-3) ¦ 0 - @I ¦ min @I @I ¦ max @I @I ¦ ` +
			`bit_and @I @I ¦ bit_or @I @I ¦ bit_xor @I @I ¦ shift_left (place 70 @I) @I ¦ shift_right (place 70 @I) @I ¦ length @S ¦ length items ¦ length table ¦ ` +
			`compare @S @S ¦ compare @I @I ¦ if @B then @I else @I ¦ if @I < @I then i else 3 ¦ with_default 5 (table_get @K table) ¦ @R.count ¦ down (place 5 @I) @I ¦ size @D ¦ ` +
			`try floor @N catch _ -> 1 end ¦ try @I / @I catch _ -> 2 end ¦ try throw (place 4 @I) @I catch e -> e end ¦ try rethrow (place 3 @I) @I catch e -> e + 1 end ¦ ` +
			`callcc k. 1 + (if @B then k @I else @I) ¦ reset (@I + (shift k. k 1 + k @I)) ¦ case @D of Leaf -> @I | Node v _ -> v end ¦ (\v. v + @I) @I`),
	},
	'N': {
		alternatives(`x ¦ y ¦ x ¦ y ¦ i ¦ n ¦ 0.5 ¦ 0.0 ¦ (-0.0) ¦ 3 ¦ (-2.25) ¦ 1e-300 ¦ 9007199254740992.0 ¦ 4611686018427387904.0`),
		alternatives(`@N + @N ¦ @N - @N ¦ @N * @N ¦ @N / nonzero @N ¦ @N * 1.5 ¦ @N + @I ¦ float @I ¦ sqrt (abs @N) ¦ min @N @N ¦ if @B then @N else @N ¦ ` +
			`if @B then @N else @I ¦ array_get (place (length items) @I) items ¦ cell_get box ¦ @R.weight ¦ try @N / @N catch _ -> x end ¦ try array_get @I items catch _ -> y end`),
	},
	'S': {
		alternatives(`s ¦ s ¦ "" ¦ "a" ¦ "é" ¦ "seven.." ¦ "eight..." ¦ "nine....." ¦ "fifteen........" ¦ "sixteen........." ¦ "seventeen........"`),
		alternatives(`@S ++ @S ¦ @S ++ show @I ¦ show @I ¦ show @N ¦ slice (place 5 @I) (place 20 @I) @S ¦ if @B then @S else @S ¦ @R.name`),
	},
	'K': {
		alternatives(`n ¦ i ¦ s ¦ 3 ¦ "a"`),
		alternatives(`place 8 @I ¦ place 8 @I ¦ place 60 @I ¦ place 60 @I ¦ 400 - n ¦ @I ¦ @S ¦ "k" ++ show (place 30 @I) ¦ float (place 9 @I) ¦ (place 3 @I, 1)`),
	},
	'B': {
		alternatives(`(n % 2 == 0) ¦ (n % 37 == 0) ¦ (n < 150) ¦ (i < j) ¦ (x < y)`),
		alternatives(`@I < @I ¦ @I == @I ¦ @I >= 100 ¦ @N <= @N ¦ @N != @N ¦ @N > 2 ¦ @S < @S ¦ @S == @S ¦ @B && @B ¦ @B || @B ¦ table_has @K table ¦ @D == @D`),
	},
	'R': {
		alternatives(`r ¦ r ¦ {count = 1, weight = 0.25, name = "r"}`),
		alternatives(`{r | count = @I} ¦ {r | weight = @N, name = @S} ¦ {name = @S, weight = @N, count = @I} ¦ if @B then @R else @R`),
	},
	'D': {alternatives(`Leaf ¦ (Node n Leaf)`), alternatives(`Node @I @D ¦ if @B then @D else @D`)},
	'E': {
		alternatives(`table_set (400 - n) n table ¦ array_push x items`),
		alternatives(`table_set @K @I table ¦ table_set (place 60 @I) @I table ¦ table_remove @K table ¦ array_set (place (length items) @I) (tame @N) items ¦ ` +
			`cell_set (tame @N) box ¦ if n % 50 == 0 then print (@I, @N, @S) else () ¦ if @B then @E else @E ¦ write (length (take (place 3 @I) [1, 2] ++ [3]))`),
	},
}

// Values are cut down as they go round, so that no run grows without bound.
const loopProgram = `data Tree = Leaf | Node value rest
def nonzero v = if v == 0 then 1 else v
def place bound v = abs (v %% bound)
def tame v = if v < 1e30 && v > -1e30 then v else 1.25
def whole v = if abs v < 40000000000000000000 then v else v %% 1009
def down k v = if k <= 0 then v else 1 + down (k - 1) v
def size tree = case tree of Leaf -> 0 | Node _ rest -> 1 + size rest end
def throw k v = if k == 0 then raise v else 1 + throw (k - 1) v
def rethrow k v = if k == 0 then throw 1 v else try rethrow (k - 1) v catch e -> raise e end
def loop n i j x y s r items table box =
  if n == 0 then (print (i, j, x, y, s, r, items, table, box); %s)
  else if n %% 5 == 0 then loop (n - 1) %s s r items table box
  else if n %% 7 == 0 then loop (n - 1) %s s r items table box
  else (%s loop (n - 1) %s %s %s %s %s %s items table box)
def main _ = loop 400 1 2 0.5 %s "s" {count = 0, weight = 1.0, name = ""} (array_make 3 1.5) (table_new ()) (cell 0)
`

// GenerateLoop returns the source of a program whose main takes no argument.
func GenerateLoop(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 3))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	var expand func(form string, depth int) string
	expand = func(form string, depth int) string {
		before, after, found := strings.Cut(form, "@")
		if !found {
			return form
		}
		sort := loopGrammar[after[0]]
		if depth == 0 || random.IntN(4) == 0 {
			return before + pick(sort.leaves...) + expand(after[1:], depth)
		}
		return before + "(" + expand(pick(sort.forms...), depth-1) + ")" + expand(after[1:], depth)
	}
	// Small loops are the ones that get several versions, so many leave most of their variables alone.
	busy := 1 + random.IntN(4)
	next := func(same, changed string) string {
		if random.IntN(4) >= busy {
			return same
		}
		return expand(changed, 1+random.IntN(3))
	}
	// A plain turn tells the next what kinds it has.
	plainTurn := func() string {
		integer := func() string { return pick("i", "j", "n", "(n + 1)", "(i + 1)", "7", "4611686018427387904") }
		number := func() string { return pick("x", "y", "n", "(x + 1)", "(y * 0.5)", "0.25", "3") }
		return strings.Join([]string{integer(), integer(), number(), number()}, " ")
	}
	ending := pick("0", "rethrow 2 i", "1 + (try throw 2 (Node i Leaf) catch e -> raise e end)", "try throw 1 j catch e -> (try throw 2 s catch _ -> raise e end) end")
	return fmt.Sprintf(loopProgram, ending, plainTurn(), plainTurn(), next("", "@E;")+next("", "@E;"), next("i", "(whole @I)"), next("j", pick("i", "(whole @I)")),
		next("x", "(tame @N)"), next("y", pick("x", "(tame @N)")), next("s", "(slice 0 20 @S)"), next("r", `(if n % 16 == 0 then {count = n, weight = y, name = s} else @R)`), pick("2", "2.5"))
}
