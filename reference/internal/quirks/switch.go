package quirks

import (
	"log/slog"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
)

// Switch turns the quirks of one server on and off. It is safe for concurrent use.
type Switch struct {
	initial Settings
	current atomic.Pointer[state]

	// These are set by NewServer.
	api      api.Options
	observer observer
}

// state is one choice of quirks, with all that they remember. A new choice starts afresh.
type state struct {
	Settings
	dice     *dice
	replicas *replicas
	limiter  *limiter
}

// NewSwitch returns a switch that starts with the given settings.
func NewSwitch(initial Settings) (*Switch, error) {
	initial, err := initial.resolve()
	if err != nil {
		return nil, err
	}
	s := &Switch{initial: initial}
	s.Reset()
	return s, nil
}

// Set replaces the settings. Whatever lagged is up to date at once, and the rate limits start anew.
func (s *Switch) Set(settings Settings) error {
	settings, err := settings.resolve()
	if err == nil {
		s.start(settings)
	}
	return err
}

// Reset is Set with the settings that the switch started with.
func (s *Switch) Reset() { s.start(s.initial) }

func (s *Switch) start(settings Settings) {
	dice := newDice(settings.Seed)
	s.current.Store(&state{Settings: settings, dice: dice, replicas: newReplicas(settings.Lag, dice), limiter: newLimiter(settings.Rate)})
}

// Settings returns the present settings, with the defaults filled in and without groups.
func (s *Switch) Settings() Settings {
	settings := s.current.Load().Settings
	settings.Names = slices.Clone(settings.Names)
	return settings
}

// NewServer is [api.NewServer] with the quirks, which come after all other middleware. It may be
// called only once.
func (s *Switch) NewServer(opts api.Options) *exchange.Server {
	quiet := opts
	quiet.Middleware, quiet.Logger = nil, slog.New(slog.DiscardHandler)
	s.api = opts
	s.observer = observer{opts.Authority, sync.OnceValue(func() *exchange.Server { return api.NewServer(quiet) })}

	opts.Middleware = append(slices.Clone(opts.Middleware), s.intercept)
	server := api.NewServer(opts)
	small := sync.OnceValue(func() *exchange.Server { return api.NewServer(withSmallLimits(opts)) })
	server.Divert(func(path string) *exchange.Server {
		if on := s.current.Load(); len(on.Names) > 0 && on.has(SmallLimits, s.locate(path).dialect) {
			return small()
		}
		return nil
	})
	return server
}

// layers are the quirks that wrap a request, from the outermost in.
var layers = []struct {
	quirk Name
	wrap  func(r *request, next func())
}{
	{OtherSpellings, respell},
	{RateLimit498, limitLikeSwift},
	{RateLimit429, limitLikeAGateway},
	{OtherStatuses, changeStatus},
	{ShortPages, shortenPage},
	{LaggingListings, lagListings},
	{StaleReads, readStale},
}

func (s *Switch) intercept(x exchange.Exchange, next func(exchange.Exchange)) {
	on := s.current.Load()
	if len(on.Names) == 0 {
		next(x)
		return
	}
	r := &request{Exchange: x, location: s.locate(x.RawPath()), state: on, observer: s.observer, now: s.api.Now}
	all := s.api.Dialects.All
	r.rules = &all[slices.IndexFunc(all, func(d api.Dialect) bool { return d.Name == r.dialect })].Rules
	serve := func() { next(x) }
	for _, layer := range slices.Backward(layers) {
		if inner := serve; on.has(layer.quirk, r.dialect) {
			serve = func() { layer.wrap(r, inner) }
		}
	}
	serve()
}
