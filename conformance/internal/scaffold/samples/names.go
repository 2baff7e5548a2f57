package samples

// LastName sorts after any name that an account is likely to have.
const LastName = "\U0010FFFD"

// Named is a value, and the name under which it appears in check ids.
type Named struct{ Name, Value string }

// AwkwardNames are valid for both containers and objects. Each needs care in a URL, a listing or a
// database.
var AwkwardNames = []Named{
	{"Greek", "αρχείο"},
	{"beyond the BMP", "n😀"},
	{"spaces", "n a  b"},
	{"plus", "n+b"},
	{"percent", "n%"},
	{"an escape", "n%41"},
	{"query and fragment", "n?a=b&c#d"},
	{"markup", `n<a href="x">&amp;'`},
	{"backslash", `n\b\"`},
	{"other reserved characters", "n:;,=@$!*()[]"},
}

// AwkwardObjectNames adds names that only an object can have.
var AwkwardObjectNames = append([]Named{
	{"folders", "a/b/c.txt"}, {"a final slash", "a/b/"}, {"outer spaces", " a "}, {"dots", "..a.."}, {"an escaped slash", "a%2Fb"},
}, AwkwardNames...)

// PathLikeNames are object names that change if a server normalises them as file paths.
var PathLikeNames = []Named{{"two slashes", "a//b"}, {"a dot", "a/./b"}, {"two dots", "a/b/../c"}, {"a URL", "http://a/b"}}
