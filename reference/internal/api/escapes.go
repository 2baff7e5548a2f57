package api

import (
	"fmt"
	"net/url"
	"strings"
)

// text returns a header that holds a user's text.
func (c *call) text(name string) string { return c.decoded(c.header(name)) }

// decoded takes text that is not validly encoded as it is.
func (c *call) decoded(value string) string {
	if !c.dialect.escapes {
		return value
	}
	if decoded, err := url.PathUnescape(value); err == nil {
		return decoded
	}
	return value
}

func (c *call) setText(name, value string) { c.setIfAny(name, c.encoded(value)) }

// encoded escapes only what a header cannot carry as it is.
func (c *call) encoded(value string) string {
	if !c.dialect.escapes {
		return value
	}
	return percentEncode(value, func(i int) bool {
		return value[i] > ' ' && value[i] <= '~' || value[i] == ' ' && i > 0 && i < len(value)-1
	})
}

// keyOf returns the one spelling of a metadata key, however a client encoded it.
// It stays encoded, since it must be part of a header's name in every dialect.
func (c *call) keyOf(decoded string) string {
	if !c.dialect.escapes {
		return normalKey(decoded)
	}
	return normalKey(percentEncode(decoded, func(i int) bool { return isToken(decoded[i : i+1]) }))
}

func percentEncode(text string, plain func(i int) bool) string {
	var out strings.Builder
	for i := range len(text) {
		if text[i] != '%' && plain(i) {
			out.WriteByte(text[i])
		} else {
			fmt.Fprintf(&out, "%%%02X", text[i])
		}
	}
	return out.String()
}

func isToken(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r <= ' ' || r > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, r)
	})
}
