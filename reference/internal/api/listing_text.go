package api

import "github.com/pithos-api/pithos/reference/internal/store"

// textListing is one name to a line.
type textListing struct{ out []byte }

func (l *textListing) folder(name string)         { l.out = append(append(l.out, name...), '\n') }
func (l *textListing) open(_, name string)        { l.folder(name) }
func (*textListing) text(string, string)          {}
func (*textListing) number(string, int64)         {}
func (*textListing) pairs(string, store.Metadata) {}
func (*textListing) close(string)                 {}
func (l *textListing) finish() []byte             { return l.out }
