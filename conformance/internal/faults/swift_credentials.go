package faults

// The edges of sign-ins, ACLs, temporary URLs, forms and CORS under the Swift profiles.

// revokesEarlierToken refuses the token of one sign-in once there has been another.
func revokesEarlierToken(c *Call) {
	token := c.Header.Get("X-Auth-Token")
	if _, revoked := c.Recall("revoked " + token); revoked && c.Op == "headAccount" {
		c.Answer(401)
		return
	}
	c.Forward()
	if c.Op == "signIn" && c.OK() {
		if earlier, seen := c.Recall("token"); seen {
			c.Remember("revoked "+earlier, "")
		}
		c.Remember("token", c.Reply.Header.Get("X-Auth-Token"))
	}
}

// editsBody changes the body of a request.
func editsBody(change func(string) string) Behaviour {
	return before(func(c *Call) { c.Body = change(c.Body) })
}

var swiftCredentialFaults = []Fault{
	{"signin.storage-user", "the older names are unknown", "signIn", ignores("X-Storage-*")},
	{"signin.expires", "it is a time of day", "signIn", editsReplyHeader("X-Auth-Token-Expires", always("4102444800"))},
	{"signin.again", "the earlier token is revoked", "signIn headAccount", revokesEarlierToken},
	{"signin.challenge", "there is none", "signIn", drops("WWW-Authenticate")},
	{"auth.challenge", "HEAD gets none", "headObject", drops("WWW-Authenticate")},

	{"acl.referrer.spelling", "the port is part of the host", "getObject", editsHeader("Referer", replace(`:8080`, "8080"))},
	{"acl.normal", "items are joined with spaces", "headContainer", editsReplyHeader("X-Container-Read", replace(`,`, ", "))},
	{"acl.malformed", "an unknown designator is dropped", "postContainer", editsHeader("X-Container-Read", replace(`\.unknown:.*`, ""))},
	{"acl.grantee", "a referrer hides the users after it", "putContainer", editsHeader("X-Container-Read", replace(`^(\.r:[a-z.]+),.*`, "$1"))},
	{"acl.separate", "setting one ACL removes the other", "postContainer", when(hasHeader("X-Container-Read"), setsHeader("X-Container-Write", ""))},

	{"tempurl.disposition", "an empty filename is a name", "getObject", editsParameter("filename", replace(`^$`, " "))},
	{"tempurl.disposition", "it has the object's folders", "getObject", editsReplyHeader("Content-Disposition", replace(`file\.txt`, "d/file.txt"))},
	{"tempurl.expires", "there is no Expires", "getObject", drops("Expires")},
	{"tempurl.metadata", "public metadata is hidden too", "headObject", when(anonymous, drops("X-Object-Meta-*"))},
	{"tempurl.accepted", "the expiry has 31 bits", "getObject", editsParameter("temp_url_expires", replace(`^4102444800$`, "-192522496"))},
	{"tempurl.challenge", "what follows the expiry's digits is ignored", "getObject", editsParameter("temp_url_expires", replace(`x$`, ""))},
	{"tempurl.pointers", "the header is ignored", "putObject", when(anonymous, ignores("X-Symlink-Target"))},
	{"tempurl.ip-range", "a range that was not signed is ignored", "getObject", afterStatus(401, ignoresParameter("temp_url_ip_range"))},

	{"form.spelling", "a quoted boundary keeps its quotes", "postContainer", when(headerMatches("Content-Type", `boundary="`), answers(400))},
	{"form.described", "the field for the type is ignored", "postContainer", editsBody(replace(`name="content-type"`, `name="other"`))},
	{"form.malformed", "a malformed expiry is ignored", "postContainer", editsBody(replace(`name="x_delete_after"`, `name="other"`))},
	{"form.answer", "a redirect has no CORS headers", "postContainer", afterStatus(303, func(c *Call) { c.Reply.Header = without(c.Reply.Header, "Access-Control-*") })},

	{"cors.vary", "a preflight has no Vary", "optionsObject", drops("Vary")},
	{"cors.every-reply", "an error has no CORS headers", "getObject", afterStatus(404, func(c *Call) { c.Reply.Header = without(c.Reply.Header, "Access-Control-*") })},
	{"cors.unasked", "credentials are allowed", "optionsObject", setsReplyHeader("Access-Control-Allow-Credentials", "true")},
	{"cors.missing", "OPTIONS of a missing container gets 401", "optionsContainer", when(not(hasHeader("Origin")), answers(401))},
}
