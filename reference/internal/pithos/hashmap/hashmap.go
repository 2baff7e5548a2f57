// Package hashmap serves an object's hashmap, which is the hashes of its blocks, and
// stores an object from one. A client can then send only the blocks that the server lacks.
package hashmap

import (
	"encoding/hex"
	"encoding/xml"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// ByFormat returns the extension as the first guide has it. A GET of an object in
// JSON or XML gives its hashmap, and hashmaps cannot be uploaded.
func ByFormat() api.Extension {
	return api.Extension{
		Routes: []api.Route{{At: api.Object, Method: "GET", Needs: access.Read, Handle: getByFormat}},
		Finish: describeBlocks,
	}
}

// ByParameter returns the extension as the last guide has it. A GET or a PUT with
// the parameter "hashmap" carries a hashmap, and a POST to a container carries blocks.
func ByParameter() api.Extension {
	sendsBlocks := func(r *api.Request) bool { return r.SendsOctets() && r.HasBody() }
	return api.Extension{
		Routes: []api.Route{
			{At: api.Object, Method: "GET", When: api.HasParam("hashmap"), Needs: access.Read, Handle: getByParameter},
			{At: api.Object, Method: "PUT", When: api.HasParam("hashmap"), Creates: "a hashmap upload", Needs: access.Write, Handle: put},
			{At: api.Container, Method: "POST", When: sendsBlocks, Needs: access.Write, Handle: postBlocks},
		},
		Finish:   describeBlocks,
		Statuses: []api.Status{{Err: store.ErrBadHashmap, Code: http.StatusBadRequest}},
	}
}

// describeBlocks adds the block size and hash to a container's GET or HEAD. It is not a
// DescribeContainer hook, because a caller who sees only what is shared needs them too.
func describeBlocks(r *api.Request) {
	isContainer := r.Path.Container != "" && r.Path.Object == ""
	if isContainer && (r.Method() == "GET" || r.Method() == "HEAD") && r.Status() < http.StatusMultipleChoices {
		layout := r.Store().Layout()
		r.SetNumber("X-Container-Block-Size", int64(layout.BlockSize))
		r.Set("X-Container-Block-Hash", layout.BlockHash)
	}
}

// getByFormat gives the hashmap only if JSON or XML is the client's very first choice.
// A browser accepts XML, but wants the data.
func getByFormat(r *api.Request) error {
	format, err := r.ChooseFormat(func(listing.Format) bool { return true })
	if err != nil {
		return err
	}
	if !format.IsStructured() {
		return r.GetObject()
	}
	return send(r, format)
}

func getByParameter(r *api.Request) error {
	format, err := r.StructuredFormat("a hashmap")
	if err != nil {
		return err
	}
	return send(r, format)
}

type document struct {
	XMLName   xml.Name `json:"-"          xml:"object"`
	Name      string   `json:"-"          xml:"name,attr"`
	Bytes     int64    `json:"bytes"      xml:"bytes,attr"`
	BlockSize int      `json:"block_size" xml:"block_size,attr"`
	BlockHash string   `json:"block_hash" xml:"block_hash,attr"`
	Hashes    []string `json:"hashes"     xml:"hash"`
}

func send(r *api.Request, format listing.Format) error {
	content, err := r.Store().Read(r.Ctx, r.Path, r.ReadOptions(false))
	if err != nil {
		return err
	}
	defer content.Close()
	if err := r.CheckConditions(content.ETag, content.Modified); err != nil {
		return err
	}

	layout := r.Store().Layout()
	doc := document{Name: content.Name, Bytes: content.Size, BlockSize: layout.BlockSize, BlockHash: layout.BlockHash, Hashes: []string{}}
	if err := content.Hashes(r.Ctx, func(hash []byte) { doc.Hashes = append(doc.Hashes, hex.EncodeToString(hash)) }); err != nil {
		return err
	}
	body, err := listing.Marshal(format, doc)
	if err != nil {
		return err
	}
	r.DescribeObject(&content.Resolved)
	// The encoding is that of the object's data. If it were sent, a client would try to unzip the
	// hashmap.
	r.Unset("Content-Encoding")
	return r.SendDocument(format, body)
}
