package rcg_test

import (
	"context"
	"errors"
	"io"
	"math"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"librcg/rcg"
)

const catalan = `S -> S S @ 0.5 | "a".`

var ctx = context.Background()

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func errorOf[T any](_ T, err error) error { return err }

func equal(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func fails(t *testing.T, err, kind error, part string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want %v with %q", err, kind, part)
	}
}

func load(rules string, predicates ...rcg.Predicate) *rcg.Grammar {
	loader := must(rcg.NewLoader())
	defer loader.Close()
	check(loader.AddPlugin(rcg.Plugin{Name: "host", Predicates: predicates}))
	return must(loader.LoadText(ctx, "g.rcg", rules))
}

func parse(rules, input string, predicates ...rcg.Predicate) *rcg.Parser {
	grammar := load(rules, predicates...)
	defer grammar.Close()
	parser := must(grammar.NewParser())
	check(parser.SetText(input))
	return parser
}

func TestAnErrorHasItsKindAndPlace(t *testing.T) {
	err := errorOf(must(rcg.NewLoader()).LoadText(ctx, "g.rcg", "S(X) ->\n  Nope(X)."))
	fails(t, err, rcg.ErrGrammar, "g.rcg:2:3: error: unknown predicate")
	var detailed *rcg.Error
	equal(t, errors.As(err, &detailed) && detailed.Diagnostics[0].Column == 3, true)
	fails(t, errorOf(must(rcg.NewLoader()).LoadFile(ctx, "../../examples/copy.rcg\x00")), rcg.ErrIO, "cannot read")
	fails(t, errorOf(parse("S(_).", "").MatchText(ctx, "\xFF")), rcg.ErrEncoding, "UTF-8")
}

func TestEachAlphabetTakesItsInput(t *testing.T) {
	binary := parse(`alphabet bytes. S("\xFF\x00").`, "")
	holder := &struct {
		pointer *int
		bytes   [2]byte
	}{new(int), [2]byte{0xFF, 0}}
	check(binary.SetBytes(holder.bytes[:]))
	equal(t, must(binary.Match(ctx)), rcg.Yes)
	words := parse(`alphabet tokens. S(. "x").`, "")
	check(words.SetTokens(nil))
	check(words.SetTokens([]string{"New York", "x"}))
	equal(t, []any{must(words.Match(ctx)), words.InputLength()}, []any{rcg.Yes, 2})
	equal(t, must(parse("S(X) -> !S(X).", "").Match(ctx)), rcg.Undefined)
}

type brokenWriter struct{}

func (brokenWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestANodeKeepsItsTreeUntilThatIsClosed(t *testing.T) {
	parser := parse(`S(X "c" Y) -> W(X), !W(Y) @ 0.5. W("é"+).`, "ééca")
	children := must(must(parser.BestTrees(ctx)).Next(ctx)).Root().Children()
	tree := must(must(parser.BestTrees(ctx)).Next(ctx))
	check(parser.Close())
	check(parser.Close())
	fails(t, errorOf(parser.Forest(ctx)), rcg.ErrArgument, "null")
	runtime.GC()
	runtime.GC()
	equal(t, []any{children[0].Text(0), children[0].ByteRange(0)}, []any{"éé", rcg.Range{Start: 0, End: 4}})
	equal(t, []any{children[1].Kind(), children[1].Clause(), tree.LogWeight()}, []any{rcg.NegationNode, rcg.None, math.Log(0.5)})
	var json strings.Builder
	check(tree.Write(ctx, &json, "json", 1))
	equal(t, strings.Contains(json.String(), `"predicate":"W"`), true)
	fails(t, tree.Write(ctx, brokenWriter{}, "json", 1), io.ErrClosedPipe, "cannot write")
	root := tree.Root()
	check(tree.Close())
	equal(t, root.Name(), "")
}

func TestAForestCountsAndListsItsTrees(t *testing.T) {
	parser := parse(catalan, "aaaaa")
	forest := must(parser.Forest(ctx))
	trees, listed, steps := must(forest.Trees(ctx)), 0, 0
	for errorOf(trees.Next(ctx)) == nil {
		listed++
	}
	check(forest.Steps(0, func(step rcg.Step) bool { steps += len(step.Children); return true }))
	equal(t, []any{must(forest.Count(ctx)), listed, steps, len(forest.Nodes())}, []any{"14", 14, 8, 15})
	equal(t, errorOf(trees.Next(ctx)), io.EOF)
	equal(t, must(parser.Count(ctx)), "14")
	equal(t, must(must(parser.QueryForest(ctx, 0, rcg.Range{Start: 1, End: 4})).Count(ctx)), "2")
	fails(t, errorOf(parser.Query(ctx, 0, rcg.Range{Start: -1, End: 4})), rcg.ErrArgument, "no range")
}

func TestFindStopsWhenToldAndPassesAPanicOn(t *testing.T) {
	parser := parse(`S("a"+).`, "aa a aaa")
	var seen []string
	check(parser.Find(ctx, rcg.FindLongest, func(found rcg.Found) bool {
		fails(t, parser.Close(), rcg.ErrArgument, "in use")
		seen = append(seen, found.Text)
		return len(seen) < 2
	}))
	equal(t, seen, []string{"aa", "a"})
	func() {
		defer func() { equal(t, recover(), "in visit") }()
		check(parser.Find(ctx, rcg.FindAll, func(rcg.Found) bool { panic("in visit") }))
	}()
	answer, reasons, err := parser.Explain(ctx)
	equal(t, []any{answer, reasons[len(reasons)-1].Range.Start, err}, []any{rcg.No, 2, nil})
}

func TestModulesComeFromMemoryAndFromAResolver(t *testing.T) {
	loader := must(rcg.NewLoader())
	check(loader.AddModule("a.rcg", `A("a").`))
	check(loader.SetFileAccess(rcg.NoFiles))
	loader.SetResolver(func(path string) (string, bool, error) {
		if path == "bad.rcg" {
			panic("in resolver")
		}
		return `B("b").`, path == "b.rcg", nil
	})
	parser := must(must(loader.LoadText(ctx, "g", "import a. import b. S -> a::A b::B.")).NewParser())
	equal(t, must(parser.MatchText(ctx, "ab")), rcg.Yes)
	fails(t, errorOf(loader.LoadText(ctx, "g", "import bad. S(_).")), rcg.ErrIO, "panicked: in resolver")
	fails(t, errorOf(loader.LoadText(ctx, "g", "import date. S(_).")), rcg.ErrGrammar, "no grammar")
	plugins, _, err := loader.Plugins()
	equal(t, []any{plugins[0].Name, plugins[0].Predicates[0].Signature, err}, []any{"binary", "siirr", nil})
}

func TestAFunctionThatFailsIsAnError(t *testing.T) {
	parser := parse("import host. S -> host::P.", "", rcg.Predicate{Name: "P", Signature: "r",
		Test: func(call *rcg.Call, ranges []rcg.Range) (bool, error) {
			if call.Text(ranges[0]) == "error" {
				return false, errors.New("no good")
			}
			return call.Symbol(1) == 'é', nil
		}})
	fails(t, errorOf(parser.MatchText(ctx, "a")), rcg.ErrPlugin, "panicked: runtime error: index out of range")
	fails(t, errorOf(parser.MatchText(ctx, "error")), rcg.ErrPlugin, "no good")
	equal(t, must(parser.MatchText(ctx, "aé")), rcg.Yes)
}

func TestFunctionsCanSolveAndAreVerified(t *testing.T) {
	for _, isFaulty := range []bool{false, true} {
		solve := func(call *rcg.Call, ranges []rcg.Range) error {
			calls, _ := (*call.State()).(int)
			*call.State() = calls + 1
			y := rcg.Range{Start: ranges[1].Start, End: ranges[1].Start + call.Kept().(int)*ranges[0].Len()}
			if y.End <= ranges[1].End && !(isFaulty && calls > 3) {
				call.Yield(ranges[0], y)
			}
			return nil
		}
		parser := parse(`import host. S(X "," Y _) -> host::Times(2, X, Y).`, "ab,abcde", rcg.Predicate{
			Name: "Times", Signature: "irr",
			Test: func(call *rcg.Call, ranges []rcg.Range) (bool, error) {
				return ranges[1].Len() == int(call.Constant(0).(int64))*ranges[0].Len(), nil
			},
			Bind: func(binder *rcg.Binder) error {
				binder.Keep(int(binder.Constant(0).(int64)))
				binder.DeclareLength(0, 0, rcg.Unbounded)
				binder.DeclareSymbols(0, [2]rune{',', ','}, [2]rune{'a', 'z'})
				binder.DeclareAtMost([]int32{1, -1}, 0)
				binder.DeclareSolver(rcg.Start(0)|rcg.End(0)|rcg.Start(1), rcg.YieldsOne, solve)
				return nil
			}})
		equal(t, []any{must(parser.Match(ctx)), must(parser.MatchText(ctx, "abc,abcde"))}, []any{rcg.Yes, rcg.No})
		equal(t, errorOf(parser.VerifyPlugins(ctx, 1)) != nil, isFaulty)
	}
}

func TestAContextStopsOnlyItsOwnCall(t *testing.T) {
	stopped, cancel := context.WithCancel(ctx)
	defer cancel()
	parser := parse("import host. S -> host::Spin | \"a\".", "a", rcg.Predicate{Name: "Spin", Signature: "r",
		Test: func(call *rcg.Call, _ []rcg.Range) (bool, error) {
			for call.InputLength() == 4 && call.Poll(1000) {
				cancel()
			}
			return false, nil
		}})
	forest := must(parser.Forest(ctx))
	fails(t, errorOf(parser.MatchText(stopped, "spin")), context.Canceled, "")
	fails(t, errorOf(forest.Count(stopped)), rcg.ErrCancelled, "")
	equal(t, []any{must(forest.Count(ctx)), must(parser.MatchText(ctx, "a"))}, []any{"1", rcg.Yes})

	check(parser.SetText("spin"))
	soon, release := context.WithTimeout(ctx, time.Millisecond)
	defer release()
	fails(t, errorOf(parser.Forest(soon)), context.DeadlineExceeded, "")
	check(parser.SetTimeLimit(time.Millisecond))
	fails(t, errorOf(parser.Match(ctx)), rcg.ErrTimeout, "")
	check(parser.SetMemoryLimit(1000))
	fails(t, parser.SetText(strings.Repeat("a", 5000)), rcg.ErrMemory, "")
}

// A goroutine that ends while it is locked to its thread takes the thread with it.
func TestAParserSurvivesChangingThreads(t *testing.T) {
	grammar := load("import host. S(X Y) -> host::Even(X), B(Y). B(\"b\").", rcg.Predicate{Name: "Even", Signature: "r",
		Test: func(_ *rcg.Call, ranges []rcg.Range) (bool, error) {
			runtime.Gosched()
			return ranges[0].Len()%2 == 0, nil
		}})
	var workers sync.WaitGroup
	for worker := 0; worker < 8; worker++ {
		workers.Add(1)
		go func(parser *rcg.Parser) {
			defer workers.Done()
			for size := 0; size < 40; size++ {
				done := make(chan error)
				go func() {
					runtime.LockOSThread()
					done <- parser.SetText(strings.Repeat("a", size) + "b")
				}()
				check(<-done)
				equal(t, must(parser.Match(ctx)) == rcg.Yes, size%2 == 0)
			}
		}(must(grammar.NewParser()))
	}
	workers.Wait()
}

func TestALatticeGivesItsBestAcceptedPath(t *testing.T) {
	parser := parse(`alphabet tokens. S("four" "clubs").`, "")
	check(parser.SetLattice(rcg.Lattice{Start: 7, Finals: []rcg.Final{{State: 2, Score: -0.5}}, Arcs: []rcg.Arc{
		{From: 7, To: 1, Word: "for", Score: -1}, {From: 7, To: 1, Word: "four", Score: -1.5}, {From: 1, To: 2, Word: "clubs"}}}))
	equal(t, must(must(parser.BestTrees(ctx)).Next(ctx)).Path(), rcg.Path{Text: "four clubs", Score: -2, Arcs: []int{1, 2}})
	fails(t, parser.SetLattice(rcg.Lattice{Arcs: []rcg.Arc{{Score: math.NaN()}}}), rcg.ErrArgument, "score")
	fails(t, errorOf(parser.Match(ctx)), rcg.ErrArgument, "no input")
	check(parser.SetLatticeText("fst", "x", "0 1 for\n1 2 clubs\n2\n"))
	equal(t, must(parser.Match(ctx)), rcg.No)
}

func TestAGrammarIsDescribedRewrittenAndRunInOtherWays(t *testing.T) {
	grammar := load(`S -> "a" S "b" | "".`)
	var rules, report, table strings.Builder
	check(must(grammar.Transform(ctx, "2nf")).Write(ctx, &rules, "rcg"))
	check(grammar.Describe(ctx, &report, "json"))
	parser := parse(rules.String(), "aabb")
	var inputs []string
	isPartial := must(parser.Generate(ctx, 4, "ab", func(found rcg.Found) bool {
		inputs = append(inputs, found.Text)
		return true
	}))
	equal(t, []any{inputs, isPartial, report.String()[:1]}, []any{[]string{"", "ab", "aabb"}, false, "{"})
	equal(t, must(parser.MatchBy(ctx, "cyk")), rcg.Yes)
	equal(t, must(parser.WriteCYKTable(ctx, &table, "text")) == rcg.Yes && table.Len() > 0, true)
	adjoining := must(must(must(rcg.NewLoader()).LoadText(ctx, "g.tag", `alpha: S(A("a")).`)).NewParser())
	check(adjoining.SetText("a"))
	equal(t, must(must(must(adjoining.BestTrees(ctx)).Next(ctx)).Derived(ctx)).Root().Name(), "S")
}

func TestAProfileAddsUpItsInputs(t *testing.T) {
	grammar := load(`S -> "(" S ")" | "a".`)
	parser, profile := must(grammar.NewParser()), must(grammar.NewProfile("first-tree"))
	for _, text := range []string{"((a))", "(a"} {
		check(parser.SetText(text))
		must(profile.Add(ctx, parser))
	}
	var report strings.Builder
	check(profile.Write(&report, "json"))
	equal(t, strings.Contains(report.String(), `"inputs":2,"accepted":1`), true)
}

func TestAFirstTreeHasFieldsAndARejectionHasAPlace(t *testing.T) {
	parser := must(load(`S -> key:[a-z]+ "=\n" (value:N ","?)+. token N. N -> [0-9]+.`).NewParser())
	defer parser.Close()
	check(parser.SetText("port=\n80,443"))
	values := must(parser.FirstTree(ctx)).Root().Fields("value")
	line, column := values[1].InputPlace()
	equal(t, []int{len(values), line, column}, []int{2, 2, 4})
	key, _ := values[0].PreviousSibling()
	equal(t, key.Label()+" "+key.Text(0), "key port")
	check(parser.SetText("a=\n1,x"))
	fails(t, errorOf(parser.FirstTree(ctx)), rcg.ErrRejected, "2:3")
	equal(t, must(parser.Diagnose(ctx)).Offset, 5)
	equal(t, must(parser.FirstTreeIfAny(ctx)) == nil, true)
	check(parser.SetText("ab=\n1"))
	var seen []string
	check(parser.FindFrom(ctx, rcg.FindAll, rcg.Range{Start: 1, End: 5}, func(found rcg.Found) bool {
		seen = append(seen, found.Text)
		return true
	}))
	equal(t, seen, []string{"b=\n1"})
}
