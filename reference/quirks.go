package reference

import (
	"time"

	"github.com/pithos-api/pithos/reference/internal/quirks"
)

// Quirks choose the ways in which a server is awkward.
type Quirks struct {
	// Names are those of [KnownQuirks], or the groups "legal" and "all".
	Names []string

	// Seed decides every choice that the quirks make.
	Seed uint64

	// Lag is the longest that a listing or an object stays out of date. The default is five seconds.
	Lag time.Duration

	// Rate is how many requests a second each rate limit allows. The default is 20.
	Rate int
}

func (q Quirks) settings() quirks.Settings {
	settings := quirks.Settings{Seed: q.Seed, Lag: q.Lag, Rate: q.Rate}
	for _, name := range q.Names {
		settings.Names = append(settings.Names, quirks.Name(name))
	}
	return settings
}

// Quirk describes one way in which a server can be awkward.
type Quirk struct {
	// Effect is what a client sees, and SeenOn is a real server that behaves so.
	Name, Effect, SeenOn string

	// Dialects are those in which the quirk acts. Legal says that their profiles allow it.
	Dialects []string
	Legal    bool
}

// KnownQuirks returns every quirk.
func KnownQuirks() (known []Quirk) {
	for _, q := range quirks.List() {
		known = append(known, Quirk{Name: string(q.Name), Effect: q.Effect, SeenOn: q.SeenOn, Dialects: q.Dialects, Legal: q.Legal})
	}
	return known
}
