package api

import (
	"errors"
	"net/http"
	"time"

	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

var errNotWildcard = SayingPlainly(BadRequest("on a write, If-None-Match can only be *"), "If-None-Match only supports *")

func (r *Request) conditions() precondition.Headers {
	return precondition.Headers{
		IfMatch: r.Header("If-Match"), IfNoneMatch: r.Header("If-None-Match"),
		IfModifiedSince: r.Header("If-Modified-Since"), IfUnmodifiedSince: r.Header("If-Unmodified-Since"),
	}
}

// CheckConditions evaluates the conditional headers of a read. If the reply is a 304,
// it writes that and returns [ErrAnswered].
func (r *Request) CheckConditions(etag string, modified time.Time) error {
	return r.checkRead(r.conditions(), etag, modified)
}

func (r *Request) checkRead(conditions precondition.Headers, etag string, modified time.Time) error {
	notModified, err := conditions.CheckRead(etag, r.HTTPTime(modified), r.dialect.Conditions.Order)
	if !notModified {
		return err
	}
	r.SetIfAny("ETag", etag)
	r.SetModified(modified)
	r.SetStatus(http.StatusNotModified)
	return ErrAnswered
}

func (r *Request) checkListingConditions(modified time.Time) error {
	if !r.dialect.Listings.Conditional {
		return nil
	}
	return r.CheckConditions("", modified)
}

func (r *Request) checkObjectConditions(conditions precondition.Headers, object *store.Resolved) error {
	err := r.checkRead(conditions, object.ETag, object.Modified)
	if errors.Is(err, ErrAnswered) && r.dialect.Conditions.DescribeObject {
		r.DescribeObject(object)
		return err
	}
	return r.withValidators(err, object)
}

// withValidators adds the object's ETag and Last-Modified to the refusal of a read, if the dialect
// does that.
func (r *Request) withValidators(err error, object *store.Resolved) error {
	if err == nil || !r.dialect.Conditions.DescribeObject {
		return err
	}
	described := *object // The copy keeps the caller's object off the heap.
	err = WithHeader(ObjectError{err, &described}, "ETag", r.etagOf(object))
	err = WithHeader(err, "Last-Modified", exchange.HTTPDate(r.HTTPTime(object.Modified)))
	err = WithHeader(err, "Content-Location", r.locationOf(object))
	return WithHeader(err, "Accept-Ranges", "bytes")
}

// failWildcard turns the error for a missing object into a failure of "If-Match: *", if the dialect does that.
func (r *Request) failWildcard(err error) error {
	if r.dialect.Conditions.WildcardFailsIfMissing && r.Header("If-Match") == "*" && IsMissing(err) {
		return precondition.ErrNoObject
	}
	return err
}

// writeCondition returns what the request requires of the object that it changes, or nil.
func (r *Request) writeCondition() (store.Condition, error) {
	var conditions precondition.Headers
	switch rule := r.dialect.Conditions.OnWrites; {
	case rule == MatchETags:
		conditions.IfMatch, conditions.IfNoneMatch = r.Header("If-Match"), r.Header("If-None-Match")
		if conditions.NamesETag() {
			if err := r.Caller.RequireRead(r.Path, "a condition on the ETag"); err != nil {
				return nil, err
			}
		}
	case rule == CreateOnly && r.Method() != "POST":
		conditions.IfNoneMatch = r.Header("If-None-Match")
		if conditions.IfNoneMatch != "" && !precondition.HasWildcard(conditions.IfNoneMatch) {
			return nil, errNotWildcard
		}
	}
	if conditions == (precondition.Headers{}) {
		return nil, nil
	}
	return conditions.CheckWrite, nil
}
