package api

import (
	"fmt"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// Dialect is the answers on which profiles differ. Handlers read these settings
// and never ask for the name.
type Dialect struct {
	name string

	signedIn   int // status of a sign-in
	objectHead int // status of an object HEAD
	forbidden  int // status for a good token without the right

	// postMeta gives the metadata that an account or container POST leaves.
	postMeta func(old, sent store.Metadata) store.Metadata
}

var dialects = []*Dialect{
	{
		name:       "pithos",
		signedIn:   fasthttp.StatusNoContent,
		objectHead: fasthttp.StatusNoContent,
		forbidden:  fasthttp.StatusUnauthorized,
		postMeta:   func(_, sent store.Metadata) store.Metadata { return sent },
	},
}

func dialectNamed(name string) *Dialect {
	for _, d := range dialects {
		if d.name == name {
			return d
		}
	}
	return nil
}

// DialectOf returns the dialect of a profile.
func DialectOf(profile string) (*Dialect, error) {
	if d := dialectNamed(profile); d != nil {
		return d, nil
	}
	var names []string
	for _, d := range dialects {
		names = append(names, d.name)
	}
	return nil, fmt.Errorf("unknown profile %q: choose from %s", profile, strings.Join(names, ", "))
}
