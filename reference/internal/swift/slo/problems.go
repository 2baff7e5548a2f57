package slo

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/jsonlist"
)

// problem is what is wrong with one segment of a manifest. explanation completes the sentence
// "segment N ...", and phrase is Swift's wording.
type problem struct{ explanation, phrase string }

func badSegment(index int, p problem) error {
	return api.SayingPlainly(api.BadRequest("segment %d %s", index, p.explanation), "Index %d: %s\n", index, p.phrase)
}

// check returns the item's problem, which is zero if it has none.
func (it item) check() problem {
	if it.Data != nil {
		return it.checkData()
	}
	_, sizeErr := it.Size.Int64()
	_, isOneRange := byterange.ParseOne(it.Range, 1)
	switch p := it.pathIn("any"); {
	case p.Object == "" || p.Validate() != nil:
		return problem{"needs data, or a path of the form /<container>/<object>", "path does not refer to an object. Path must be of the form /container/object."}
	case it.Size != "" && sizeErr != nil:
		return problem{"has a size_bytes that is no whole number", "invalid size_bytes"}
	case strings.Contains(it.Range, ","):
		return problem{"has a range that is not one range of bytes", "multiple ranges (only one allowed)"}
	case it.Range != "" && !isOneRange:
		return problem{"has a range that is not one range of bytes", "invalid range"}
	}
	return problem{}
}

func (it item) checkData() problem {
	const explanation = "has data, so it needs at least a byte of it, and no other key"
	switch {
	case it.Path != "" || it.ETag != nil || it.Range != "" || it.Size != "":
		return problem{explanation, `extraneous keys "` + it.firstKeyBesideData() + `"`}
	case len(it.Data) == 0:
		return problem{explanation, "too small; each segment must be at least 1 byte."}
	}
	return problem{}
}

func (it item) firstKeyBesideData() string {
	switch {
	case it.ETag != nil:
		return "etag"
	case it.Path != "":
		return "path"
	case it.Range != "":
		return "range"
	}
	return "size_bytes"
}

// wrongTypes has Swift's phrase for a value of the wrong type, by its key.
var wrongTypes = map[string]string{
	"": "not a JSON object", "path": `"path" must be a string`, "etag": `"etag" must be a string or null (if provided)`,
	"size_bytes": "invalid size_bytes", "range": "invalid range", "data": "data must be valid base64",
}

// badJSON refuses a manifest whose JSON could not be decoded at the segment with the given index.
func badJSON(index int, cause error) error {
	err := api.BadRequest("the manifest must be a JSON list of segments: %w", cause)
	wrong, isItem := errors.AsType[jsonlist.ItemError](cause)
	phrase := wrongTypes[wrong.Field]
	switch {
	case errors.Is(cause, jsonlist.ErrObject) || errors.Is(cause, jsonlist.ErrNotArray):
		return api.Saying(err, "Manifest must be a list.\n")
	case wrong.Unknown:
		phrase = fmt.Sprintf("extraneous keys %q", wrong.Field)
	case strings.Contains(cause.Error(), "base64"): // Package json does not say in which key these two errors are.
		phrase = wrongTypes["data"]
	case strings.Contains(cause.Error(), "into Number"):
		phrase = wrongTypes["size_bytes"]
	case !isItem:
		return api.Saying(err, "Manifest must be valid JSON.\n")
	}
	return api.SayingPlainly(err, "Index %d: %s\n", index, phrase)
}
