package samples

import (
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// AwkwardMetadata is metadata that must come back unchanged.
var AwkwardMetadata = []Awkward[Metadata]{
	{"false values", Metadata{Colour: "0", Shape: "false"}, "Some languages take them for no value."},
	{"a number", Metadata{Colour: "007.50"}, "It changes if it is stored as a number."},
	{"quotes", Metadata{Colour: `"blue"`}, "They are part of the value."},
	{"an encoded word", Metadata{Colour: "=?utf-8?q?blue?="}, "A MIME parser decodes it."},
	{"a prefix within a key", Metadata{OwnKey + "-X-Object-Meta-A": "blue"}, "Only the header's first prefix is to be removed."},
	{"one key that starts another", Metadata{Colour: "blue", Colour + "-2": "red"}, "A search by prefix finds both."},
}

// RawMetadata is awkward metadata for profiles whose headers are not percent-encoded.
var RawMetadata = []Awkward[Metadata]{
	{"bytes that are spaces in Latin-1", Metadata{Colour: "Å voilà"}, "In UTF-8 it has the bytes 85 and A0, at which Latin-1 text is split or trimmed."},
}
