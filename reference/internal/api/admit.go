package api

import (
	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/exchange"
)

// dispatch runs the request's handler.
func (r *Request) dispatch() (err error) {
	defer exchange.RecoverTo(&err)
	route, err := r.admit()
	if err != nil {
		return err
	}
	return route.Handle(r)
}

// precheck returns any refusal that can be decided before the request's body is sent.
func (r *Request) precheck() (err error) {
	defer exchange.RecoverTo(&err)
	route, err := r.admit()
	if err != nil || !r.writesOneObject(route) {
		return err
	}
	w, err := r.ReadWrite(r.Path)
	if err != nil {
		return err
	}
	if route.Creates == "" { // The body is the object's data.
		w.DeclaredSize = r.ContentLength()
	}
	return r.Store().Precheck(r.Ctx, r.Path, w.PutOptions)
}

// admit reads the path, chooses the route, and lets the caller in.
func (r *Request) admit() (*Route, error) {
	if err := r.resolvePath(); err != nil {
		for _, reword := range r.dialect.refusePath {
			err = reword(r, err)
		}
		return nil, err
	}
	if r.HasIrregularName() && !r.dialect.RawMetadata {
		return nil, BadRequest("a header's name must be ASCII, without separators or control characters")
	}
	for _, prepare := range r.dialect.prepare {
		if err := prepare(r); err != nil {
			return nil, err
		}
	}
	credential := r.presentedCredential()
	if credential != nil {
		r.DropParams(credential.Ignores...)
	}
	route := r.chooseRoute(credential != nil)
	r.route = route
	if err := r.authorize(route.Needs, credential); err != nil {
		return nil, err
	}
	if err := r.checkRequestSize(); err != nil {
		return nil, err
	}
	for _, check := range r.dialect.check {
		if err := check(r); err != nil {
			return nil, err
		}
	}
	if r.writesOneObject(route) {
		return route, r.checkPut()
	}
	return route, nil
}

func (r *Request) presentedCredential() *Credential {
	for _, credential := range r.dialect.credentials {
		if credential.Presented(r) {
			return credential
		}
	}
	return nil
}

func (r *Request) authorize(needs access.Right, credential *Credential) error {
	switch {
	case needs == NoToken:
		return nil
	case credential != nil:
		return credential.Accept(r)
	}
	if err := r.Identify(); err != nil {
		return err
	}
	if err := r.Caller.EnterAccount(r.Path.Account); err != nil || needs == PerItem {
		return err
	}
	return r.Caller.Admit(r.Path, needs)
}

// Identify finds out who holds the request's tokens. Only the handler of a [NoToken] route needs to call it.
func (r *Request) Identify() error {
	r.Caller.Referer = r.Header("Referer")
	return r.Caller.Identify(r.Authority(), r.Token(), r.Header("X-Service-Token"))
}

// writesOneObject reports whether the route is a PUT of the object in the URL.
func (r *Request) writesOneObject(route *Route) bool {
	return route.Method == "PUT" && route.Needs == access.Write && r.Path.Object != ""
}

// checkPut refuses a PUT of which some part would have to be ignored.
func (r *Request) checkPut() error {
	if r.Sent("Content-Range") { // Ignoring it would replace the object with a piece of itself.
		return BadRequest("a PUT replaces the whole object; send Content-Range with POST")
	}
	var kind string
	for _, route := range r.routes.byMethod["PUT"] {
		if route.Creates == "" || route.Creates == kind || !route.When(r) {
			continue
		}
		if kind != "" {
			return BadRequest("a PUT cannot be both %s and %s", kind, route.Creates)
		}
		kind = route.Creates
	}
	return nil
}
