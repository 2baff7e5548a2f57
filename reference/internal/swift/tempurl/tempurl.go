// Package tempurl admits requests by temporary URL: a signature in the query
// that allows one method on one object, or on a prefix, until it expires.
package tempurl

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/netip"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
	"github.com/pithos-api/pithos/reference/internal/swift/internal/signature"
)

var methods = []string{"GET", "HEAD", "PUT", "POST", "DELETE"}

// forbiddenHeaders would let a write reach other objects, or let a POST change the data.
var forbiddenHeaders = []string{"X-Object-Manifest", "X-Symlink-Target", api.CopyFrom, "X-Move-From", "Content-Range", "X-Source-Object"}

// unsignedParams are ignored in a temporary URL. The signature does not cover them, and they would
// show or touch other objects.
var unsignedParams = []string{"multipart-manifest", "symlink", "version", "delimiter"}

// publicMeta starts the only metadata keys that a temporary URL shows.
const publicMeta = "Public-"

type info struct {
	Methods        []string `json:"methods"`
	OutgoingRemove []string `json:"outgoing_remove_headers"`
	OutgoingAllow  []string `json:"outgoing_allow_headers"`
	IncomingRemove []string `json:"incoming_remove_headers,omitzero"`
	IncomingAllow  []string `json:"incoming_allow_headers,omitzero"`
	Digests        []string `json:"allowed_digests"`
}

// Options adapt temporary URLs to a dialect's other extensions.
type Options struct {
	// AlsoIgnored are the parameters of those extensions that a temporary URL ignores.
	AlsoIgnored []string

	// IgnoredHeaders are the request headers that a temporary URL ignores. They are only listed in /info.
	IgnoredHeaders []string

	// NameOnlyDownloads gives a file's name and the URL's expiry only with the object itself, and not
	// with a 304 or a refusal. It also makes that name UTF-8.
	NameOnlyDownloads bool
}

// New returns the extension.
func New(opts Options) api.Extension {
	return api.Extension{
		Credential:     &api.Credential{Presented: isTempURL, Ignores: slices.Concat(unsignedParams, opts.AlsoIgnored), Accept: accept},
		DescribeObject: opts.describeDownload,
		Info: api.Info("tempurl", info{
			Methods: methods, Digests: signature.Digests(), IncomingRemove: opts.IgnoredHeaders, IncomingAllow: opts.IgnoredHeaders[:0],
			OutgoingRemove: []string{strings.ToLower(api.ObjectMeta) + "*"},
			OutgoingAllow:  []string{strings.ToLower(api.ObjectMeta+publicMeta) + "*"},
		}),
	}
}

func isTempURL(r *api.Request) bool {
	return r.HasParam("temp_url_sig") || r.HasParam("temp_url_expires")
}

func accept(r *api.Request) error {
	expires, ok := expiryOf(r)
	namesObject := r.Path.Object != "" || r.IsPage() && r.HasParam("temp_url_prefix") // The root of a web site is one of its pages.
	if !ok || expires.Before(r.Began) || !namesObject || !slices.Contains(methods, r.Method()) ||
		!strings.HasPrefix(r.Path.Object, r.Param("temp_url_prefix")) || !isInNetwork(r.ClientAddress(), r.Param("temp_url_ip_range")) {
		return refusal(r)
	}
	reads := r.Method() == "GET" || r.Method() == "HEAD"
	if err := signature.Accept(r, r.Param("temp_url_sig"), signedMessages(r, expires), reads); errors.Is(err, access.ErrSignature) {
		return refusal(r)
	} else if err != nil || reads {
		return err
	}
	for _, header := range forbiddenHeaders {
		if r.Sent(header) {
			return api.Saying(api.BadRequest("a temporary URL cannot be used with %s", header), "The header '%s' is not allowed in this tempurl", header)
		}
	}
	return nil
}

func refusal(r *api.Request) error {
	if r.Method() == "HEAD" {
		return signature.Refusal(r, access.ErrSignature, "")
	}
	return signature.Refusal(r, access.ErrSignature, "401 Unauthorized: Temp URL invalid\n")
}

func expiryOf(r *api.Request) (_ time.Time, ok bool) {
	text := r.Param("temp_url_expires")
	if seconds, err := strconv.ParseInt(text, 10, 48); err == nil {
		return time.Unix(seconds, 0), true
	}
	t, err := time.Parse("2006-01-02T15:04:05Z", text)
	return t, err == nil
}

// isInNetwork reports whether client is the given address, or in the given network. An empty
// network matches every client.
func isInNetwork(client netip.Addr, network string) bool {
	if network == "" {
		return true
	}
	if address, err := netip.ParseAddr(network); err == nil {
		return address == client
	}
	prefix, err := netip.ParsePrefix(network)
	return err == nil && prefix.Contains(client)
}

// signedMessages returns every message whose signature would allow the request.
func signedMessages(r *api.Request, expires time.Time) (messages []string) {
	signedMethods := []string{r.Method()}
	if r.Method() == "HEAD" {
		signedMethods = append(signedMethods, "GET", "PUT", "POST")
	}
	var network, kind string
	if given := r.Param("temp_url_ip_range"); given != "" {
		network = "ip=" + given + "\n"
	}
	name := r.Path.Object
	if r.HasParam("temp_url_prefix") {
		kind, name = "prefix:", r.Param("temp_url_prefix")
	}
	for _, signedPath := range signature.Paths(r, "/"+r.SpellAccount(r.Path.Account)+"/"+r.Path.Container+"/"+name) {
		for _, method := range signedMethods {
			messages = append(messages, fmt.Sprintf("%s%s\n%d\n%s%s", network, method, expires.Unix(), kind, signedPath))
		}
	}
	return messages
}

// describeDownload has a browser save the object, unless the URL or the object says otherwise.
func (o Options) describeDownload(r *api.Request, object *store.Resolved) {
	if !r.Caller.IsSigned() {
		return
	}
	for _, f := range object.Meta {
		if strings.HasPrefix(f.Key, publicMeta) {
			r.Set(api.ObjectMeta+f.Key, f.Value)
		}
	}
	filename := r.Param("filename")
	if o.NameOnlyDownloads {
		if r.Status() >= http.StatusMultipleChoices {
			return
		}
		filename = strings.ToValidUTF8(filename, "\uFFFD")
	}
	expires, _ := expiryOf(r)
	r.SetTime("Expires", expires)

	if r.HasParam("inline") {
		r.Set("Content-Disposition", api.Disposition("inline", filename))
	} else if filename != "" || object.Disposition == "" {
		r.Set("Content-Disposition", api.Disposition("attachment", cmp.Or(filename, path.Base(r.Path.Object))))
	}
}
