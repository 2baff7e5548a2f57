package api

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// jsonListing is an array of objects. It is written field by field because user
// metadata adds fields that no struct could name.
type jsonListing struct{ out []byte }

func newJSONListing(entries int) *jsonListing {
	const usual = 200 // bytes in an entry
	return &jsonListing{out: append(make([]byte, 0, 2+entries*usual), '[')}
}

func (l *jsonListing) start(field, value string) {
	if len(l.out) > 1 {
		l.out = append(l.out, ',')
	}
	l.name('{', field)
	l.quote(value)
}

func (l *jsonListing) name(before byte, field string) {
	l.out = append(l.out, before)
	l.quote(field)
	l.out = append(l.out, ':')
}

func (l *jsonListing) quote(s string) {
	for i := range len(s) {
		if s[i] < ' ' || s[i] == '"' || s[i] == '\\' {
			escaped, _ := json.Marshal(s) // a string always marshals
			l.out = append(l.out, escaped...)
			return
		}
	}
	l.out = append(append(append(l.out, '"'), s...), '"')
}

func (l *jsonListing) folder(name string) {
	l.start("subdir", name)
	l.close("")
}

func (l *jsonListing) open(_, name string) { l.start("name", name) }

func (l *jsonListing) text(field, value string) {
	l.name(',', field)
	l.quote(value)
}

func (l *jsonListing) number(field string, n int64) {
	l.name(',', field)
	l.out = strconv.AppendInt(l.out, n, 10)
}

func (l *jsonListing) pairs(field string, m store.Metadata) {
	l.name(',', field)
	before := byte('{')
	for _, f := range m {
		l.name(before, strings.ToLower(f.Key))
		l.quote(f.Value)
		before = ','
	}
	l.close("")
}

func (l *jsonListing) close(string)   { l.out = append(l.out, '}') }
func (l *jsonListing) finish() []byte { return append(l.out, ']') }
