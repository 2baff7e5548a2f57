package samples

// AwkwardTypes are values of Content-Type that a server must store and not act on.
var AwkwardTypes = []Awkward[string]{
	{"a message", "message/rfc822", "A MIME parser takes what follows the headers for a nested message."},
	{"multipart", "multipart/mixed; boundary=x", "A MIME parser looks for parts in the body."},
	{"a form", "application/x-www-form-urlencoded", "A web framework reads the body as parameters."},
	{"text without a charset", "text/plain", "A web framework adds a charset."},
	{"a directory", "application/directory", "It marks a folder, which usually has no data."},
	{"a quoted parameter", `text/x-test; note="a;b=c"`, "The semicolon does not start another parameter."},
	{"punctuation", "application/vnd.x-test.v1+json", "The plus is no space, and the data need not be JSON."},
}
