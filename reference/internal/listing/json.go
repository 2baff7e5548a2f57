package listing

import (
	"encoding/json"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// jsonWriter writes an array of objects. It is written field by field because user
// metadata adds fields that no struct could name.
type jsonWriter struct{ out []byte }

func newJSONWriter(entries int) *jsonWriter {
	const usualEntrySize = 200
	return &jsonWriter{out: append(make([]byte, 0, 2+entries*usualEntrySize), '[')}
}

func (w *jsonWriter) start(field, value string) {
	if len(w.out) > 1 {
		w.out = append(w.out, ',')
	}
	w.name('{', field)
	w.quote(value)
}

func (w *jsonWriter) name(before byte, field string) {
	w.out = append(w.out, before)
	w.quote(field)
	w.out = append(w.out, ':')
}

func (w *jsonWriter) quote(s string) {
	isValid := utf8.ValidString(s) // The values of metadata need not be.
	for i := range len(s) {
		if s[i] < ' ' || s[i] == '"' || s[i] == '\\' || s[i] >= utf8.RuneSelf && !isValid {
			escaped, _ := json.Marshal(s) // a string always marshals
			w.out = append(w.out, escaped...)
			return
		}
	}
	w.out = append(append(append(w.out, '"'), s...), '"')
}

func (w *jsonWriter) Folder(name string) {
	w.start("subdir", name)
	w.Close("")
}

func (w *jsonWriter) Open(_, name string) { w.start("name", name) }

func (w *jsonWriter) Text(field, value string) {
	w.name(',', field)
	w.quote(value)
}

func (w *jsonWriter) Number(field string, n int64) {
	w.name(',', field)
	w.out = strconv.AppendInt(w.out, n, 10)
}

func (w *jsonWriter) Flag(field string, set bool) {
	w.name(',', field)
	w.out = strconv.AppendBool(w.out, set)
}

func (w *jsonWriter) Pairs(field string, m store.Metadata) {
	w.name(',', field)
	before := byte('{')
	for _, f := range m {
		w.name(before, strings.ToLower(f.Key))
		w.quote(f.Value)
		before = ','
	}
	w.Close("")
}

func (w *jsonWriter) Close(string)   { w.out = append(w.out, '}') }
func (w *jsonWriter) Finish() []byte { return append(w.out, ']') }
