package target

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/spec"
)

// Response is a reply, together with its request.
type Response struct {
	wire.Response

	// Err is why there is no whole reply.
	Err error

	Request   *wire.Request
	Resource  Resource
	Operation *spec.Operation // nil for a method that the level does not have
	Format    model.Format    // Format is the expected format of the body.

	// Secret says whose token or key the request carried.
	Secret SecretOwner

	// Login is set if the request signed in.
	Login *identity.Login

	// Omitted is how many bytes at the end of Body a log has left out.
	Omitted int

	again func() *Response // again repeats a read of an account or a container.
}

// Succeeded reports whether there is a whole reply with a 2xx status.
func (r *Response) Succeeded() bool { return r.Err == nil && r.Status/100 == 2 }

// Statuses returns the statuses that the description gives the request's operation for an outcome.
func (r *Response) Statuses(outcome spec.Outcome) []int {
	return r.Resource.scratch.session.profile.Statuses(r.Operation, outcome)
}

// Summary says in a few words what was asked and what came of it.
func (r *Response) Summary() string {
	asked := fmt.Sprintf("%s %s", r.Resource.Level, r.Request.Method)
	if r.Err != nil {
		return fmt.Sprintf("%s failed: %v", asked, r.Err)
	}
	return fmt.Sprintf("%s answered %d", asked, r.Status)
}

// Metadata returns the metadata of the reply's level by lower-case key, leaving
// out what the account had before the check. Repeated keys are joined.
func (r *Response) Metadata() Metadata {
	values := map[string][]string{}
	for _, f := range r.metadataFields() {
		key := strings.ToLower(f.Name[len(r.Resource.Level.MetaPrefix()):])
		if own := r.Resource.scratch.plan; r.Resource.Level == AccountLevel && own != nil && own.had(f.Name) {
			continue
		}
		values[key] = append(values[key], f.Value)
	}
	meta := Metadata{}
	for key, repeated := range values {
		meta[key] = strings.Join(repeated, ",")
	}
	return meta
}

func (r *Response) metadataFields() wire.Header {
	prefix := strings.ToLower(r.Resource.Level.MetaPrefix())
	return slices.DeleteFunc(slices.Clone(r.Header), func(f wire.Field) bool {
		return !strings.HasPrefix(strings.ToLower(f.Name), prefix)
	})
}

// Listing parses the body as a listing. An account's listing is reduced to the check's containers.
func (r *Response) Listing() (model.Listing, error) {
	if r.Status == http.StatusNoContent {
		return model.Listing{}, nil
	}
	listing, err := model.ParseListing(r.Format, r.Body)
	if r.Resource.Level == AccountLevel {
		listing.Entries = slices.DeleteFunc(listing.Entries, func(e model.Entry) bool {
			return !strings.HasPrefix(e.Name, r.Resource.scratch.Stem)
		})
	}
	return listing, err
}

// Needed returns a header's value. It blocks the check if the request failed or the header is
// missing.
func (r *Response) Needed(name string) string {
	s := r.Resource.scratch
	s.Require(r)
	value := r.Header.Get(name)
	if value == "" {
		s.Block(r, r.Summary()+" without "+name)
	}
	return value
}

// NeededNumber is Needed for a count.
func (r *Response) NeededNumber(name string) int {
	n, err := strconv.Atoi(r.Needed(name))
	if err != nil {
		r.Resource.scratch.Block(r, r.Summary()+" with a malformed "+name)
	}
	return n
}

// NeededDate is Needed for Last-Modified.
func (r *Response) NeededDate() time.Time { return r.neededTime("Last-Modified") }

// ServerTime is Needed for Date.
func (r *Response) ServerTime() time.Time { return r.neededTime("Date") }

func (r *Response) neededTime(name string) time.Time {
	t, err := http.ParseTime(r.Needed(name))
	if err != nil {
		r.Resource.scratch.Block(r, r.Summary()+" with a malformed "+name)
	}
	return t
}

// NeededETag is Needed for the ETag, without its quotes.
func (r *Response) NeededETag() string { return strings.Trim(r.Needed("ETag"), `"`) }
