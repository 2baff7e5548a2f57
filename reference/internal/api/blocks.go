package api

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// maxHashmapSize holds the most blocks that an object can have, with room for white space.
const maxHashmapSize = maxBlocks * 100

// maxHashmapItems is more of the shortest hashes than fit in that. Items that are
// shorter still would take many times their size to parse.
const maxHashmapItems = maxHashmapSize / 40

func (c *call) sendsHashmap() bool { return c.dialect.transfer && c.hasParam("hashmap") }

func (c *call) putHashmap(body io.Reader, details store.Details) error {
	sent, err := parseHashmap(body, c.Store.Layout())
	if err != nil {
		return err
	}
	if sent.Size > c.maxObjectSize() {
		return c.tooLarge()
	}
	object, err := c.Store.PutHashmap(c.ctx, c.path, sent, details)
	if missing, ok := errors.AsType[*store.MissingError](err); ok {
		return c.sendHashes(fasthttp.StatusConflict, asJSON, missing.Hashes)
	}
	return c.created(object, err)
}

func parseHashmap(body io.Reader, layout store.Layout) (parsed store.Hashmap, _ error) {
	text, err := io.ReadAll(&cappedReader{body, maxHashmapSize, fmt.Errorf("%w: a hashmap can have %d bytes", errTooLarge, maxHashmapSize)})
	if err != nil {
		return parsed, err
	}
	if bytes.Count(text, []byte(",")) > maxHashmapItems {
		return parsed, fmt.Errorf("%w: a hashmap can have %d hashes", errTooLarge, maxHashmapItems)
	}
	h := hashmap{Bytes: -1, BlockSize: layout.BlockSize, BlockHash: layout.BlockHash}
	if err := json.Unmarshal(text, &h); err != nil || h.Bytes < 0 || h.Hashes == nil {
		return parsed, fmt.Errorf("%w: send JSON with a number of bytes and a list of hashes", store.ErrBadHashmap)
	}
	if h.BlockSize != layout.BlockSize || h.BlockHash != layout.BlockHash {
		return parsed, fmt.Errorf("%w: blocks here have %d bytes, and are hashed with %s", store.ErrBadHashmap, layout.BlockSize, layout.BlockHash)
	}
	parsed = store.Hashmap{Size: h.Bytes, Hashes: make([][]byte, len(h.Hashes))}
	for i, hash := range h.Hashes {
		if parsed.Hashes[i], err = hex.DecodeString(hash); err != nil {
			return parsed, fmt.Errorf("%w: hash %d is not in hex", store.ErrBadHashmap, i)
		}
	}
	return parsed, nil
}

// postBlocks stages them for the caller, whoever's container it is.
func (c *call) postBlocks(edit func(*store.Settings) error) error {
	f, err := c.chooseFormat(format.listable)
	if err != nil {
		return err
	}
	body, err := c.body()
	if err != nil {
		return err
	}
	hashes, err := c.Store.Stage(c.ctx, c.path, c.caller.id(), body, edit)
	if err != nil {
		return err
	}
	return c.sendHashes(c.dialect.metaPosted, f, hashes)
}

func (c *call) sendHashes(status int, f format, hashes [][]byte) error {
	opening, separator, item, closing := "", "", "%x\n", ""
	if f == asJSON {
		opening, separator, item, closing = "[", ",", `"%x"`, "]"
	} else if f.extended() {
		opening, item, closing = xml.Header+"<items>", "<item>%x</item>", "</items>"
	}
	items := make([]string, len(hashes))
	for i, hash := range hashes {
		items[i] = fmt.Sprintf(item, hash)
	}
	c.set("Content-Type", f.contentType())
	c.http.SetBodyString(opening + strings.Join(items, separator) + closing)
	return c.finish(status)
}
