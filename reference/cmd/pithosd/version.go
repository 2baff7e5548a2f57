package main

import (
	"cmp"
	"runtime/debug"
)

// version returns the module's version, which the Go command derives from a tag or the commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" {
		return cmp.Or(info.Main.Version, "devel")
	}
	return "devel"
}
