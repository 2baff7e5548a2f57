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
	case r.other == nil:
		return s.postToAccount(options)
	default:
		s.Skip("the suite changes the metadata of no account but the first user's")
	}
	return r.do(method, options...)
}

func (r Resource) do(method string, options ...Option) *Response {
	s := r.scratch
	r.noteName()
	s.skipForRefusedName()
	leave := s.enter()
	defer leave()
	if !s.check.Serial() && s.session.leaseIsDue() {
		s.turns().Exchange(s.session.KeepLease)
	}
	return r.send(method, options...)
}

// send is Do without the guards that apply to checks. The suite's own requests use it directly.
func (r Resource) send(method string, options ...Option) *Response {
	s := r.scratch
	req := r.newRequest(method, options)
	s.noteWrites(r, req)

	response := &Response{Request: &req.Request, Format: req.format, Resource: r, Secret: s.secretIn(req), Login: req.login}
	if abandoned := s.session.Abandoned(); abandoned != nil && !req.undoing {
		response.Err = abandoned
		return response
	}
	var renewed bool
	s.turns().Exchange(func() { renewed = s.exchange(req, response) })
	if renewed {
		return r.send(method, All(options...), func(r *request) { r.retried = true })
	}
	if isRead(method) && (r.Level == AccountLevel || r.Level == ContainerLevel) {
		response.again = func() *Response { return r.Do(method, options...) }
	}
	return response
}

func isRead(method string) bool { return method == http.MethodGet || method == http.MethodHead }

// exchange sends a request, and fills in and judges the response. It returns true if the token had to be
// renewed, so that the request must be sent again.
func (s *Scratch) exchange(req *request, response *Response) (renewed bool) {
	overlapped := s.session.load.overlaps()
	if req.undoing { // Undoing has retries of its own.
		response.Response, response.Err = s.session.do(&req.Request)
	} else {
		response.Response, response.Err = s.session.doPatiently(&req.Request)
	}
	if s.session.renewToken(req, response) {
		s.record(response, req.quiet, nil, nil)
		s.noteRenewal()
		return true
	}
	s.session.noteFailure(response.Err, overlapped)
	s.noteOutcome(response)
	if !isRead(req.Method) {
		s.session.noteWrite()
	}
	if r := response.Resource; r.Level == AccountLevel && r.other == nil {
		s.session.clock.observe(response.Header.Get("Last-Modified"))
	}
	s.judge(req, response)
	return false
}

func (r Resource) newRequest(method string, options []Option) *request {
	session := r.scratch.session
	req := &request{profile: session.profile, level: r.Level, format: model.Text}
	switch storage := r.storageURL(); r.Level {
	case TopLevel:
		at := session.signInURL()
		req.Origin, req.Target, req.Header = origin(at), at.EscapedPath(), baseHeader(at)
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
		if r.other != nil {
			req.Header = req.Header.With("X-Auth-Token", r.other.token)
		}
	}
	if check := r.scratch.check; check != nil {
		req.Header = req.Header.With("User-Agent", "pithos-conformance ("+check.ID()+")")
	}
	req.Method = method
	r.askForNewest(req)
	if method != http.MethodGet && method != http.MethodHead && method != http.MethodDelete {
		req.Header = req.Header.With("Content-Length", "0")
	}
	All(options...)(req)
	if len(req.query) > 0 {
		req.Target += "?" + strings.Join(req.query, "&")
	}
	return req
}

// describedPath returns the path under which the description lists the resource, or "" for a
// sign-in that it does not cover.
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
	if req.login != nil {
		response.Operation = profile.Operation("signIn")
	}
	query, _ := url.ParseQuery(strings.Join(req.query, "&"))
	exchange := spec.Exchange{
		Method: req.Method, Path: path, Query: query, RequestHeader: req.Header.Standard(), Visitor: response.Resource.sentByNonOwner(req),
		Status: response.Status, Header: response.Header.Standard(), Body: []byte(response.Body),
	}

	var departures []spec.Departure
	var exercised []string
	switch op := response.Operation; {
	case op == nil || path == "" || errors.Is(response.Err, wire.ErrUnreachable):
	case s.session.config.RetryBudget > 0 && asksToSlowDown(response.Response):
	case response.Status == http.StatusBadRequest && response.Resource.nameRefusal() != "":
	case req.mayFail && (response.Err != nil || response.Status >= http.StatusInternalServerError):
	case response.Err != nil:
		departures = []spec.Departure{{
			Requirement: spec.StatusRequirement, Where: op.ID + ".none",
			Subject: "reply", Expected: "a whole HTTP reply", Actual: response.Err.Error(),
		}}
	default:
		_, documented := op.Response(response.Status)
		if documented || !req.allowsUndocumented(response.Status) {
			departures, exercised = profile.Judge(exchange), profile.Exercised(exchange)
		}
		// The refusal may quote the malformed input, as a list of missing hashes does.
		if req.mayFail && response.Status >= http.StatusBadRequest {
			departures = slices.DeleteFunc(departures, func(d spec.Departure) bool { return d.Requirement == spec.BodyRequirement })
		}
		if req.browsing && response.Succeeded() {
			departures = slices.DeleteFunc(departures, isAboutContent)
		}
		// A web server in front of the API may answer such a request, so the headers that every
		// reply of the API has are not required.
		if req.unspecified {
			departures = slices.DeleteFunc(departures, func(d spec.Departure) bool { return strings.HasPrefix(d.Where, spec.AnyOperation+".") })
		}
	}
	s.record(response, req.quiet, departures, exercised)
}

// isAboutContent reports whether a departure concerns the body of a reply, or a header that only
// some replies have.
func isAboutContent(d spec.Departure) bool {
	return d.Requirement == spec.BodyRequirement && !strings.HasSuffix(d.Where, ".none") ||
		d.Requirement == spec.HeaderRequirement && !strings.HasPrefix(d.Where, spec.AnyOperation+".")
}

// sentByNonOwner reports whether a request has a token that is not the resource owner's.
func (r Resource) sentByNonOwner(req *request) bool {
	owner := req.token
	if r.other != nil {
		owner = r.other.token
	}
	token, sent := req.Header.Lookup("X-Auth-Token")
	return sent && token != owner
}

// allowsUndocumented reports whether the request may get a status that the description lacks.
func (r *request) allowsUndocumented(status int) bool {
	switch {
	case !r.unspecified:
		return false
	case r.Pause == nil:
		return status < http.StatusInternalServerError
	case r.Pause.Then == wire.Listen: // The request is valid so far, and its first reply may be a 100.
		return status < http.StatusOK
	default: // A client that has hung up may get any reply, for example from a proxy.
		return true
	}
}
