package api

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// MaxPage is both the default and the largest number of entries in a listing.
const MaxPage = 10000

// Listing is a listing that is being written.
type Listing struct {
	listing.Writer
	Format listing.Format

	// IsOfThePast says that the listing shows things as they were at an earlier time.
	IsOfThePast bool

	timeZone string
}

// NewListing starts the listing that answers a query.
func (r *Request) NewListing(format listing.Format, query store.Query, opts listing.Options) *Listing {
	return &Listing{listing.NewWriter(format, opts), format, !query.Until.IsZero(), r.dialect.Listings.TimeZone}
}

// Time writes a field that holds a time.
func (l *Listing) Time(field string, t time.Time) {
	l.Text(field, t.UTC().Format(listing.TimeLayout)+l.timeZone)
}

// TextIfAny writes a field, unless value is empty.
func (l *Listing) TextIfAny(field, value string) {
	if value != "" {
		l.Text(field, value)
	}
}

// SendListing answers with a listing. An empty one in plain text is a 204.
func (r *Request) SendListing(l *Listing) error {
	r.describeListing(l.Format)
	body := l.Finish()
	if len(body) == 0 {
		return r.Reply(http.StatusNoContent)
	}
	return r.SendDocument(l.Format, body)
}

func (r *Request) describeListing(format listing.Format) {
	if r.dialect.Listings.Negotiated {
		r.Set("Content-Type", format.ContentType())
		r.Set("Accept-Ranges", "bytes")
	}
}

// replyToListingHead gives the type that a GET would have.
func (r *Request) replyToListingHead() error {
	if r.dialect.Listings.Negotiated {
		format, err := r.ListingFormat()
		if err != nil {
			return err
		}
		r.describeListing(format)
	}
	return r.Reply(http.StatusNoContent)
}

// ReadListingRequest reads the format and the query of a listing of an account or a container.
func (r *Request) ReadListingRequest() (listing.Format, store.Query, error) {
	format, err := r.ListingFormat()
	if err != nil {
		return "", store.Query{}, err
	}
	query, err := r.Page()
	if err != nil {
		return "", query, err
	}
	query.MD5 = true
	err = r.adjustQuery(&query)
	return format, query, err
}

func (r *Request) adjustQuery(query *store.Query) error {
	err := runHooks(r.dialect.list, r, query)
	r.Caller.Restrict(query)
	return err
}

// Page reads the parameters that every listing takes.
func (r *Request) Page() (query store.Query, err error) {
	query = store.Query{
		Prefix: r.Param("prefix"), Delimiter: r.Param("delimiter"), AlwaysListFolders: !r.dialect.Listings.ObjectReplacesFolder,
		Marker: r.Param("marker"), EndMarker: r.Param("end_marker"), Reverse: IsTrue(r.Param("reverse")),
	}
	// Half a character would cut a name into text that no listing can carry.
	texts := []string{"prefix", "delimiter", "path"}
	if r.dialect.Listings.RefuseBinaryMarkers {
		texts = []string{"marker", "end_marker", "prefix", "delimiter", "path"}
	}
	for _, name := range texts {
		if !utf8.ValidString(r.Param(name)) {
			phrase := Phrase{Text: fmt.Sprintf("%q parameter not valid UTF-8", name), Plain: r.Path.Container != ""}
			return query, withPhrase(BadRequest("%s must be UTF-8", name), phrase)
		}
	}
	query.Limit, err = r.limit()
	return query, err
}

func (r *Request) limit() (int, error) {
	text := r.Param("limit")
	limit, err := strconv.ParseUint(text, 10, 64)
	unreadable := err != nil && !errors.Is(err, strconv.ErrRange)
	switch {
	case text == "" || unreadable && r.dialect.Listings.IgnoreBadParameters:
		return MaxPage, nil
	case unreadable:
		return 0, BadRequest("limit is %q, and must be a whole number of 0 or more", text)
	case limit > MaxPage && r.dialect.Listings.RefuseLargeLimit:
		return 0, Saying(fmt.Errorf("%w: limit can be at most %d", precondition.ErrFailed, MaxPage), "Maximum limit is %d", MaxPage)
	}
	return int(min(limit, MaxPage)), nil
}
