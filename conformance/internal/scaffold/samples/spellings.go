package samples

import (
	"strings"
)

// HeaderCases respell the name of a header.
var HeaderCases = []Awkward[func(string) string]{
	{"in lower case", strings.ToLower, "Gateways from HTTP/2 send every name so."},
	{"in capitals", strings.ToUpper, "It matches neither the usual spelling nor lower case."},
}

// SpellingsOfTrue are the other ways in which Swift's clients turn an option on.
var SpellingsOfTrue = []Awkward[string]{
	{"capitalised", "True", "Python writes a boolean so."},
	{"on", "on", "Swift takes it for true."},
	{"yes", "yes", "Swift takes it for true."},
	{"one", "1", "Swift takes it for true."},
}
