package api

import (
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/listing"
)

// ListingFormat returns the best format for a listing that the client accepts.
func (r *Request) ListingFormat() (listing.Format, error) {
	accept := r.Header("Accept")
	if !r.dialect.Listings.Negotiated || r.Param("format") != "" || accept == "" {
		return r.ChooseFormat(listing.Format.IsListable)
	}
	r.Set("Vary", "Accept")
	format := listing.Negotiate(accept)
	if format == "" {
		return "", fmt.Errorf("%w: a listing is text/plain, application/json, application/xml or text/xml", ErrNotAcceptable)
	}
	return format, nil
}

// StructuredFormat returns JSON or XML, for a document that has no form in plain text.
func (r *Request) StructuredFormat(document string) (listing.Format, error) {
	format, err := r.ChooseFormat(listing.Format.IsStructured)
	if err == nil && !format.IsStructured() {
		err = BadRequest("%s needs format=json or format=xml", document)
	}
	return format, err
}

// ChooseFormat goes by the format parameter or, without one, by the best eligible type
// in Accept. It returns [listing.Plain] unless that is JSON or XML.
func (r *Request) ChooseFormat(eligible func(listing.Format) bool) (listing.Format, error) {
	r.Set("Vary", "Accept")
	name := r.Param("format")
	switch strings.ToLower(name) {
	case "":
		if best := listing.BestAccepted(r.Header("Accept"), eligible); best.IsStructured() {
			return best, nil
		}
		return listing.Plain, nil
	case "plain":
		return listing.Plain, nil
	case "json":
		return listing.JSON, nil
	case "xml":
		return listing.XML, nil
	}
	if r.dialect.Listings.IgnoreBadParameters {
		return listing.Plain, nil
	}
	return "", BadRequest("format is %q, and must be json or xml", name)
}
