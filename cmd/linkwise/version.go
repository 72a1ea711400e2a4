package main

// What --version prints.

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
)

// version returns the module's version as the go command recorded it, which for a
// build from a checkout names the commit, and then the toolchain and platform.
func version() string {
	var module string
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return fmt.Sprintf("%s, built with %s for %s/%s", cmp.Or(module, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
