package target

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// Do sends one request, and judges its reply against the description.
func (r Resource) Do(method string, options ...Option) *Response {
	switch s := r.scratch; {
	case r.Level != AccountLevel || method != http.MethodPost:
	case r.home == nil:
		return s.postToAccount(options)
	default:
		s.Skip("the suite changes the metadata of no account but the first user's")
	}
	return r.do(method, options...)
}

func (r Resource) do(method string, options ...Option) *Response {
	s := r.scratch
	leave := s.enter()
	defer leave()
	if !s.check.Alone() {
		s.session.KeepLease()
	}
	return r.send(method, options...)
}

// send is Do for the scratch space's own requests.
func (r Resource) send(method string, options ...Option) *Response {
	s := r.scratch
	req := r.newRequest(method, options)
	s.noteWrites(r, req)

	response := &Response{Request: &req.Request, Format: req.format, Resource: r, Secret: s.secretIn(req)}
	if lost := s.session.Lost(); lost != nil && !req.undoing {
		response.Err = lost
		return response
	}
	response.Response, response.Err = s.session.do(&req.Request)
	if s.session.renewed(req, response) {
		s.record(response, req.quiet, nil, nil)
		s.noteRenewal()
		return r.send(method, All(options...), func(r *request) { r.second = true })
	}
	s.session.noteFailure(response.Err)
	s.noteOutcome(response)
	if isRead := method == http.MethodGet || method == http.MethodHead; !isRead {
		s.session.noteWrite()
	} else if r.Level == AccountLevel || r.Level == ContainerLevel {
		response.again = func() *Response { return r.Do(method, options...) }
	}
	if r.Level == AccountLevel && r.home == nil {
		s.session.clock.observe(response.Header.Get("Last-Modified"))
	}
	s.judge(req, response)
	return response
}

func (r Resource) newRequest(method string, options []Option) *request {
	session := r.scratch.session
	req := &request{profile: session.profile, level: r.Level, format: model.Text}
	switch storage := r.storageURL(); r.Level {
	case TopLevel:
		req.Origin, req.Target = origin(session.signInURL), session.signInURL.EscapedPath()
		req.Header = baseHeader(session.signInURL)
	case BesideLevel:
		req.Origin, req.Target, req.Header = origin(storage), beside(storage)+r.path, baseHeader(storage)
	case PublicLevel:
		req.Origin, req.Target, req.Header = origin(storage), storage.EscapedPath(), baseHeader(storage)
		if storage.RawQuery != "" {
			req.query = []string{storage.RawQuery}
		}
	default:
		req.Origin, req.Target = origin(storage), strings.TrimSuffix(storage.EscapedPath(), "/")+r.path
		req.token = session.currentToken()
		req.Header = baseHeader(storage).With("X-Auth-Token", req.token)
		if r.home != nil {
			req.Header = req.Header.With("X-Auth-Token", r.home.token)
		}
	}
	if check := r.scratch.check; check != nil {
		req.Header = req.Header.With("User-Agent", "pithos-conformance ("+check.ID()+")")
	}
	req.Method = method
	if method != http.MethodGet && method != http.MethodHead && method != http.MethodDelete {
		req.Header = req.Header.With("Content-Length", "0")
	}
	All(options...)(req)
	if len(req.query) > 0 {
		req.Target += "?" + strings.Join(req.query, "&")
	}
	return req
}

// describedPath is the resource's path in the description's terms, or "" for a
// sign-in that the description does not cover.
func (r Resource) describedPath() string {
	switch session := r.scratch.session; {
	case r.Level == BesideLevel:
		return spec.Beside + r.path
	case r.Level == PublicLevel:
		return spec.Beside + "/public/id"
	case r.Level != TopLevel:
		return "/account" + r.path
	case session.signsInAsDescribed():
		return session.describedSignIn()
	}
	return ""
}

func (s *Scratch) judge(req *request, response *Response) {
	profile, path := s.session.profile, response.Resource.describedPath()
	response.Operation = profile.Find(req.Method, cmp.Or(path, s.session.describedSignIn()))
	query, _ := url.ParseQuery(strings.Join(req.query, "&"))
	exchange := spec.Exchange{
		Method: req.Method, Path: path, Query: query, RequestHeader: req.Header.Standard(), Visitor: response.Resource.visitedBy(req),
		Status: response.Status, Header: response.Header.Standard(), Body: []byte(response.Body),
	}

	var departures []spec.Departure
	var exercised []string
	switch op := response.Operation; {
	case op == nil || path == "" || errors.Is(response.Err, wire.ErrUnreachable):
	case req.doomed && (response.Err != nil || response.Status >= http.StatusInternalServerError):
	case response.Err != nil:
		departures = []spec.Departure{{
			Requirement: spec.StatusRequirement, Where: op.ID + ".none",
			Subject: "reply", Expected: "a whole HTTP reply", Actual: response.Err.Error(),
		}}
	default:
		_, documented := op.Response(response.Status)
		if documented || !req.excuses(response.Status) {
			departures, exercised = profile.Judge(exchange), profile.Exercised(exchange)
		}
		if req.unspecified { // a web server in front may answer it, and knows nothing of the API's own headers
			departures = slices.DeleteFunc(departures, func(d spec.Departure) bool { return strings.HasPrefix(d.Where, spec.AnyOperation+".") })
		}
	}
	s.record(response, req.quiet, departures, exercised)
}

// visitedBy reports whether a request has a token other than that of the resource's owner.
func (r Resource) visitedBy(req *request) bool {
	owner := req.token
	if r.home != nil {
		owner = r.home.token
	}
	token, sent := req.Header.Lookup("X-Auth-Token")
	return sent && token != owner
}

// excuses reports whether a status may answer the request though the description lacks it.
func (r *request) excuses(status int) bool {
	switch {
	case !r.unspecified:
		return false
	case r.Pause == nil:
		return status < http.StatusInternalServerError
	case r.Pause.Then == wire.Listen: // the request is valid as far as it goes, and its first reply may be a 100
		return status < http.StatusOK
	default: // a client that has hung up is owed nothing, and may hear from a proxy
		return true
	}
}
