// calls GRAMMAR INPUT COUNT: as ../calls.c, from Go, with a context that can be cancelled and without.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"strconv"
	"time"

	"librcg/rcg"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func nanoseconds(ctx context.Context, parser *rcg.Parser, text string, count int) float64 {
	best := math.Inf(1)
	for round := 0; round < 7; round++ {
		start := time.Now()
		for call := 0; call < count; call++ {
			if must(parser.MatchText(ctx, text)) != rcg.Yes {
				log.Fatal("the input is not accepted")
			}
		}
		best = math.Min(best, float64(time.Since(start).Nanoseconds())/float64(count))
	}
	return best
}

func main() {
	cancellable, cancel := context.WithCancel(context.Background())
	defer cancel()
	parser := must(must(must(rcg.NewLoader()).LoadFile(cancellable, os.Args[1])).NewParser())
	count := must(strconv.Atoi(os.Args[3]))
	fmt.Printf("Go %.1f\n", nanoseconds(context.Background(), parser, os.Args[2], count))
	fmt.Printf("Go-cancellable %.1f\n", nanoseconds(cancellable, parser, os.Args[2], count))
}
