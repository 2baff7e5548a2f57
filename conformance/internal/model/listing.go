package model

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"strings"
	"time"

	"github.com/pithos-api/pithos/spec/bounded"
)

// Format is a serialisation, named as the format parameter names it.
type Format string

// The formats.
const (
	Text Format = "text"
	JSON Format = "json"
	XML  Format = "xml"
)

// Fields holds the fields of a listing entry by name. Numbers are kept as text.
type Fields map[string]string

// Entry is one line of a listing. A text listing has only names.
type Entry struct {
	Name   string
	Subdir bool
	Fields Fields
}

// Listing is entries in the order they were sent.
type Listing struct {
	// Name is the name of the account or container. Only XML has it.
	Name    string
	Entries []Entry
}

// Names returns the name of each entry.
func (l Listing) Names() (names []string) {
	for _, entry := range l.Entries {
		names = append(names, entry.Name)
	}
	return names
}

// ParseListing reads the listing of an account or a container.
func ParseListing(format Format, body string) (Listing, error) {
	switch format {
	case JSON:
		return parseJSONListing(body)
	case XML:
		return parseXMLListing(body)
	default:
		var listing Listing
		if err := bounded.Text(body); err != nil {
			return listing, err
		}
		for line := range strings.Lines(body) {
			listing.Entries = append(listing.Entries, Entry{Name: strings.TrimSuffix(line, "\n")})
		}
		return listing, nil
	}
}

func parseJSONListing(body string) (listing Listing, err error) {
	var items []map[string]json.RawMessage
	if err := Decode(JSON, body, &items); err != nil {
		return listing, err
	}
	if items == nil {
		return listing, errors.New("it is null, not an array")
	}
	for _, item := range items {
		fields := Fields{}
		for name, raw := range item {
			value := string(raw)
			_ = json.Unmarshal(raw, &value) // A value that is not a string stays as it was written.
			fields[name] = value
		}
		entry := Entry{Name: fields["name"], Fields: fields}
		if subdir, ok := fields["subdir"]; ok {
			entry.Name, entry.Subdir = subdir, true
		}
		listing.Entries = append(listing.Entries, entry)
	}
	return listing, nil
}

type xmlNode struct {
	XMLName  xml.Name
	Name     string    `xml:"name,attr"`
	Text     string    `xml:",chardata"`
	Children []xmlNode `xml:",any"`
}

func parseXMLListing(body string) (listing Listing, err error) {
	var root xmlNode
	if err := Decode(XML, body, &root); err != nil {
		return listing, err
	}
	listing.Name = root.Name
	for _, item := range root.Children {
		fields := Fields{}
		for _, field := range item.Children {
			texts := []string{field.Text}
			for _, part := range field.Children { // A policy has its keys and values as children.
				texts = append(texts, part.Text)
			}
			fields[field.XMLName.Local] = strings.Join(texts, " ")
		}
		entry := Entry{Name: fields["name"], Fields: fields}
		if item.XMLName.Local == "subdir" {
			entry.Name, entry.Subdir = item.Name, true
		}
		listing.Entries = append(listing.Entries, entry)
	}
	return listing, nil
}

// ParseISODate reads any ISO 8601 date and time. A time without a zone is read as UTC with zoned
// false, since it may be the server's local time.
func ParseISODate(text string) (_ time.Time, zoned, ok bool) {
	for _, base := range []string{"2006-01-02T15:04:05", "20060102T150405", "2006-01-02T15:04", "20060102T1504"} {
		for _, zone := range []string{"", "Z07:00", "Z0700", "Z07"} {
			if t, err := time.Parse(base+zone, text); err == nil {
				return t, zone != "", true
			}
		}
	}
	return time.Time{}, false, false
}
