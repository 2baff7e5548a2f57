package target

import (
	"net/url"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/identity"
)

// PublicURL returns the URL at which the object is published, or blocks the check.
// Requests to it carry no token.
func (o Object) PublicURL() Resource {
	head := o.Head()
	public, err := o.storageURL().Parse(head.Needed("X-Object-Public"))
	if err == nil {
		_, err = identity.ParseURL((&url.URL{Scheme: public.Scheme, User: public.User, Host: public.Host}).String())
	}
	if err != nil {
		o.scratch.Block(head, head.Summary()+" with a malformed X-Object-Public")
	}
	return Resource{scratch: o.scratch, Level: PublicLevel, Name: public.RequestURI(), other: &otherAccount{storage: public}}
}

// Misspelled returns a public URL with its last character changed.
func (r Resource) Misspelled() Resource {
	wrong := *r.other.storage
	if wrong.RawQuery != "" {
		wrong.RawQuery = misspell(wrong.RawQuery)
	} else {
		wrong.Path, wrong.RawPath = misspell(wrong.Path), ""
	}
	r.other = &otherAccount{storage: &wrong}
	return r
}

func misspell(text string) string {
	if stem, ok := strings.CutSuffix(text, "2"); ok {
		return stem + "3"
	}
	return text[:max(len(text)-1, 0)] + "2"
}
