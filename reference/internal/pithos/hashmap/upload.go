package hashmap

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/xml"
	"errors"
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// put stores an object from its hashmap, or answers 409 with the hashes of the blocks that are missing.
func put(r *api.Request) error {
	body, opts, err := r.ReadUpload()
	if err != nil {
		return err
	}
	sent, err := parse(body, r.Store().Layout())
	if err != nil {
		return err
	}
	if err := r.CheckObjectSize(sent.Size); err != nil {
		return err
	}
	object, err := r.Store().PutHashmap(r.Ctx, r.Path, sent, opts)
	if missing, ok := errors.AsType[*store.MissingError](err); ok {
		return sendHashes(r, http.StatusConflict, listing.JSON, missing.Hashes)
	}
	return r.Created(object, err)
}

// postBlocks stores blocks that a later hashmap can name. They belong to the caller, even if the
// container is in another account.
func postBlocks(r *api.Request) error {
	edit, err := r.ContainerEdit(r.Merges())
	if err != nil {
		return err
	}
	format, err := r.ChooseFormat(listing.Format.IsListable)
	if err != nil {
		return err
	}
	body, err := r.Body()
	if err != nil {
		return err
	}
	hashes, err := r.Store().StageBlocks(r.Ctx, r.Path, r.Caller.ID(), body, edit)
	if err != nil {
		return err
	}
	return sendHashes(r, r.Rules().PostStatus, format, hashes)
}

func sendHashes(r *api.Request, status int, format listing.Format, hashes [][]byte) error {
	var opening, before, after, separator, closing string
	switch format {
	case listing.JSON:
		opening, before, after, separator, closing = "[", `"`, `"`, ",", "]"
	case listing.XML, listing.TextXML:
		opening, before, after, closing = xml.Header+"<items>", "<item>", "</item>", "</items>"
	default:
		after = "\n"
	}
	const longestItem = len("<item></item>") + 2*sha256.Size
	body := append(make([]byte, 0, len(opening)+len(hashes)*longestItem+len(closing)), opening...)
	for i, hash := range hashes {
		if i > 0 {
			body = append(body, separator...)
		}
		body = append(body, before...)
		body = hex.AppendEncode(body, hash)
		body = append(body, after...)
	}
	r.SetBody(format.ContentType(), append(body, closing...))
	return r.Reply(status)
}
