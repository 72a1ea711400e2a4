// Fourbar shows the library at work: it loads a mechanism, changes a dimension,
// analyses and sweeps it, and writes its report.
//
//	go run ./examples/fourbar fourbar.pdf
package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log"
	"os"

	"linkwise/catalog"
	"linkwise/mechanisms"
	"linkwise/mobility"
	"linkwise/mobility/motion"
	"linkwise/report"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: fourbar OUT.pdf")
	}
	if err := run(context.Background(), os.Stdout, os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, out io.Writer, path string) error {
	file, err := catalog.Load("crank-rocker") // mechanisms.Load reads a file of your own
	if err != nil {
		return err
	}
	mechanism, err := file.Mechanism("base", mechanisms.Override{Name: "crank", Value: "40"})
	if err != nil {
		return err
	}

	analysis, err := mobility.Analyze(ctx, mechanism)
	if err != nil {
		return err
	}
	fmt.Fprintln(out, analysis.Verdict)

	moved, err := motion.Sweep(ctx, analysis, motion.Options{})
	if err != nil {
		return err
	}
	for _, r := range moved.Summary.Ranges {
		fmt.Fprintf(out, "%s goes from %.2f to %.2f %s\n", r.Name, r.Min, r.Max, r.Unit)
	}

	document, err := report.Full(ctx, report.Results{Analysis: analysis, Motion: moved})
	if err != nil {
		return err
	}
	var pdf bytes.Buffer
	if err := document.WritePDF(ctx, &pdf); err != nil {
		return err
	}
	return os.WriteFile(path, pdf.Bytes(), 0o666)
}
