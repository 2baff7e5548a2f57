package api

import (
	"fmt"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// Dialect is the answers on which profiles differ. Handlers read these settings
// and never ask for the name.
type Dialect struct {
	name string

	signedIn   int // status of a sign-in
	objectHead int // status of an object HEAD
	metaPosted int // status of an account or container POST

	// statuses take precedence over the common table.
	statuses []statusRow

	lacks  string // a method that other dialects have
	limits limits

	// blocks is hashmaps and partial updates, whose ETags need not be MD5s.
	blocks bool

	// richListings can be asked for conditionally and by metadata. listsMeta shows it too.
	richListings, listsMeta bool

	// The additions of the guide's last revision.
	versions bool // versions, times past, policies, and an object's hash and UUID
	sharing  bool // sharing, groups, public URLs, and the caller's account as a copy's default
	transfer bool // hashmaps by parameter, both ways; updates from objects; truncation
	updates  bool // ?update, conditional writes, work on a prefix, and upload by a plain form
	escapes  bool // text in headers is percent-encoded

	// allConditions heeds "If-None-Match: *" on a write, "If-Match: *" on a missing
	// object, and If-Unmodified-Since beside If-Match.
	allConditions bool

	merges       bool // a POST keeps what it does not mention
	bounded      bool // Swift's rules on ranges, limit and manifests' names hold
	lenient      bool // an unreadable limit or format is ignored, as are spaces in Range
	guessesTypes bool // an upload needs no Content-Type
	wholeCopies  bool // a copy takes what a GET would give: segments joined, or a range
	swiftHeaders bool // what Swift alone stores, quotes or adds to replies
	forms        bool // a multipart POST is an upload

	history   bool           // X-History-Location is read
	founding  store.ContainerDefaults // of new containers
	starACLs  bool           // "*" in an ACL is anyone
	unordered bool           // allow_unordered is read
}

var pithos = Dialect{
	name:         "pithos",
	signedIn:     fasthttp.StatusNoContent,
	objectHead:   fasthttp.StatusNoContent,
	metaPosted:   fasthttp.StatusAccepted,
	statuses:     []statusRow{{store.ErrDenied, fasthttp.StatusUnauthorized}},
	lacks:        fasthttp.MethodOptions,
	limits:       pithosLimits,
	blocks:       true,
	richListings: true,
	listsMeta:    true,
	history:      true,
}

var pithos016 = func() Dialect {
	d := pithos
	d.name, d.objectHead, d.listsMeta = "pithos-0.16", fasthttp.StatusOK, false
	d.statuses = []statusRow{{store.ErrLength, fasthttp.StatusBadRequest}}
	d.versions, d.sharing, d.transfer, d.updates, d.escapes = true, true, true, true, true
	d.founding.Policy.KeepsVersions = true
	return d
}()

var swift = Dialect{
	name:       "swift",
	signedIn:   fasthttp.StatusOK,
	objectHead: fasthttp.StatusOK,
	metaPosted: fasthttp.StatusNoContent,
	statuses: []statusRow{
		{errNoCredentials, fasthttp.StatusUnauthorized},
		{errBadReference, fasthttp.StatusPreconditionFailed},
		{store.ErrNotText, fasthttp.StatusPreconditionFailed},
		{errTransferCoding, fasthttp.StatusNotImplemented},
	},
	lacks:         "MOVE",
	limits:        swiftLimits,
	merges:        true,
	bounded:       true,
	lenient:       true,
	guessesTypes:  true,
	allConditions: true,
	wholeCopies:   true,
	swiftHeaders:  true,
	forms:         true,
	history:       true,
}

var radosgw = func() Dialect {
	d := swift
	d.name, d.history, d.founding.NameScope, d.starACLs, d.unordered = "radosgw", false, store.UniqueOnServer, true, true
	return d
}()

var dialects = []*Dialect{&pithos, &pithos016, &swift, &radosgw}

// forSwiftClients returns the dialect of Swift's own entry points, such as
// /auth/v1.0, on a server whose default is d.
func (d *Dialect) forSwiftClients() *Dialect {
	if d.swiftHeaders {
		return d
	}
	return &swift
}

func dialectNamed(name string) *Dialect {
	for _, d := range dialects {
		if d.name == name {
			return d
		}
	}
	return nil
}

// DialectOf returns the dialect of a profile.
func DialectOf(profile string) (*Dialect, error) {
	if d := dialectNamed(profile); d != nil {
		return d, nil
	}
	var names []string
	for _, d := range dialects {
		names = append(names, d.name)
	}
	return nil, fmt.Errorf("unknown profile %q: choose from %s", profile, strings.Join(names, ", "))
}

// Founding returns how the dialect makes containers.
func (d *Dialect) Founding() store.ContainerDefaults { return d.founding }
