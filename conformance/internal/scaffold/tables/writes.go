package tables

import (
	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Write is a request that changes an object whose data is Digits.
type Write struct {
	Name  string
	Needs Labels

	// DataAfter is the object's data afterwards.
	DataAfter string

	// InPlace is true if the object keeps its identity, and false if another object replaces it.
	InPlace bool

	Send func(object Object, options ...Option) *Response
}

// MetadataPost sets one metadata key.
var MetadataPost = Write{"a metadata POST", Needs(), Digits, true, func(o Object, options ...Option) *Response {
	return o.Post(With(Metadata{Colour: "blue"}), All(options...))
}}

// The writes that change the data, singly and in a list.
var (
	Upload = Write{"an upload", Needs(), NewData, true, func(o Object, options ...Option) *Response { return o.Put(Data(NewData), All(options...)) }}

	Append = Write{"an append", Needs(Updates), Digits + NewData, true, func(o Object, options ...Option) *Response {
		return o.Update("bytes */*", NewData, options...)
	}}

	FormUpload = Write{"a form", Needs(), NewData, true, func(o Object, options ...Option) *Response {
		return o.Post(FileForm(FormField, NewData), All(options...))
	}}

	HashmapUpload = Write{"a hashmap", Needs(Hashmaps), NewData, true, func(o Object, options ...Option) *Response {
		return o.Put(SendHashmapOf(scratch.Object(NewData).Container.Layout(), NewData), All(options...))
	}}

	DataWrites = append([]Write{
		Upload, Append, FormUpload, HashmapUpload,
		{"a chunked upload", Needs(), NewData, true, func(o Object, options ...Option) *Response { return Upload.Send(o, Chunked(7000), All(options...)) }},
		{"an update from an object", Needs(Updates), Digits + NewData, true, func(o Object, options ...Option) *Response {
			return o.Post(Header("Content-Range", "bytes */*"), SourcedFrom(scratch.Object(NewData)), All(options...))
		}},
	}, TransferWrites(Transfers...)...)
)

// TransferWrites returns writes that copy or move a new object over the object.
func TransferWrites(transfers ...Transfer) (writes []Write) {
	for _, via := range transfers {
		writes = append(writes, Write{via.Name, via.Needs(), NewData, false, func(o Object, options ...Option) *Response {
			return via.Send(scratch.Object(NewData), o, options...)
		}})
	}
	return writes
}

// SharingWrites returns the writes that accept X-Object-Sharing and X-Object-Public.
func SharingWrites() []Write {
	return append([]Write{Upload, MetadataPost, Append}, TransferWrites(Transfers...)...)
}
