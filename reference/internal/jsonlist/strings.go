package jsonlist

import (
	"bytes"
	"fmt"
	"io"
	"slices"
)

// MaxString is the most bytes that a key or an ordinary value may have, as it is written.
// It holds the longest object path with every byte escaped.
const MaxString = 16 << 10

// LimitStrings returns a reader of the JSON in r that fails with an [Error] at a string longer than
// [MaxString], unless that is the value of one of longKeys. The limit saves memory, because package
// json makes many copies of a string, above all of one that it quotes in an error.
func LimitStrings(r io.Reader, longKeys ...string) io.Reader {
	return &stringLimiter{from: r, longKeys: longKeys}
}

type stringLimiter struct {
	from     io.Reader
	longKeys []string

	inString, escaped bool
	text              []byte // the current or the last string, unless mayBeLong
	mayBeLong         bool   // the current or the next value follows one of longKeys
}

func (l *stringLimiter) Read(p []byte) (int, error) {
	n, err := l.from.Read(p)
	for _, b := range p[:n] {
		switch {
		case b == '"' && !l.inString:
			l.inString, l.text = true, l.text[:0]
		case b == '"' && !l.escaped:
			l.inString, l.mayBeLong = false, false
		case l.inString:
			l.escaped = b == '\\' && !l.escaped
			if !l.mayBeLong {
				l.text = append(l.text, b)
			}
		case b == ':':
			l.mayBeLong = slices.ContainsFunc(l.longKeys, func(key string) bool { return bytes.EqualFold(l.text, []byte(key)) })
		case b == ',' || b == '{':
			l.mayBeLong = false
		}
		if len(l.text) > MaxString {
			return 0, Error(fmt.Sprintf("it has a string of over %d bytes", MaxString))
		}
	}
	return n, err
}
