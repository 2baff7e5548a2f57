package listing

import "github.com/pithos-api/pithos/reference/internal/store"

// textWriter writes one name to a line.
type textWriter struct{ out []byte }

func (w *textWriter) Folder(name string)         { w.out = append(append(w.out, name...), '\n') }
func (w *textWriter) Open(_, name string)        { w.Folder(name) }
func (*textWriter) Text(string, string)          {}
func (*textWriter) Number(string, int64)         {}
func (*textWriter) Flag(string, bool)            {}
func (*textWriter) Pairs(string, store.Metadata) {}
func (*textWriter) Close(string)                 {}
func (w *textWriter) Finish() []byte             { return w.out }
