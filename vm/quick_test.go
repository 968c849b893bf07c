package vm

// The quick cases, which each engine has its own copy of, against Go.

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

// inEachEngine also tries each with a collection at every allocation.
func inEachEngine(t *testing.T, source string, try func(g guest, r *rand.Rand)) {
	for _, engine := range engines() {
		for _, stress := range []bool{false, true} {
			try(newGuest(t, source, Config{Engine: engine}, stress), rand.New(rand.NewPCG(uint64(engine), 17)))
		}
	}
}

// nearAPowerOfTwo has a magnitude of up to so many bits.
func nearAPowerOfTwo(r *rand.Rand, bits int) *big.Int {
	n := new(big.Int).Lsh(big.NewInt([]int64{1, 1, r.Int64() >> r.IntN(63)}[r.IntN(3)]), uint(r.IntN(bits)))
	if n.Add(n, big.NewInt(r.Int64N(5)-2)); r.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func TestArithmeticAroundTwoWordsAgreesWithMathBig(t *testing.T) {
	inEachEngine(t, "def all a b = [a + b, a - b, a * b, a / b, a % b, a / 7, a % 1000003,\n"+
		"a % 1000000007, a / 4294967296, a / 4611686018427387903, compare a b]", func(g guest, r *rand.Rand) {
		z := func() *big.Int { return new(big.Int) }
		for range 1500 {
			a, b := nearAPowerOfTwo(r, 130), nearAPowerOfTwo(r, []int{3, 66, 130}[r.IntN(3)])
			if b.Sign() != 0 {
				expect(g, []*big.Int{
					z().Add(a, b), z().Sub(a, b), z().Mul(a, b), z().Quo(a, b), z().Rem(a, b),
					z().Quo(a, big.NewInt(7)), z().Rem(a, big.NewInt(1000003)), z().Rem(a, big.NewInt(1000000007)),
					z().Quo(a, big.NewInt(1<<32)), z().Quo(a, big.NewInt(1<<62-1)), big.NewInt(int64(a.Cmp(b))),
				}, "all", a, b)
			}
		}
	})
}

func TestShortStringsAgreeWithGo(t *testing.T) {
	source := `def join a b = a ++ b  def size a b = length (a ++ b)  def numeral n = show n
		def order a b c = compare (a ++ b) c
		def finds a b c = table_new () to t. table_set "other" 0 t; table_set c 1 t; table_has (a ++ b) t`
	inEachEngine(t, source, func(g guest, r *rand.Rand) {
		for range 1000 {
			alphabet := []string{"ab", "ab\x00", "aé"}[r.IntN(3)]
			a, b := randomText(r, 17, alphabet), randomText(r, 12, alphabet)
			c := []string{a + b, a + b + "\x00", b + a, a}[r.IntN(4)]
			expect(g, a+b, "join", a, b)
			expect(g, len([]rune(a+b)), "size", a, b)
			expect(g, cmp.Compare(a+b, c), "order", a, b, c)
			expect(g, a+b == c, "finds", a, b, c)
			n := []int64{nearAPowerOfTwo(r, 34).Int64(), int64(math.Pow10(r.IntN(18))) - r.Int64N(2)}[r.IntN(2)]
			expect(g, strconv.FormatInt(n, 10), "numeral", n)
		}
	})
}

// Keys that are dense get a direct index, which a stray key or a removal must not upset.
func TestTablesOfIntegersAgreeWithAMap(t *testing.T) {
	source := `def new _ = table_new ()  def size t = length t  def again t = copy t
		def set k v t = table_set k v t  def get k t = table_get k t  def remove k t = table_remove k t`
	inEachEngine(t, source, func(g guest, r *rand.Rand) {
		for _, most := range []int{5, 16, 70, 600} {
			table, model := g.call("new", nil), map[any]int{}
			for turn := range 6 * most {
				var key any = r.IntN(min(1+turn, most))
				if r.IntN(2*most) == 0 {
					key = []any{-1, 4 * most, int64(1 << 40), "0", 0.5}[r.IntN(5)]
				}
				switch shrinking := turn/most == 3; {
				case shrinking || r.IntN(8) == 0:
					g.call("remove", key, table)
					delete(model, key)
				case turn%most == 0:
					table = g.call("again", table)
				default:
					g.call("set", key, turn, table)
					model[key] = turn
				}
				expect(g, len(model), "size", table)
				for _, asked := range []any{key, r.IntN(4*most) - 1, "0"} {
					var want *int
					if value, has := model[asked]; has {
						want = &value
					}
					expect(g, want, "get", asked, table)
				}
			}
		}
	})
}

func TestAKeyAtTheEdgeOfADirectIndexIsKept(t *testing.T) {
	source := `def filled n = table_from_list (map (\k. (k, k)) (range 0 n))
		def kept n key = filled n to t. table_set key "new" t; table_get key t == Some "new" && table_get (n - 1) t != None && table_get (key + 1000) t == None`
	inEachEngine(t, source, func(g guest, _ *rand.Rand) {
		for _, n := range []int{5, 9, 20} {
			for key := -1; key <= 8*n; key++ {
				expect(g, true, "kept", n, key)
			}
		}
	})
}

// Their texts tell level items apart, such as 1 and 1.0.
func TestArraysSortAsListsDo(t *testing.T) {
	source := `def agrees items = array_from_list items to a. array_sort a; array_push 0 a; show (array_to_list a) == show (sort items ++ [0])
		def sorted items = array_from_list items to a. array_sort a; a`
	g, r := newGuest(t, source, Config{}, false), rand.New(rand.NewPCG(8, 8))
	kinds := []func() any{
		func() any { return r.IntN(9) - 4 },
		func() any {
			return []float64{float64(r.IntN(9) - 4), math.Copysign(0, -1), r.Float64(), math.Inf(1)}[r.IntN(4)]
		},
		func() any { return 1<<53 + r.Int64N(3) - 1 },
		func() any { return float64(1 << 53) },
		func() any { return randomText(r, 4, "aé😀") },
		func() any { return randomText(r, 300, "a") },
		func() any { return []any{math.NaN(), []int{r.IntN(3)}, new(big.Int).Lsh(big.NewInt(1), 70)}[r.IntN(3)] },
	}
	for range 300 {
		first, items := r.IntN(len(kinds)), make([]any, r.IntN(5000)>>r.IntN(12))
		second := min(first+r.IntN(2), len(kinds)-1)
		for i := range items {
			items[i] = kinds[[]int{first, second}[r.IntN(2)]]()
		}
		expect(g, true, "agrees", items)
	}
	numbers := r.Perm(20_000)
	expect(g, slices.Sorted(slices.Values(numbers)), "sorted", numbers)
}
