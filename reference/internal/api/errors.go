package api

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// ErrAnswered ends a handler whose reply is already written, such as a 304. It is not a refusal.
var ErrAnswered = errors.New("the request has been answered")

// The core's own refusals.
var (
	ErrBadReference  = errors.New("bad reference") // A header names a container or an object wrongly.
	ErrNotAcceptable = errors.New("not acceptable")
	ErrNoRoute       = errors.New("no such path: the API is under /v1/")

	ErrMethod = errors.New("method not allowed")
)

// BadRequest returns an error that is answered with 400.
func BadRequest(format string, args ...any) error {
	return fmt.Errorf("%w: %w", exchange.ErrBadRequest, fmt.Errorf(format, args...))
}

// TooLarge returns an error that is answered with 413.
func TooLarge(format string, args ...any) error {
	return fmt.Errorf("%w: %w", exchange.ErrTooLarge, fmt.Errorf(format, args...))
}

// Status says which status answers an error, and any error that wraps it.
type Status struct {
	Err  error
	Code int
}

// coreStatuses has every error of the store that is not peculiar to one operation, since
// all dialects share the store. The first match wins.
var coreStatuses = []Status{
	{exchange.ErrBadRequest, http.StatusBadRequest},
	{exchange.ErrTransferCoding, http.StatusBadRequest},
	{ErrBadReference, http.StatusBadRequest},
	{acl.ErrInvalid, http.StatusBadRequest},
	{store.ErrBadName, http.StatusBadRequest},
	{store.ErrNameEncoding, http.StatusBadRequest},
	{store.ErrVersioningAndArchive, http.StatusBadRequest},
	{access.ErrNoToken, http.StatusUnauthorized},
	{access.ErrSignature, http.StatusUnauthorized},
	{auth.ErrUnknownToken, http.StatusUnauthorized},
	{auth.ErrExpiredToken, http.StatusUnauthorized},
	{auth.ErrRevokedToken, http.StatusUnauthorized},
	{auth.ErrUnscoped, http.StatusUnauthorized},
	{store.ErrDenied, http.StatusForbidden},
	{ErrNoRoute, http.StatusNotFound},
	{store.ErrNoContainer, http.StatusNotFound},
	{store.ErrNoObject, http.StatusNotFound},
	{ErrMethod, http.StatusMethodNotAllowed},
	{ErrNotAcceptable, http.StatusNotAcceptable},
	{exchange.ErrStalled, http.StatusRequestTimeout},
	{store.ErrNotEmpty, http.StatusConflict},
	{store.ErrNameTaken, http.StatusConflict},
	{store.ErrOtherPolicy, http.StatusConflict},
	{store.ErrNoOwnData, http.StatusConflict},
	{store.ErrBadLink, http.StatusConflict},
	{store.ErrBadSegment, http.StatusConflict},
	{exchange.ErrMissingHeader, http.StatusLengthRequired},
	{precondition.ErrFailed, http.StatusPreconditionFailed},
	{store.ErrNoArchive, http.StatusPreconditionFailed},
	{exchange.ErrTooLarge, http.StatusRequestEntityTooLarge},
	{store.ErrQuota, http.StatusRequestEntityTooLarge},
	{store.ErrTooLarge, http.StatusRequestEntityTooLarge},
	{byterange.ErrUnsatisfiable, http.StatusRequestedRangeNotSatisfiable},
	{store.ErrChecksum, http.StatusUnprocessableEntity},
	{exchange.ErrHeadersTooLarge, http.StatusRequestHeaderFieldsTooLarge},
	{store.ErrUnavailable, http.StatusServiceUnavailable},
	{store.ErrReadOnly, http.StatusServiceUnavailable},
	{store.ErrFull, http.StatusInsufficientStorage},
}

// Explain returns the status and the text that answer err. The cause of a failure
// inside the server goes to its log, and not to the client.
func (r *Request) Explain(err error) (status int, text string) {
	for _, row := range r.dialect.statuses {
		if errors.Is(err, row.Err) {
			return row.Code, err.Error()
		}
	}
	return http.StatusServiceUnavailable, "internal error: the server's log has the cause"
}

// IsMissing reports whether err says that an object or its container does not exist.
func IsMissing(err error) bool {
	return errors.Is(err, store.ErrNoObject) || errors.Is(err, store.ErrNoContainer)
}

// WithHeader returns err with a header for its reply. An empty value is left out.
func WithHeader(err error, name, value string) error { return headerError{err, name, value} }

type headerError struct {
	error
	name, value string
}

func (e headerError) Unwrap() error { return e.error }

// ObjectError is the refusal of a read by its conditions or its range.
type ObjectError struct {
	error
	Object *store.Resolved
}

func (e ObjectError) Unwrap() error { return e.error }

// refuse replaces whatever the handler has written with the answer to err.
func (r *Request) refuse(err error) {
	status, text := r.Explain(err)
	r.DiscardReply()
	r.DrainBeforeClose(r.HasBody() || errors.Is(err, exchange.ErrHeadersTooLarge))

	if target, ok := errors.AsType[*store.TargetError](err); ok {
		r.Set("Content-Location", r.URLPathOf(target.At))
	}
	if status == http.StatusUnauthorized {
		r.Set("WWW-Authenticate", r.Challenge())
	}
	for header, ok := errors.AsType[headerError](err); ok; header, ok = errors.AsType[headerError](header.error) {
		r.SetIfAny(header.name, header.value)
	}
	r.SetStatus(status)
	r.SetPlainText(text + "\n")
	if r.writeRefusal != nil {
		r.writeRefusal(r, status, text)
		return
	}
	for _, write := range r.dialect.writeRefusal {
		write(r, status, text, err)
	}
}
