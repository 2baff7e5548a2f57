package api

import (
	"fmt"
	"net/url"
	"strings"
	"unicode/utf8"
)

// Text returns the value of a header that holds a user's text.
func (r *Request) Text(header string) string { return r.DecodeText(r.Header(header)) }

// DecodeText undoes the percent-encoding of text in a header, if the dialect has it.
// Text that is not validly encoded is taken as it is.
func (r *Request) DecodeText(value string) string {
	if !r.dialect.PercentEncodedHeaders {
		return value
	}
	if decoded, err := url.PathUnescape(value); err == nil {
		return decoded
	}
	return value
}

// SetText sets a reply header to a user's text, unless that is empty.
func (r *Request) SetText(header, value string) { r.SetIfAny(header, r.encodeText(value)) }

// encodeText percent-encodes text for a header, if the dialect does that. It escapes only percent
// signs and the bytes that a header cannot carry.
func (r *Request) encodeText(value string) string {
	if !r.dialect.PercentEncodedHeaders {
		return value
	}
	return percentEncode(value, func(i int) bool {
		isInnerSpace := value[i] == ' ' && i > 0 && i < len(value)-1
		return value[i] > ' ' && value[i] <= '~' || isInnerSpace
	})
}

// percentEncode escapes every percent sign, and each byte for whose index keep returns false.
func percentEncode(text string, keep func(i int) bool) string {
	var out strings.Builder
	for i := range len(text) {
		if text[i] != '%' && keep(i) {
			out.WriteByte(text[i])
		} else {
			fmt.Fprintf(&out, "%%%02X", text[i])
		}
	}
	return out.String()
}

// IsToken reports whether text can be part of a header's name.
func IsToken(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return r <= ' ' || r > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, r)
	})
}

// CheckText refuses a value that a header, or a JSON or XML listing, could not carry.
func CheckText(name, value string) error {
	if !utf8.ValidString(value) {
		return BadRequest("the value of %s is not UTF-8", name)
	}
	if strings.ContainsFunc(value, func(r rune) bool { return r < ' ' && r != '\t' || r == 0x7f }) {
		return BadRequest("the value of %s has a control character", name)
	}
	return nil
}

// maxHeaderValue is the longest header that every dialect's clients accept.
const maxHeaderValue = 8192

// CheckHeaderValue is CheckText for a value that came in a body, and will be sent in a header.
func CheckHeaderValue(name, value string) error {
	if len(value) > maxHeaderValue {
		return BadRequest("the value of %s has over %d bytes", name, maxHeaderValue)
	}
	return CheckText(name, value)
}

// Disposition returns a Content-Disposition header of the given type. filename may be empty.
func Disposition(dispositionType, filename string) string {
	if filename == "" {
		return dispositionType
	}
	escaped := EscapePath(filename)
	return dispositionType + `; filename="` + strings.ReplaceAll(escaped, "%20", " ") + `"; filename*=UTF-8''` + escaped
}
