package samples

// MalformedValues are values that no header or parameter is made for, but that a parser may not expect.
// None has the form "container/object", so none can name an object outside a check's containers.
var MalformedValues = []Awkward[string]{
	{"empty", "", "It is present, and has nothing to parse."},
	{"a word", "word", "It is no number, date or list."},
	{"negative", "-1", "It is a number, but no count, size or time."},
	{"a fraction", "1.5e400", "It is no integer, and overflows a float."},
	{"a long number", "999999999999999999999999999999", "It fits no machine's integer."},
	{"separators", ",;=:", "Every item of a list of it is empty."},
	{"slashes", "//", "Every segment of a path of it is empty."},
	{"an open quote", `"a`, "A quoted string never ends."},
	{"JSON", `[{"a":null}]`, "It parses as JSON, of the wrong shape."},
	{"a broken escape", "%zz%s%", "It cannot be percent-decoded, nor be used as a format string."},
	{"an escaped byte", "%FF%00", "Once decoded it is not UTF-8, and has a NUL."},
	{"beyond ASCII", "é😀", "It cannot be mixed with ASCII text without decoding it."},
	{"not UTF-8", "a\xffb", "It cannot be decoded."},
}

// JSONValues has a value of each JSON type, and those that are at the edge of their type.
var JSONValues = []string{`null`, `true`, `-1`, `1.5`, `1e30`, `""`, `"word"`, `"é\u0000"`, `[]`, `[1]`, `[null]`, `["word"]`, `{}`}
