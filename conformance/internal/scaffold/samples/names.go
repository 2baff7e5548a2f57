package samples

import "strings"

// LastName sorts after any name that an account is likely to have.
const LastName = "\U0010FFFD"

// AwkwardNames are valid for both containers and objects.
var AwkwardNames = []Awkward[string]{
	{"Greek", "αρχείο", "It has more bytes than characters."},
	{"beyond the BMP", "n😀", "It takes four bytes in UTF-8, and a surrogate pair in JSON."},
	{"spaces", "n a  b", "A space must be escaped in a URL, and a run of them may be collapsed."},
	{"plus", "n+b", "A plus is a space in a query, but not in a path or a header."},
	{"percent", "n%", "It is a malformed escape if it is decoded twice."},
	{"an escape", "n%41", "It becomes another name if it is decoded twice."},
	{"query and fragment", "n?a=b&c#d", "It is cut short if it goes into a URL unescaped."},
	{"markup", `n<a href="x">&amp;'`, "It must be escaped in XML."},
	{"backslash", `n\b\"`, "It must be escaped in JSON and in quoted strings."},
	{"other reserved characters", "n:;,=@$!*()[]", "They separate items in headers, and some clients do not escape them."},
}

// AwkwardObjectNames adds names that only an object can have.
var AwkwardObjectNames = append([]Awkward[string]{
	{"folders", "a/b/c.txt", "A path must be split at its first slash only."},
	{"a final slash", "a/b/", "It looks like a folder."},
	{"outer spaces", " a ", "They are lost if the name is trimmed."},
	{"dots", "..a..", "It looks like a way out of a directory."},
	{"an escaped slash", "a%2Fb", "It gains a slash if it is decoded twice."},
	{"long", strings.Repeat("long/", 60) + "name", "In a header it is longer than a value of metadata may be."},
	{"a line separator", "a\u2028b", "Unicode takes it for the end of a line."},
}, AwkwardNames...)

// PathLikeNames are object names that change if a server normalises them as file paths.
var PathLikeNames = []Awkward[string]{
	{"two slashes", "a//b", "A file path has no empty segment."},
	{"a dot", "a/./b", "A file path drops the dot."},
	{"two dots", "a/b/../c", "A file path drops the segment before the dots."},
	{"a URL", "http://a/b", "It has a colon and an empty segment."},
}

// Neighbours are names that sort just before, within and just after the folders "d/" and "d-". A
// server that skips a folder by adding one to its last byte lands on "d0" or "d.".
var Neighbours = []string{"c", "d", "d-x", "d.", "d/x", "d/y/z", "d/y0", "d/😀", "d0", "d0/x", "e/x"}
