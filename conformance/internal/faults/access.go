package faults

import (
	"net/http"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// asOwner replaces the call's token with the first test user's.
func asOwner(c *Call) {
	signIn := c.Clone()
	signIn.Method, signIn.Account, signIn.Container, signIn.Object, signIn.Body = http.MethodGet, "", "", "", ""
	signIn.beside, signIn.slash, signIn.Query = "", false, nil
	signIn.Header = c.Header.Without("X-Auth-Token").With("X-Auth-User", "test:tester").With("X-Auth-Key", "testing")
	signIn.Forward()
	c.Header = c.Header.With("X-Auth-Token", signIn.Reply.Header.Get("X-Auth-Token"))
}

// appliesDespite refuses a request with this status, but also sends a copy that mend has made
// acceptable.
func appliesDespite(status int, mend func(*Call)) Behaviour {
	return afterStatus(status, func(c *Call) {
		again := c.Clone()
		mend(again)
		again.Forward()
	})
}

// refused reports whether the reply is a 401 or a 403.
func refused(c *Call) bool { return c.Reply.Status == 401 || c.Reply.Status == 403 }

var asOwnerIfRefused = after(func(c *Call) {
	if refused(c) {
		asOwner(c)
		c.Query.Del("temp_url_sig")
		c.Query.Del("temp_url_expires")
		c.Forward()
	}
})

// servesDespite serves a request as the owner if the server answers 401 with this reason.
func servesDespite(reason string) Behaviour {
	return afterStatus(401, func(c *Call) {
		if strings.Contains(c.Reply.Body, reason) {
			asOwner(c)
			c.Forward()
		}
	})
}

// bySecondUser reports whether the request has a token that may not read its account.
func bySecondUser(c *Call) bool {
	probe := c.Clone()
	probe.Method, probe.Container, probe.Object, probe.Body, probe.Query, probe.slash = http.MethodHead, "", "", "", nil, false
	probe.Forward()
	return !probe.OK() && c.Header.Get("X-Auth-Token") != ""
}

var accessFaults = []Fault{
	{"signin.token", "a token that does not work", "signIn", editsReplyHeader("X-Auth-Token", replace(`^.`, "x"))},
	{"signin.token", "another account's URL", "signIn", editsReplyHeader("X-Storage-Url", replace(`$`, "2"))},
	{"signin.status", "200", "signIn", changesStatus(204, 200)},
	{"signin.stranger", "a guest gets the user's token", "signIn", afterSuccess(func(c *Call) {
		asOwner(c)
		c.Reply.Header = c.Reply.Header.With("X-Auth-Token", c.Header.Get("X-Auth-Token"))
	})},
	{"signin.key", "any key will do", "signIn", when(headerMatches("X-Auth-User", "^test:tester$"), editsHeader("X-Auth-Key", always("testing")))},

	{"auth.token.missing", "reads are public", "getObject", when(anonymous, before(asOwner))},
	{"auth.token.missing", "a refused delete lands", "deleteObject", appliesDespite(401, asOwner)},
	{"auth.token.unknown", "any token lists", "listContainers", servesDespite("not one that this server gave out")},
	{"auth.token.unknown", "a refused account POST lands", "postAccount", appliesDespite(401, asOwner)},
	{"auth.token.foreign", "any user may copy", "copyObject", when(bySecondUser, asOwnerIfRefused)},

	{"request.missing.container", "an upload makes its container", "putObject", before(func(c *Call) { c.Send("PUT", c.Container, "", "") })},
	{"request.missing.container", "a refused POST makes it", "postContainer", appliesDespite(404, func(c *Call) { c.Method = "PUT" })},
	{"request.missing.object", "a delete of nothing succeeds", "deleteObject", changesStatus(404, 204)},
	{"request.missing.header", "a type is made up", "putObject", when(not(hasHeader("Content-Type")), setsHeader("Content-Type", "text/plain"))},
	{"request.missing.header", "400 for 411", "putObject", changesStatus(411, 400)},
	{"request.method", "PATCH is taken for POST", "*", before(func(c *Call) { c.Method = strings.Replace(c.Method, "PATCH", "POST", 1) })},
	{"request.parameter.valid", "the largest limit is refused", "listObjects", when(func(c *Call) bool { return c.Query.Get("limit") == "10000" }, answers(400))},
	{"request.parameter.invalid", "a bad limit is a crash", "listContainers", when(hasParameter("limit"), after(func(c *Call) {
		if c.Reply.Status/100 == 4 {
			c.Reply.Status = 503
		}
	}))},
	{"request.name.longest", "long names are cut", "*", before(func(c *Call) { c.Object = c.Object[:min(len(c.Object), 1000)] })},
	{"request.name.longest", "container names end at 200", "putContainer", when(func(c *Call) bool { return len(c.Container) > 200 }, answers(400))},
}

// metadataFaults are the same at each level.
func metadataFaults(level, op string) []Fault {
	family := "X-" + level + "-Meta-*"
	return []Fault{
		{level + ".meta.set", "values lose their case", op, editsHeader(family, strings.ToLower)},
		{level + ".meta.set", "values are cut at a comma", op, editsHeader(family, replace(`,.*`, ""))},
		{level + ".meta.replace", "POST merges", op, keeps(family)},
		{level + ".meta.key", "keys with underscores are lost", "*", before(func(c *Call) {
			c.Header = slices.DeleteFunc(c.Header, func(f wire.Field) bool { return strings.Contains(f.Name, "_") })
		})},
		{level + ".meta.scope", "any X- header is stored", op, before(func(c *Call) {
			if value, ok := c.Header.Lookup("X-" + target.OwnKey); ok {
				c.Header = c.Header.With(strings.Replace(family, "*", target.OwnKey, 1), value)
			}
		})},
	}
}
