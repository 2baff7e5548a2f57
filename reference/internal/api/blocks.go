package api

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// maxHashmapSize holds the most blocks that an object can have, with room for white space.
const maxHashmapSize = maxBlocks * 100

// maxHashmapItems is more of the shortest hashes than fit in that. Items that are
// shorter still would take many times their size to parse.
const maxHashmapItems = maxHashmapSize / 40

func (c *call) sendsHashmap() bool { return c.dialect.transfer && c.hasParam("hashmap") }

func (c *call) putHashmap(body io.Reader, details store.PutOptions) error {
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

// sentHashmap is a hashmap as a client writes it.
type sentHashmap struct {
	Bytes     int64     `json:"bytes"`
	BlockSize int       `json:"block_size"`
	BlockHash string    `json:"block_hash"`
	Hashes    []hexHash `json:"hashes"`
}

// hexHash is nil if its text is not in hex.
type hexHash []byte

func (h *hexHash) UnmarshalText(text []byte) error {
	if hash, err := hex.AppendDecode(make([]byte, 0, len(text)/2), text); err == nil {
		*h = hash
	}
	return nil
}

func parseHashmap(body io.Reader, layout store.Layout) (parsed store.Hashmap, _ error) {
	text, err := io.ReadAll(&cappedReader{body, maxHashmapSize, fmt.Errorf("%w: a hashmap can have %d bytes", errTooLarge, maxHashmapSize)})
	if err != nil {
		return parsed, err
	}
	commas := bytes.Count(text, []byte(","))
	if commas > maxHashmapItems {
		return parsed, fmt.Errorf("%w: a hashmap can have %d hashes", errTooLarge, maxHashmapItems)
	}
	h := sentHashmap{Bytes: -1, BlockSize: layout.BlockSize, BlockHash: layout.BlockHash}
	if bytes.Contains(text, []byte(`"hashes"`)) { // The decoder would grow a long list by copying it many times over.
		h.Hashes = make([]hexHash, 0, commas+1)
	}
	if err := json.Unmarshal(text, &h); err != nil || h.Bytes < 0 || h.Hashes == nil {
		return parsed, fmt.Errorf("%w: send JSON with a number of bytes and a list of hashes", store.ErrBadHashmap)
	}
	if h.BlockSize != layout.BlockSize || h.BlockHash != layout.BlockHash {
		return parsed, fmt.Errorf("%w: blocks here have %d bytes, and are hashed with %s", store.ErrBadHashmap, layout.BlockSize, layout.BlockHash)
	}
	parsed = store.Hashmap{Size: h.Bytes, Hashes: make([][]byte, len(h.Hashes))}
	for i, hash := range h.Hashes {
		if hash == nil {
			return parsed, fmt.Errorf("%w: hash %d is not in hex", store.ErrBadHashmap, i)
		}
		parsed.Hashes[i] = hash
	}
	return parsed, nil
}

// postBlocks stages them for the caller, whoever's container it is.
func (c *call) postBlocks(edit func(*store.ContainerSettings) error) error {
	f, err := c.chooseFormat(format.listable)
	if err != nil {
		return err
	}
	body, err := c.body()
	if err != nil {
		return err
	}
	hashes, err := c.Store.StageBlocks(c.ctx, c.path, c.caller.id(), body, edit)
	if err != nil {
		return err
	}
	return c.sendHashes(c.dialect.metaPosted, f, hashes)
}

func (c *call) sendHashes(status int, f format, hashes [][]byte) error {
	opening, before, after, separator, closing := "", "", "\n", "", ""
	if f == asJSON {
		opening, before, after, separator, closing = "[", `"`, `"`, ",", "]"
	} else if f.extended() {
		opening, before, after, closing = xml.Header+"<items>", "<item>", "</item>", "</items>"
	}
	const longestItem = len("<item></item>") + 2*sha256.Size
	body := append(make([]byte, 0, len(opening)+len(hashes)*longestItem+len(closing)), opening...)
	for i, hash := range hashes {
		if i > 0 {
			body = append(body, separator...)
		}
		body = append(hex.AppendEncode(append(body, before...), hash), after...)
	}
	c.set("Content-Type", f.contentType())
	c.http.Response.SetBodyRaw(append(body, closing...))
	return c.finish(status)
}
