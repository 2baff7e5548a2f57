package api

import (
	"errors"
	"fmt"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/store"
)

var (
	errBadRequest      = errors.New("bad request")
	errBadReference    = errors.New("bad reference") // to another container or object
	errTransferCoding  = errors.New("the Transfer-Encoding can only be chunked, sent once, in HTTP/1.1")
	errNoCredentials   = errors.New("sign in with the X-Auth-User and X-Auth-Key headers")
	errNoToken         = fmt.Errorf("%w: no X-Auth-Token header: sign in first", store.ErrDenied)
	errSignature       = fmt.Errorf("%w: the signature does not cover this request", store.ErrDenied)
	errWithdrawn       = fmt.Errorf("%w: a right was withdrawn during the request", store.ErrDenied)
	errOrigin          = errors.New("the container does not allow this origin or method")
	errNoRoute         = errors.New("no such path")
	errMethod          = errors.New("method not allowed")
	errNotAcceptable   = errors.New("not acceptable")
	errStalled         = errors.New("the request stalled")
	errMissingHeader   = errors.New("missing header")
	errPrecondition    = errors.New("precondition failed")
	errTooLarge        = errors.New("too large")
	errRange           = errors.New("range not satisfiable")
	errHeadersTooLarge = errors.New("the request line and headers are too large")
)

type statusRow struct {
	err    error
	status int
}

var statuses = []statusRow{
	{errBadRequest, fasthttp.StatusBadRequest},
	{errBadReference, fasthttp.StatusBadRequest},
	{errTransferCoding, fasthttp.StatusBadRequest},
	{errNoCredentials, fasthttp.StatusBadRequest},
	{acl.ErrInvalid, fasthttp.StatusBadRequest},
	{store.ErrBadName, fasthttp.StatusBadRequest},
	{store.ErrNotText, fasthttp.StatusBadRequest},
	{store.ErrBadHashmap, fasthttp.StatusBadRequest},
	{errNoToken, fasthttp.StatusUnauthorized},
	{errSignature, fasthttp.StatusUnauthorized},
	{errOrigin, fasthttp.StatusUnauthorized},
	{auth.ErrRefused, fasthttp.StatusUnauthorized},
	{auth.ErrUnknownToken, fasthttp.StatusUnauthorized},
	{auth.ErrExpiredToken, fasthttp.StatusUnauthorized},
	{store.ErrDenied, fasthttp.StatusForbidden},
	{errNoRoute, fasthttp.StatusNotFound},
	{errNotPublic, fasthttp.StatusNotFound},
	{store.ErrNoContainer, fasthttp.StatusNotFound},
	{store.ErrNoObject, fasthttp.StatusNotFound},
	{errMethod, fasthttp.StatusMethodNotAllowed},
	{errNotAcceptable, fasthttp.StatusNotAcceptable},
	{errStalled, fasthttp.StatusRequestTimeout},
	{store.ErrNotEmpty, fasthttp.StatusConflict},
	{store.ErrNameTaken, fasthttp.StatusConflict},
	{store.ErrNoOwnData, fasthttp.StatusConflict},
	{store.ErrBadLink, fasthttp.StatusConflict},
	{store.ErrBadSegment, fasthttp.StatusConflict},
	{errMissingHeader, fasthttp.StatusLengthRequired},
	{errPrecondition, fasthttp.StatusPreconditionFailed},
	{store.ErrNoArchive, fasthttp.StatusPreconditionFailed},
	{errTooLarge, fasthttp.StatusRequestEntityTooLarge},
	{store.ErrQuota, fasthttp.StatusRequestEntityTooLarge},
	{store.ErrTooLarge, fasthttp.StatusRequestEntityTooLarge},
	{errRange, fasthttp.StatusRequestedRangeNotSatisfiable},
	{store.ErrBadUpdate, fasthttp.StatusRequestedRangeNotSatisfiable},
	{store.ErrChecksum, fasthttp.StatusUnprocessableEntity},
	{errHeadersTooLarge, fasthttp.StatusRequestHeaderFieldsTooLarge},
	{store.ErrReadOnly, fasthttp.StatusServiceUnavailable},
	{store.ErrFull, fasthttp.StatusInsufficientStorage},
}

// explain returns the status and the text that answer err. What went wrong
// inside the server is for its log, not for the client.
func (d *Dialect) explain(err error) (status int, text string) {
	for _, table := range [][]statusRow{d.statuses, statuses} {
		for _, row := range table {
			if errors.Is(err, row.err) {
				return row.status, err.Error()
			}
		}
	}
	return fasthttp.StatusServiceUnavailable, "internal error: the server's log has the cause"
}

func isMissing(err error) bool {
	return errors.Is(err, store.ErrNoObject) || errors.Is(err, store.ErrNoContainer)
}

func statusLine(status int) string { return fmt.Sprint(status, " ", fasthttp.StatusMessage(status)) }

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

	for extra, ok := errors.AsType[headerError](err); ok; extra, ok = errors.AsType[headerError](extra.error) {
		c.setIfAny(extra.name, extra.value)
	}
	if target, ok := errors.AsType[*store.TargetError](err); ok {
		c.set("Content-Location", c.pathOf(target.At))
	}
	if status == fasthttp.StatusUnauthorized {
		c.set("WWW-Authenticate", c.challenge())
	}
	c.set("Content-Type", "text/plain; charset=utf-8")
	c.set("X-Content-Type-Options", "nosniff") // the text quotes the request
	c.http.SetStatusCode(status)
	c.http.SetBodyString(text + "\n")
}
