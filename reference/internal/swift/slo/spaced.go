package slo

import (
	"bytes"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// format returns a manifest, which package json has written, in the dialect's style.
func (o Options) format(compact []byte) []byte {
	if !o.PythonJSON {
		return compact
	}
	out, inString := make([]byte, 0, len(compact)+bytes.Count(compact, []byte(","))+bytes.Count(compact, []byte(":"))), false
	for len(compact) > 0 {
		r, width := utf8.DecodeRune(compact)
		switch {
		case r == '\\':
			out, width = appendEscape(out, compact)
		case r >= utf8.RuneSelf:
			for _, unit := range utf16.AppendRune(nil, r) {
				out = fmt.Appendf(out, `\u%04x`, unit)
			}
		case !inString && (r == ',' || r == ':'):
			out = append(out, byte(r), ' ')
		default:
			out, inString = append(out, byte(r)), inString != (r == '"')
		}
		compact = compact[width:]
	}
	return out
}

// forHTML are the escapes that package json writes and Python does not.
var forHTML = map[string]byte{`\u003c`: '<', `\u003e`: '>', `\u0026`: '&'}

// appendEscape copies the start of the escape at the start of text, and returns how many bytes it took.
func appendEscape(out, text []byte) (_ []byte, width int) {
	if bytes.HasPrefix(text, []byte(`\u00`)) {
		if plain, found := forHTML[string(text[:6])]; found {
			return append(out, plain), 6
		}
	}
	return append(out, text[:2]...), 2
}
