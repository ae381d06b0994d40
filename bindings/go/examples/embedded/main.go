// One file to ship: go build -tags rcg_static. The program's own grammars are embedded, and the plugins and
// the grammar library that they import are in the static library.
package main

import (
	"context"
	"embed"
	"fmt"
	"log"

	"librcg/rcg"
)

//go:embed grammars
var grammars embed.FS

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	ctx := context.Background()
	loader, err := rcg.NewLoader()
	check(err)
	check(loader.AddModules(grammars))
	grammar, err := loader.LoadLibrary(ctx, "grammars::entry")
	check(err)
	parser, err := grammar.NewParser()
	check(err)
	check(parser.SetText("2024-02-29 leap=leap"))
	tree, err := parser.FirstTree(ctx)
	check(err)
	fmt.Println(tree.Root().Children()[0].Text(0))
}
