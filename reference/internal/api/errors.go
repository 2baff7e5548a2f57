package api

import (
	"errors"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/store"
)

var (
	errBadRequest      = errors.New("bad request")
	errNoToken         = errors.New("no X-Auth-Token header: sign in first")
	errForbidden       = errors.New("not allowed")
	errNoRoute         = errors.New("no such path")
	errMethod          = errors.New("method not allowed")
	errMissingHeader   = errors.New("missing header")
	errPrecondition    = errors.New("precondition failed")
	errRange           = errors.New("range not satisfiable")
	errHeadersTooLarge = errors.New("the request line and headers are too large")
)

var statuses = []struct {
	err    error
	status int
}{
	{errBadRequest, fasthttp.StatusBadRequest},
	{store.ErrBadName, fasthttp.StatusBadRequest},
	{errNoToken, fasthttp.StatusUnauthorized},
	{auth.ErrRefused, fasthttp.StatusUnauthorized},
	{auth.ErrUnknownToken, fasthttp.StatusUnauthorized},
	{auth.ErrExpiredToken, fasthttp.StatusUnauthorized},
	{errNoRoute, fasthttp.StatusNotFound},
	{store.ErrNoContainer, fasthttp.StatusNotFound},
	{store.ErrNoObject, fasthttp.StatusNotFound},
	{errMethod, fasthttp.StatusMethodNotAllowed},
	{store.ErrNotEmpty, fasthttp.StatusConflict},
	{errMissingHeader, fasthttp.StatusLengthRequired},
	{errPrecondition, fasthttp.StatusPreconditionFailed},
	{errRange, fasthttp.StatusRequestedRangeNotSatisfiable},
	{store.ErrBadUpdate, fasthttp.StatusRequestedRangeNotSatisfiable},
	{store.ErrChecksum, fasthttp.StatusUnprocessableEntity},
	{errHeadersTooLarge, fasthttp.StatusRequestHeaderFieldsTooLarge},
}

// explain returns the status and the text that answer err. What went wrong
// inside the server is for its log, not for the client.
func (d *Dialect) explain(err error) (status int, text string) {
	if errors.Is(err, errForbidden) {
		return d.forbidden, err.Error()
	}
	for _, row := range statuses {
		if errors.Is(err, row.err) {
			return row.status, err.Error()
		}
	}
	return fasthttp.StatusServiceUnavailable, "internal error: the server's log has the cause"
}

// headerError is an error whose reply carries a header.
type headerError struct {
	error
	name, value string
}

func (e headerError) Unwrap() error { return e.error }

func withHeader(err error, name, value string) error { return headerError{err, name, value} }

func (c *call) refuse(err error) {
	status, text := c.dialect.explain(err)
	c.discardReply()
	c.expectMore(c.hasBody() || errors.Is(err, errHeadersTooLarge))

	if extra, ok := errors.AsType[headerError](err); ok {
		c.set(extra.name, extra.value)
	}
	if status == fasthttp.StatusUnauthorized {
		c.set("WWW-Authenticate", `Token realm="pithos"`)
	}
	c.set("Content-Type", "text/plain; charset=utf-8")
	c.set("X-Content-Type-Options", "nosniff") // the text quotes the request
	c.http.SetStatusCode(status)
	c.http.SetBodyString(text + "\n")
}
