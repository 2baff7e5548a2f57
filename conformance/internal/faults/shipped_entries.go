package faults

import (
	"cmp"
	"encoding/json"
	"encoding/xml"
	"net/http"
	"regexp"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// This file edits the entries of a container's listing, in any format.

// listed is an entry of a listing: its name, and its text in the listing's format.
type listed struct{ name, text string }

var xmlEntry = regexp.MustCompile(`(?s)<object>.*?</object>|<subdir [^>]*/>|<subdir .*?</subdir>`)

func hasType(reply wire.Response, word string) bool {
	return strings.Contains(reply.Header.Get("Content-Type"), word)
}

// entriesOf splits a listing. It ignores errors, because the listing is the reference's own.
func entriesOf(reply wire.Response) (entries []listed) {
	switch {
	case reply.Status != http.StatusOK:
	case hasType(reply, "json"):
		var texts []json.RawMessage
		_ = json.Unmarshal([]byte(reply.Body), &texts)
		for _, text := range texts {
			var entry struct{ Name, Subdir string }
			_ = json.Unmarshal(text, &entry)
			entries = append(entries, listed{cmp.Or(entry.Name, entry.Subdir), string(text)})
		}
	case hasType(reply, "xml"):
		for _, text := range xmlEntry.FindAllString(reply.Body, -1) {
			var entry struct {
				Name   string `xml:"name"`
				Subdir string `xml:"name,attr"`
			}
			_ = xml.Unmarshal([]byte(text), &entry)
			entries = append(entries, listed{cmp.Or(entry.Name, entry.Subdir), text})
		}
	default:
		for line := range strings.Lines(reply.Body) {
			entries = append(entries, listed{strings.TrimSuffix(line, "\n"), line})
		}
	}
	return entries
}

// replacesEntries puts in the place of each entry of a listing the entries that change returns.
func replacesEntries(change func(c *Call, entry listed) []listed) Behaviour {
	return afterStatus(http.StatusOK, func(c *Call) {
		var texts []string
		for _, entry := range entriesOf(c.Reply) {
			for _, replacement := range change(c, entry) {
				texts = append(texts, replacement.text)
			}
		}
		switch {
		case hasType(c.Reply, "json"):
			c.Reply.Body = "[" + strings.Join(texts, ",") + "]"
		case hasType(c.Reply, "xml"):
			c.Reply.Body = strings.Replace(xmlEntry.ReplaceAllString(c.Reply.Body, ""), "</container>", strings.Join(texts, "")+"</container>", 1)
		default:
			c.Reply.Body = strings.Join(texts, "")
		}
	})
}

// removesEntries removes the entries that meet a test. A text listing with none left becomes a 204.
func removesEntries(remove func(c *Call, name string) bool) Behaviour {
	filter := replacesEntries(func(c *Call, entry listed) []listed {
		if remove(c, entry.name) {
			return nil
		}
		return []listed{entry}
	})
	return func(c *Call) {
		filter(c)
		if c.Reply.Status == http.StatusOK && c.Reply.Body == "" {
			c.Reply.Status, c.Reply.Header = http.StatusNoContent, c.Reply.Header.Without("Content-Length")
		}
	}
}

// entriesWith repeats the call's listing with other parameters, given as names and values in turn.
// An empty value removes its parameter.
func entriesWith(c *Call, parameters ...string) []listed {
	other := c.Clone()
	for ; len(parameters) > 0; parameters = parameters[2:] {
		other.Query.Del(parameters[0])
		if parameters[1] != "" {
			other.Query.Set(parameters[0], parameters[1])
		}
	}
	other.Forward()
	return entriesOf(other.Reply)
}
