package api

import (
	"cmp"
	"fmt"
	"net/netip"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/store"
)

var tempURLMethods = []string{"GET", "HEAD", "PUT", "POST", "DELETE"}

// beyondTempURL are the headers with which a write would reach other objects,
// or a POST the data.
var beyondTempURL = []string{"X-Object-Manifest", symlinkTarget, "X-Copy-From", "X-Move-From", "Content-Range", sourceObject}

// publicMeta starts the only metadata keys that a temporary URL shows.
const publicMeta = "Public-"

func (c *call) isTempURL() bool { return c.hasParam("temp_url_sig") || c.hasParam("temp_url_expires") }

func (c *call) acceptTempURL() error {
	method := string(c.http.Method())
	expires, ok := parseExpires(c.param("temp_url_expires"))
	if !ok || expires.Before(c.began) || c.path.Object == "" || !slices.Contains(tempURLMethods, method) ||
		!strings.HasPrefix(c.path.Object, c.param("temp_url_prefix")) || !c.comesFrom(c.param("temp_url_ip_range")) {
		return errSignature
	}
	signed := &signedRequest{reads: method == "GET" || method == "HEAD", expires: expires}
	if err := c.enforce(signed.verify(c.path, c.param("temp_url_sig"), c.tempURLMessages(method, expires))); err != nil {
		return err
	}
	for _, header := range beyondTempURL {
		if c.sent(header) && !signed.reads {
			return fmt.Errorf("%w: a temporary URL cannot be used with %s", errBadRequest, header)
		}
	}
	// Nobody signed these, and they would show or touch other objects.
	for _, name := range []string{"multipart-manifest", "symlink", "version", "delimiter"} {
		c.http.QueryArgs().Del(name)
	}
	c.caller.signed = signed
	return nil
}

func parseExpires(text string) (time.Time, bool) {
	if seconds, err := strconv.ParseInt(text, 10, 48); err == nil {
		return time.Unix(seconds, 0), true
	}
	t, err := time.Parse("2006-01-02T15:04:05Z", text)
	return t, err == nil
}

// comesFrom reports whether the client is at an address or in a network, if one is given.
func (c *call) comesFrom(network string) bool {
	if network == "" {
		return true
	}
	client, _ := netip.AddrFromSlice(c.http.RemoteIP())
	if address, err := netip.ParseAddr(network); err == nil {
		return address == client.Unmap()
	}
	prefix, err := netip.ParsePrefix(network)
	return err == nil && prefix.Contains(client.Unmap())
}

// tempURLMessages returns all that may have been signed to allow the request.
func (c *call) tempURLMessages(method string, expires time.Time) (messages []string) {
	methods := []string{method}
	if method == "HEAD" {
		methods = append(methods, "GET", "PUT", "POST")
	}
	var network, kind string
	if given := c.param("temp_url_ip_range"); given != "" {
		network = "ip=" + given + "\n"
	}
	name := c.path.Object
	if c.hasParam("temp_url_prefix") {
		kind, name = "prefix:", c.param("temp_url_prefix")
	}
	for _, signed := range c.signedPaths("/" + c.path.Account + "/" + c.path.Container + "/" + name) {
		for _, method := range methods {
			messages = append(messages, fmt.Sprintf("%s%s\n%d\n%s%s", network, method, expires.Unix(), kind, signed))
		}
	}
	return messages
}

// describeDownload has a browser save the object, unless told otherwise.
func (c *call) describeDownload(o store.Resolved) {
	for _, f := range o.Meta {
		if strings.HasPrefix(f.Key, publicMeta) {
			c.set(objectMeta+f.Key, f.Value)
		}
	}
	c.set("Expires", httpDate(c.caller.signed.expires))

	switch filename := c.param("filename"); {
	case c.hasParam("inline"):
		c.set("Content-Disposition", disposition("inline", filename))
	case filename != "" || o.Disposition == "":
		c.set("Content-Disposition", disposition("attachment", cmp.Or(filename, path.Base(c.path.Object))))
	}
}
