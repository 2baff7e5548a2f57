package main

import (
	"cmp"
	"runtime/debug"
)

// release is set by `make dist`.
var release string

// version returns the release, or else the module's version, which the Go command derives from a tag or the commit.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "(devel)" {
		return cmp.Or(info.Main.Version, "devel")
	}
	return "devel"
}
