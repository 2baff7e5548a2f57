// Package listing writes listings as text, JSON or XML, and chooses among those formats.
package listing

import (
	"github.com/pithos-api/pithos/reference/internal/store"
)

// TimeLayout is for a time in UTC. It leaves out the zone, because gophercloud cannot read one.
const TimeLayout = "2006-01-02T15:04:05.000000"

// Writer writes the entries of one listing.
type Writer interface {
	// Folder writes a whole entry for a prefix that several names share.
	Folder(name string)

	// Open starts the entry of an account, a container or an object, and Close ends it.
	// kind is the entry's XML element.
	Open(kind, name string)
	Close(kind string)

	// These write one field of the open entry.
	Text(field, value string)
	Number(field string, n int64)
	Flag(field string, set bool)
	Pairs(field string, pairs store.Metadata)

	// Finish ends the listing, and returns it.
	Finish() []byte
}

// Options describe the listing that a [Writer] starts.
type Options struct {
	// Root and Name are the root element of an XML listing, and its name attribute.
	Root, Name string

	// FolderNameElement repeats a folder's name in XML as a child element.
	FolderNameElement bool

	// Entries is how many entries to make room for.
	Entries int
}

// NewWriter starts a listing.
func NewWriter(format Format, opts Options) Writer {
	switch format {
	case JSON:
		return newJSONWriter(opts.Entries)
	case XML, TextXML:
		return newXMLWriter(opts)
	default:
		return &textWriter{}
	}
}
