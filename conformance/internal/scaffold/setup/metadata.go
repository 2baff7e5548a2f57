package setup

import (
	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// StoredHeader is a standard header that an object stores like metadata. Value and Other are two
// different valid values.
type StoredHeader struct{ Name, Value, Other string }

// The standard headers that every profile stores.
var (
	Encoding    = StoredHeader{"Content-Encoding", "gzip", "deflate"}
	Disposition = StoredHeader{"Content-Disposition", `attachment; filename="a b.txt"`, "inline"}
)

// Sent sends the header with its Value.
func (h StoredHeader) Sent() Option { return Header(h.Name, h.Value) }

// Stored expects a success that has the header with its Value.
func (h StoredHeader) Stored() Expectation { return Both(Success(), Carries(h.Name, h.Value)) }

// ManifestHeader returns an X-Object-Manifest whose container exists and whose segments do not. A
// server can serve such an object whether or not it joins segments.
func ManifestHeader(c Container) StoredHeader {
	return StoredHeader{"X-Object-Manifest", c.Name + "/segments/", c.Name + "/parts/"}
}

// FullMetadata sends a type, an encoding, a disposition and two metadata keys.
func FullMetadata() Option {
	return All(Header("Content-Type", "image/x-test"), Encoding.Sent(), Disposition.Sent(), With(Metadata{Colour: "red", Shape: "round"}))
}

// Tags sends metadata keys whose values do not matter.
func Tags(keys ...string) Option {
	meta := Metadata{}
	for _, key := range keys {
		meta[key] = "true"
	}
	return With(meta)
}

// Merging makes a POST keep the metadata that it does not send.
var Merging = RawQuery("update")
