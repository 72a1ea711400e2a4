package main

// Which variants of which files the compare command takes, and their names.

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"linkwise/mechanisms"
	"linkwise/mobility/compare"
)

// candidates returns a column for each chosen variant of each file. A fault of
// the file is an error, but one that comes only with --set is the column's.
func (t *terminal) candidates(ctx context.Context, paths []string, c *comparison) (all []compare.Candidate, err error) {
	overrides, err := c.overrides()
	if err != nil {
		return nil, err
	}
	labels := fileLabels(paths)
	files := map[string]*mechanisms.File{} // standard input can be read only once
	for i, path := range paths {
		if files[path] == nil {
			if files[path], err = t.open(ctx, path); err != nil {
				return nil, err
			}
		}
		file, variants := files[path], c.variants
		if len(variants) == 0 {
			if variants = file.Variants(); len(paths) > 1 && !c.allVariants {
				variants = variants[:1]
			}
		}
		for k, variant := range variants {
			if slices.Contains(variants[:k], variant) {
				return nil, fmt.Errorf("--variant %s is given twice; name each once", variant)
			}
			column := compare.Candidate{Name: variant}
			if len(paths) > 1 && len(variants) == 1 && variant == file.Variants()[0] && !c.allVariants {
				column.Name = labels[i]
			} else if len(paths) > 1 {
				column.Name = labels[i] + ": " + variant
			}
			if column.Mechanism, column.Err = file.Mechanism(variant, overrides...); column.Err != nil {
				if _, err := file.Mechanism(variant); err != nil {
					return nil, err
				}
			} else {
				t.warn(column.Mechanism.Warnings()...)
			}
			all = append(all, column)
		}
	}
	return all, nil
}

// fileLabels returns a different name for each FILE: its stem if no other has
// that, or else the whole argument, numbered if it is repeated.
func fileLabels(paths []string) []string {
	stems, count := make([]string, len(paths)), map[string]int{}
	for i, path := range paths {
		base := filepath.Base(strings.TrimPrefix(path, catalogPrefix))
		if stems[i] = strings.TrimSuffix(base, filepath.Ext(base)); path == "-" {
			stems[i] = "stdin"
		}
		count[stems[i]]++
	}
	labels, taken := make([]string, len(paths)), map[string]bool{}
	for i, path := range paths {
		if count[stems[i]] == 1 && stems[i] != "" {
			path = stems[i]
		}
		labels[i] = path
		for n := 2; taken[labels[i]]; n++ {
			labels[i] = fmt.Sprintf("%s (%d)", path, n)
		}
		taken[labels[i]] = true
	}
	return labels
}
