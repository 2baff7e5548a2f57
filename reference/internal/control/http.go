package control

import (
	_ "embed" // for the description
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"time"

	"github.com/pithos-api/pithos/reference/internal/jsonlist"
	"github.com/pithos-api/pithos/reference/internal/quirks"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// Description is the OpenAPI document of Handler.
//
//go:embed openapi.yaml
var Description []byte

// maxBody bounds every request but a seed.
const maxBody = 64 << 10

// Handler serves the panel under /control/. No web page may use it, or any page that the
// user visits could wipe their server.
func (p *Panel) Handler(publicURL *url.URL) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("POST /control/reset", action(func(r *http.Request) error { return p.Reset(r.Context()) }))
	mux.Handle("POST /control/seed", action(p.postSeed))
	mux.Handle("GET /control/clock", query(func(*http.Request) (clockReading, error) { return clockReading{p.Clock.Now().UTC()}, nil }))
	mux.Handle("POST /control/clock", query(p.postClock))
	mux.Handle("GET /control/faults", query(p.getFaults))
	mux.Handle("POST /control/faults", query(p.postFault))
	mux.Handle("DELETE /control/faults", action(func(*http.Request) error { p.DropFaults(); return nil }))
	mux.Handle("GET /control/quirks", query(p.getQuirks))
	mux.Handle("PUT /control/quirks", query(p.putQuirks))
	mux.Handle("DELETE /control/quirks", action(func(*http.Request) error { return p.Quirks.Set(quirks.Settings{}) }))
	mux.Handle("GET /control/quirks/known", query(func(*http.Request) ([]quirks.Quirk, error) { return quirks.List(), nil }))
	mux.Handle("GET /control/requests", query(func(*http.Request) ([]Request, error) { return p.Requests(), nil }))
	mux.Handle("DELETE /control/requests", action(func(*http.Request) error { p.DropRequests(); return nil }))

	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Origin") != "" {
			http.Error(w, "the controls take no request from a web page", http.StatusForbidden)
			return
		}
		if isDNSRebinding(r, publicURL) {
			http.Error(w, "from this machine, ask for the controls by its address, localhost or --public-url", http.StatusForbidden)
			return
		}
		mux.ServeHTTP(w, r)
	})
}

// isDNSRebinding reports whether a request came over loopback with a foreign Host. A
// web page can do that by pointing its own domain here, and its GET then has no Origin.
func isDNSRebinding(r *http.Request, publicURL *url.URL) bool {
	client, _ := netip.ParseAddrPort(r.RemoteAddr)
	host := (&url.URL{Host: r.Host}).Hostname()
	_, notAddress := netip.ParseAddr(host)
	return client.Addr().IsLoopback() && notAddress != nil && host != "localhost" && (publicURL == nil || host != publicURL.Hostname())
}

// action returns the handler of a control that answers 204.
func action(do func(*http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := do(r); err != nil {
			refuse(w, err)
			return
		}
		w.WriteHeader(http.StatusNoContent)
	}
}

// query returns the handler of a control that answers with JSON.
func query[T any](ask func(*http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		answer, err := ask(r)
		if err != nil {
			refuse(w, err)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(answer) // This fails only if the client has gone.
	}
}

func refuse(w http.ResponseWriter, err error) {
	status := http.StatusServiceUnavailable
	switch {
	case errors.Is(err, errInvalid) || errors.Is(err, store.ErrBadName) || errors.Is(err, store.ErrNameEncoding):
		status = http.StatusBadRequest
	case errors.Is(err, store.ErrNotEmpty) || errors.Is(err, store.ErrNameTaken) || errors.Is(err, store.ErrQuota):
		status = http.StatusConflict
	}
	http.Error(w, err.Error(), status)
}

// decode refuses a field that it does not know, which is most likely misspelt.
func decode[T any](r *http.Request) (body T, _ error) {
	decoder := json.NewDecoder(http.MaxBytesReader(nil, r.Body, maxBody))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&body)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return body, fmt.Errorf("%w body: it has over %d bytes", errInvalid, maxBody)
	} else if err != nil {
		return body, fmt.Errorf("%w body: %w", errInvalid, jsonlist.Explain(err))
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return body, fmt.Errorf("%w body: more follows its one value", errInvalid)
	}
	return body, nil
}

// seconds is a duration in JSON.
type seconds float64

func (s seconds) duration() time.Duration {
	return time.Duration(min(max(float64(s), -1), 2*maxAhead.Seconds()) * float64(time.Second))
}

type clockReading struct {
	Now time.Time `json:"now"`
}

func (p *Panel) postClock(r *http.Request) (clockReading, error) {
	body, err := decode[struct {
		Advance seconds `json:"advance_seconds"`
	}](r)
	if err == nil {
		err = p.Advance(r.Context(), body.Advance.duration())
	}
	return clockReading{p.Clock.Now().UTC()}, err
}

type faultBody struct {
	Fault
	DelaySeconds seconds `json:"delay_seconds,omitempty"`
}

type plannedBody struct {
	ID    int       `json:"id"`
	Fired int       `json:"fired"`
	Fault faultBody `json:"fault"`
}

func (p *Panel) postFault(r *http.Request) (planned plannedBody, err error) {
	planned.Fault, err = decode[faultBody](r)
	if err != nil {
		return planned, err
	}
	planned.Fault.Delay = planned.Fault.DelaySeconds.duration()
	planned.ID, err = p.Plan(planned.Fault.Fault)
	return planned, err
}

func (p *Panel) getFaults(*http.Request) ([]plannedBody, error) {
	list := []plannedBody{}
	for _, f := range p.Faults() {
		list = append(list, plannedBody{f.ID, f.Fired, faultBody{f.Fault, seconds(f.Delay.Seconds())}})
	}
	return list, nil
}
