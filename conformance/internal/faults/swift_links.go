package faults

// Symlinks in detail.

var linkFaults = []Fault{
	{"symlink.type", "a POST does not change it", "postObject", when(isSymlink, ignores("Content-Type"))},
	{"symlink.static", "the ETag is passed over", "putObject", ignores("X-Symlink-Target-Etag")},
	{"symlink.static.listing", "the size is left out", "listObjects", editsReplyBody(replace(`"symlink_bytes"`, `"target_bytes"`))},
	{"symlink.static.reply", "a POST does not give the ETag", "postObject", drops("X-Symlink-Target-Etag")},
	{"symlink.reply", "a 404 does not name the target", objectReads, afterStatus(404, func(c *Call) { c.Reply.Header = c.Reply.Header.Without("Content-Location") })},
	{"symlink.put", "a first slash is taken", "putObject", editsHeader("X-Symlink-Target", replace(`^/`, ""))},
	{"symlink.crossed", "a copy keeps the old target", "copyObject", ignores("X-Symlink-Target")},
}
