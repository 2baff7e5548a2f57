package tables

import (
	"net/http"
	"strconv"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// These makers send the object's data.
var (
	PlainMaker = Maker{"an upload", Ordinary, nil, func(d Draft) Stored { return d.stored(d.Put(d.upload(), d.InWrite)) }}

	ChunkedMaker = Maker{"a chunked upload", Ordinary, labels(Given("object.put.chunked")), func(d Draft) Stored {
		return d.stored(d.Put(d.upload(), Chunked(len(d.Data)/3+1), d.InWrite))
	}}

	PostMaker = Maker{"an object after a POST", Ordinary, labels(Given("object.meta.replace")), func(d Draft) Stored {
		scratch.Require(d.Put(Data(d.Data), Header("Content-Type", d.Type), With(Metadata{Shape: "round"})))
		return d.stored(d.Post(With(d.Metadata)))
	}}

	AppendMaker = Maker{"an append", Ordinary, labels(Needs(Updates), Given("update.append")), func(d Draft) Stored {
		half := len(d.Data) / 2
		scratch.Require(d.Put(d.upload(), Data(d.Data[:half])))
		return d.stored(d.Update("bytes */*", d.Data[half:], With(d.Metadata))).withoutETag()
	}}

	HashmapMaker = Maker{"a hashmap upload", Ordinary, labels(Needs(Hashmaps), Given("hashmap.put")), func(d Draft) Stored {
		PlainMaker.Require(d.asPart("blocks"))
		return d.stored(d.Put(SendHashmapOf(d.Container.Layout(), d.Data), d.headers(), d.InWrite))
	}}

	FormMaker = Maker{"a form upload", Ordinary, labels(Given("object.form")), func(d Draft) Stored {
		d.Metadata = nil
		return d.stored(d.Post(Form(FormPart{Field: FormField, File: "file", Type: d.Type, Data: d.Data}), d.InWrite))
	}}

	SignedFormMaker = Maker{"a signed form", Ordinary, labels(Needs(FormPost), SetsKey(), Given("form.upload")), func(d Draft) Stored {
		d.Metadata = nil
		action := d.Container.WithTrailingSlash()
		terms := FormTerms{Path: action.SignedPath(), MaxSize: strconv.Itoa(len(d.Data) + 1), MaxCount: "1", Expires: FutureExpiry}
		hidden := NewSigner(KeyHolder(d.Container), "Temp-URL-Key").SignForm(terms)
		file := FormPart{Field: "file", File: d.Name, Type: d.Type, Data: d.Data}
		return d.stored(action.Post(Anonymous(), Form(append(hidden, file)...), d.InWrite))
	}}

	SignedMaker = Maker{"a signed upload", Ordinary, labels(Needs(TemporaryURLs), SetsKey(), Given("tempurl.methods")), func(d Draft) Stored {
		signed := NewSigner(KeyHolder(d.Container), "Temp-URL-Key").Allows(http.MethodPut, d.Object)
		return d.stored(d.Put(d.upload(), signed, d.InWrite))
	}}

	ArchiveMaker = Maker{"a file of an archive", Ordinary, labels(Needs(ExtractArchive), Given("batch.extract.headers")), func(d Draft) Stored {
		options := []Option{Extracting("tar", Tar([]ArchivedFile{{Name: d.Name, Data: d.Data}}))}
		for key, value := range d.Metadata {
			options = append(options, Header(ObjectLevel.MetaPrefix()+key, value))
		}
		s := d.stored(d.Container.Put(All(options...), d.InWrite))
		s.Type = "" // Swift's documents give the file the request's type, and Swift guesses one.
		delete(s.Listed, "content_type")
		return s
	}}
)

var uploadMakers = []Maker{
	PlainMaker, ChunkedMaker, PostMaker, AppendMaker, HashmapMaker, FormMaker, SignedFormMaker, SignedMaker, ArchiveMaker,
	{"one byte", Ordinary, nil, func(d Draft) Stored {
		d.Data = d.Data[:1]
		return PlainMaker.Make(d)
	}},
	{"an overwrite", Ordinary, labels(Given("object.put.replace")), func(d Draft) Stored {
		scratch.Require(d.Put(Data(d.Data+Digits), With(Metadata{Shape: "round"})))
		return PlainMaker.Make(d)
	}},
	{"an upload after a delete", Ordinary, labels(Given("object.delete")), func(d Draft) Stored {
		scratch.Require(d.Put(Data(d.Data+Digits), With(Metadata{Shape: "round"})))
		scratch.Require(d.Delete())
		return PlainMaker.Make(d)
	}},
	{"an update", Ordinary, labels(Needs(Updates), Given("update.overwrite")), func(d Draft) Stored {
		scratch.Require(d.Put(d.upload(), Data(d.Data[:2]+"---"+d.Data[5:])))
		return d.stored(d.Update("bytes 2-4/*", d.Data[2:5], With(d.Metadata))).withoutETag()
	}},
	{"an upload that will expire", Ordinary, labels(Given("expiry.after")), func(d Draft) Stored {
		return d.stored(d.Put(d.upload(), Header("X-Delete-After", "86400")))
	}},
}
