package api

import (
	"encoding/hex"
	"encoding/xml"

	"github.com/valyala/fasthttp"
)

type hashmap struct {
	XMLName   xml.Name `json:"-"          xml:"object"`
	Name      string   `json:"-"          xml:"name,attr"`
	Bytes     int64    `json:"bytes"      xml:"bytes,attr"`
	BlockSize int      `json:"block_size" xml:"block_size,attr"`
	BlockHash string   `json:"block_hash" xml:"block_hash,attr"`
	Hashes    []string `json:"hashes"     xml:"hash"`
}

func (c *call) getHashmap(f format) error {
	content, err := c.Store.Read(c.ctx, c.path, c.reading(false))
	if err != nil {
		return err
	}
	defer content.Close()
	if done, err := c.applyConditions(content.ETag, content.Modified); done {
		return err
	}

	layout := c.Store.Layout()
	h := hashmap{Name: content.Name, Bytes: content.Size, BlockSize: layout.BlockSize, BlockHash: layout.BlockHash, Hashes: []string{}}
	if err := content.Hashes(c.ctx, func(hash []byte) { h.Hashes = append(h.Hashes, hex.EncodeToString(hash)) }); err != nil {
		return err
	}
	body, err := marshal(f, h)
	if err != nil {
		return err
	}
	c.describeObject(content.Resolved)
	// The data's encoding is not the hashmap's: a client would try to unzip it.
	c.http.Response.Header.Del(fasthttp.HeaderContentEncoding)
	return c.sendDocument(f, body)
}
