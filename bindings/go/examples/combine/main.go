// Prints the dates in a list. A module, a plugin and a Go function each have a say.
package main

import (
	"context"
	"fmt"
	"log"

	"librcg/rcg"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func main() {
	ctx := context.Background()
	short := func(_ *rcg.Call, ranges []rcg.Range) (bool, error) { return ranges[0].Len() < 80, nil }
	loader := must(rcg.NewLoader())
	check(loader.AddPlugin(rcg.Plugin{Name: "host", Predicates: []rcg.Predicate{{Name: "Short", Signature: "r", Test: short}}}))
	grammar := must(loader.LoadText(ctx, "rules.rcg", `import date. import lists. import regex. import host.
		S(X) -> lists::Separated<date::Iso, ",">(X), !regex::Match(".*-01(,.*)?", X), host::Short(X).`))
	parser := must(grammar.NewParser())
	defer parser.Close()
	check(parser.SetText("2024-02-29,2025-12-31"))
	for _, node := range must(must(parser.BestTrees(ctx)).Next(ctx)).Nodes() {
		if node.Name() == "Iso" {
			fmt.Println(node.Text(0))
		}
	}
}
