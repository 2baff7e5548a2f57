package gate

import (
	"cmp"
	"runtime/debug"
)

// Version returns the module's version, or else the commit that it was built from.
func Version() string {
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

// builtFrom is set by the Makefile.
var builtFrom string
