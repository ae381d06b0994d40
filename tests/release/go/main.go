// As host.c.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"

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
	loader := must(rcg.NewLoader())
	check(loader.AddPluginDir(os.Args[1]))
	parser := must(must(loader.LoadFile(ctx, os.Args[2])).NewParser())
	for _, input := range os.Args[3:] {
		fmt.Printf("%s %d %s\n", input, must(parser.MatchText(ctx, input)), must(parser.Count(ctx)))
		trees := must(parser.BestTrees(ctx))
		for tree, err := trees.Next(ctx); err != io.EOF; tree, err = trees.Next(ctx) {
			for _, node := range must(tree, err).Nodes() {
				fmt.Printf(" %s/%d/%d:%s", node.Name(), node.Kind(), len(node.Children()), node.Text(0))
			}
			fmt.Println()
		}
	}
	var failure *rcg.Error
	if _, err := loader.LoadText(ctx, "bad.rcg", "S -> T."); errors.As(err, &failure) {
		first := failure.Diagnostics[0]
		fmt.Printf("%d %s:%d:%d\n", failure.Code, first.File, first.Line, first.Column)
	}
}
