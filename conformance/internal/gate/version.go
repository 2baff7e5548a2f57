package gate

import (
	"cmp"
	"runtime/debug"
)

// Version returns the release, or the module's version, or else the commit that it was built from.
func Version() string {
	if release != "" {
		return release
	}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return "devel"
	}
	for _, module := range append(info.Deps, &info.Main) {
		if module.Path == "github.com/pithos-api/pithos" && module.Version != "(devel)" && module.Version != "" {
			return module.Version
		}
	}
	return cmp.Or(builtFrom, "devel")
}

// release is set by `make dist`, and builtFrom by `make build`.
var release, builtFrom string
