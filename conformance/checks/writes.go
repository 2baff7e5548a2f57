package checks

import (
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// write is one of the requests that change an object which holds digits.
type write struct {
	name string

	// leaves is the object's data afterwards.
	leaves string

	// inPlace says that the object stays the same one, and is not replaced by another.
	inPlace bool

	send func(object Object, options ...Option) *Response
}

// newData is long enough to pass a small quota, even one in kilobytes.
var newData = strings.Repeat("new data. ", 3000)

var metadataPost = write{"a metadata POST", digits, true, func(o Object, options ...Option) *Response {
	return o.Post(With(Metadata{colour: "blue"}), All(options...))
}}

var (
	upload = write{"an upload", newData, true, func(o Object, options ...Option) *Response { return o.Put(Data(newData), All(options...)) }}

	appending = write{"an append", digits + newData, true, func(o Object, options ...Option) *Response {
		return o.Update("bytes */*", newData, options...)
	}}

	formUpload = write{"a form", newData, true, func(o Object, options ...Option) *Response {
		return o.Post(filledForm(formField, newData), All(options...))
	}}

	dataWrites = append([]write{
		upload, appending, formUpload,
		{"a chunked upload", newData, true, func(o Object, options ...Option) *Response { return upload.send(o, Chunked(7000), All(options...)) }},
		{"a hashmap", newData, true, func(o Object, options ...Option) *Response {
			return o.Put(sentAsHashmap(scratch.Object(newData).Container.Layout(), newData), All(options...))
		}},
		{"an update from an object", digits + newData, true, func(o Object, options ...Option) *Response {
			return o.Post(Header("Content-Range", "bytes */*"), sourcedFrom(scratch.Object(newData)), All(options...))
		}},
	}, transferWrites()...)
)

func transferWrites() (writes []write) {
	for _, w := range ways {
		writes = append(writes, write{w.name, newData, false, func(o Object, options ...Option) *Response {
			return w.send(scratch.Object(newData), o, options...)
		}})
	}
	return writes
}

// settingWrites are those that take X-Object-Sharing and X-Object-Public.
func settingWrites() []write {
	return append([]write{upload, metadataPost, appending}, transferWrites()...)
}
