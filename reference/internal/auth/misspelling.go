package auth

import (
	"net/url"
	"strings"
	"unicode"
)

// IsMisspelling reports whether name is no user's, but is so like one that a client must have
// meant that user. To admit it as a guest would hide the client's mistake.
func (a *Authority) IsMisspelling(name string) bool {
	if _, known := a.users[name]; known {
		return false
	}
	if decoded, err := url.QueryUnescape(name); err == nil {
		name = decoded
	}
	sent := skeleton(strings.TrimPrefix(strings.TrimSpace(name), AccountPrefix))
	for _, user := range a.inOrder {
		account, own := skeleton(user.Account), skeleton(user.UserName())
		if sent == account || sent == own || sent == own+account || differByALetter(sent, account+own) {
			return true
		}
	}
	return false
}

// skeleton returns the letters and digits of a name, in lower case.
func skeleton(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// differByALetter reports whether two names are equal but for one letter, or for two that are swapped.
// A digit does not count, since test suites number their guests.
func differByALetter(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	swapped := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return (len(a) <= 1 && len(b) <= 1 || swapped) && !strings.ContainsAny(a+b, "0123456789")
}
