package faults

import "net/http"

// ACLs, temporary URLs, forms and CORS.

var signedURL = hasParameter("temp_url_sig")

// editsForm changes the text of a form.
func editsForm(pattern, with string) Behaviour {
	return when(isForm, before(func(c *Call) { c.Body = replace(pattern, with)(c.Body) }))
}

// showsReaders adds to a reply the matching headers that only the owner should get.
func showsReaders(family string) Behaviour {
	return afterSuccess(func(c *Call) {
		owner := c.Clone()
		asOwner(owner)
		owner.Forward()
		for _, f := range owner.Reply.Header {
			if nameMatches(family)(f) {
				c.Reply.Header = c.Reply.Header.With(f.Name, f.Value)
			}
		}
	})
}

// showsAccountKey adds the account's second key to the reply.
func showsAccountKey(c *Call) {
	const name = "X-Account-Meta-Temp-URL-Key-2"
	owner := c.Clone()
	asOwner(owner)
	owner.Container = ""
	owner.Forward()
	if key := owner.Reply.Header.Get(name); key != "" {
		c.Reply.Header = c.Reply.Header.With(name, key)
	}
}

// storesAnyway stores a form's file although the form is refused with this status.
func storesAnyway(status int, name string) Behaviour {
	return when(isForm, afterStatus(status, func(c *Call) {
		owner := c.Clone()
		asOwner(owner)
		owner.Send(http.MethodPut, c.Container, name, "file")
	}))
}

var swiftAccessFaults = []Fault{
	{"acl.setting", "any POST removes it", "postContainer", when(hasHeader("X-Container-Meta-*"), setsHeader("X-Container-Write", ""))},
	{"acl.read", "a reader may delete", "deleteObject", asOwnerIfRefused},
	{"acl.read", "only the first name counts", "putContainer", editsHeader("X-Container-Read", replace(`,.*`, ""))},
	{"acl.write", "a writer may read", "getObject", asOwnerIfRefused},
	{"acl.write", "a writer may not POST", "postObject", when(bySecondUser, answers(403))},
	{"acl.write.container", "a writer may change it", "postContainer", asOwnerIfRefused},
	{"acl.scope", "a name matches within another", "putContainer", editsHeader("X-Container-Read", replace(`x,.*`, ""))},
	{"acl.scope", "it cannot be removed", "postContainer", ignores("X-Container-Write")},
	{"acl.public", "anyone who may read may list", "putContainer", editsHeader("X-Container-Read", replace(`\*$`, "*,.rlistings"))},
	{"acl.referrer", "a domain matches without its dot", "getObject", editsHeader("Referer", replace(`bad`, "bad."))},
	{"acl.referrer.write", "it is passed over", "postContainer", when(headerMatches("X-Container-Write", `^\.r`), ignores("X-Container-Write"))},
	{"acl.private", "the second key is shown", "headContainer", showsReaders("X-Container-Meta-Temp-URL-Key-2")},
	{"acl.private", "the account's second key is shown", "headContainer", afterSuccess(showsAccountKey)},
	{"acl.private.lists", "they are shown", "listObjects", showsReaders("X-Container-Read")},
	{"acl.everyone", "a token is needed to write", "putObject", when(anonymous, answers(401))},

	{"tempurl.keys", "the account's second key is not stored", "postAccount", ignores("X-Account-Meta-Temp-URL-Key-2")},
	{"tempurl.signature", "the expiry must be a number", "getObject", when(parameterMatches("temp_url_expires", "T"), answers(401))},
	{"tempurl.methods", "HEAD is refused", "headObject", when(signedURL, answers(401))},
	{"tempurl.refused", "it never expires", "getObject", when(parameterMatches("temp_url_expires", "^13"), asOwnerIfRefused)},
	{"tempurl.refused", "any signature deletes", "deleteObject", when(signedURL, asOwnerIfRefused)},
	{"tempurl.prefix", "it reaches the whole container", "putObject", when(hasParameter("temp_url_prefix"), asOwnerIfRefused)},
	{"tempurl.filename", "it lacks the extension", "getObject", editsReplyHeader("Content-Disposition", replace(`file\.txt`, "file"))},
	{"tempurl.filename.safe", "quotes are not escaped", "getObject", when(parameterMatches("filename", `"`), setsReplyHeader("Content-Disposition", `attachment; filename="é"; x=""`))},
	{"tempurl.filename.safe", "a line break starts a header", "getObject", when(parameterMatches("filename", `\n`), setsReplyHeader("X-Forged", "1"))},
	{"tempurl.filename.exact", "only ASCII is kept", "getObject", editsParameter("filename", replace(`[^ -~]`, ""))},
	{"tempurl.scope", "an account's key reaches other accounts", "getObject", when(both(signedURL, storedWith("X-Symlink-Target-Account")), after(func(c *Call) {
		c.Reply.Status = 200
	}))},
	{"tempurl.scope", "a container's key reaches the account", "getObject", when(signedURL, before(func(c *Call) {
		c.Query = nil
		asOwner(c)
	}))},
	{"tempurl.scope", "an upload may be a manifest", "putObject", when(both(signedURL, hasHeader("X-Object-Manifest")), before(func(c *Call) {
		c.Query = nil
		asOwner(c)
	}))},

	{"form.upload", "a line break is trimmed from a file", "postContainer", editsForm(`\r\n(\r\n--\w+--)`, "$1")},
	{"form.fields", "the expiry is passed over", "postContainer", editsForm(`x_delete_after`, "other")},
	{"form.redirect", "the query is started twice", "postObject", editsReplyHeader("Location", replace(`&status`, "?status"))},
	{"form.refused", "401, but it lands", "postContainer", storesAnyway(401, "a")},
	{"form.refused", "a signature holds for the whole container", "postContainer", when(isForm, afterStatus(401, func(c *Call) {
		inside := c.Clone()
		inside.Object = "up/"
		inside.Forward()
		c.Reply = inside.Reply
	}))},
	{"form.limits", "400, but it lands", "postContainer", storesAnyway(400, "a")},

	{"cors.options", "no methods are listed", "optionsAccount", drops("Allow")},
	{"cors.preflight", "only the first origin counts", "putContainer", editsHeader("X-Container-Meta-Access-Control-Allow-Origin", replace(` .*`, ""))},
	{"cors.preflight.refused", "the scheme does not count", "putContainer", editsHeader("X-Container-Meta-Access-Control-Allow-Origin", replace(`^http:`, "https:"))},
	{"cors.request", "the metadata is not exposed", "getObject", editsReplyHeader("Access-Control-Expose-Headers", replace(`(?i)x-object-meta-`, "x-"))},
	{"cors.request", "only reads are allowed", "putObject", ignores("Origin")},
	{"cors.request.refused", "any origin is allowed", "getObject", setsReplyHeader("Access-Control-Allow-Origin", "*")},
}
