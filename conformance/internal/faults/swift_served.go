package faults

// The edges of reading an ordinary object under the Swift profiles.

var swiftServedFaults = []Fault{
	{"object.caching", "a POST does not store them", "postObject", ignores("Cache-Control")},
	{"object.verbatim", "a type is put in lower case", "putObject", editsHeader("Content-Type", replace(`ISO`, "iso"))},
	{"object.type.default", "an empty type is not guessed", "putObject", editsHeader("Content-Type", replace(`^$`, "application/octet-stream"))},
	{"object.put.guards", "an ETag that is no MD5 is ignored", "putObject", when(not(headerMatches("ETag", `^[0-9a-f]{32}$`)), ignores("ETag"))},
	{"expiry.edges", "a fraction is cut off", "postObject", editsHeader("X-Delete-After", replace(`\..*`, ""))},
	{"expiry.shown", "X-Remove-Delete-At is ignored", "postObject", ignores("X-Remove-Delete-At")},
	{"object.described", "a 416 has no ETag", "getObject", afterStatus(416, func(c *Call) { c.Reply.Header = c.Reply.Header.Without("ETag") })},
	{"object.conditions.missing", "If-Match * gets 404", "getObject", when(headerMatches("If-Match", `^\*$`), ignores("If-Match"))},
	{"object.conditions.spelling", "an empty item ends the list", "getObject", editsHeader("If-None-Match", replace(`,,.*`, ""))},
	{"object.range.spelling", "a range with spaces is ignored", "getObject", when(headerMatches("Range", " - "), ignores("Range"))},
}
