package checks

import (
	"strings"

	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// write is one of the requests that change an object which holds digits.
type write struct {
	name  string
	needs Labels

	// leaves is the object's data afterwards.
	leaves string

	// inPlace says that the object stays the same one, and is not replaced by another.
	inPlace bool

	send func(object Object, options ...Option) *Response
}

// newData is long enough to pass a small quota, even one in kilobytes.
var newData = strings.Repeat("new data. ", 3000)

var metadataPost = write{"a metadata POST", Needs(), digits, true, func(o Object, options ...Option) *Response {
	return o.Post(With(Metadata{colour: "blue"}), All(options...))
}}

var (
	upload = write{"an upload", Needs(), newData, true, func(o Object, options ...Option) *Response { return o.Put(Data(newData), All(options...)) }}

	appending = write{"an append", Needs(Updates), digits + newData, true, func(o Object, options ...Option) *Response {
		return o.Update("bytes */*", newData, options...)
	}}

	formUpload = write{"a form", Needs(), newData, true, func(o Object, options ...Option) *Response {
		return o.Post(filledForm(formField, newData), All(options...))
	}}

	hashmapUpload = write{"a hashmap", Needs(Hashmaps), newData, true, func(o Object, options ...Option) *Response {
		return o.Put(sentAsHashmap(scratch.Object(newData).Container.Layout(), newData), All(options...))
	}}

	dataWrites = append([]write{
		upload, appending, formUpload, hashmapUpload,
		{"a chunked upload", Needs(), newData, true, func(o Object, options ...Option) *Response { return upload.send(o, Chunked(7000), All(options...)) }},
		{"an update from an object", Needs(Updates), digits + newData, true, func(o Object, options ...Option) *Response {
			return o.Post(Header("Content-Range", "bytes */*"), sourcedFrom(scratch.Object(newData)), All(options...))
		}},
	}, transferWrites(ways...)...)
)

func transferWrites(ways ...way) (writes []write) {
	for _, w := range ways {
		writes = append(writes, write{w.name, w.needs(), newData, false, func(o Object, options ...Option) *Response {
			return w.send(scratch.Object(newData), o, options...)
		}})
	}
	return writes
}

// settingWrites are those that take X-Object-Sharing and X-Object-Public.
func settingWrites() []write {
	return append([]write{upload, metadataPost, appending}, transferWrites(ways...)...)
}
