package main

import (
	"cmp"
	"runtime/debug"
)

// version is the module's, which the Go command takes from a tag or makes from the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" {
		return cmp.Or(info.Main.Version, "devel")
	}
	return "devel"
}
