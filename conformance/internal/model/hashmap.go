// Package model computes what a server should hold and send, and parses what it does send. It
// shares no code with the reference, so that the same mistake cannot be on both sides of a check.
package model

import (
	"crypto/md5"  //nolint:gosec // The API's ETag.
	"crypto/sha1" //nolint:gosec // A block hash that servers use.
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"hash"
	"math/bits"
	"strings"
)

// Layout is how a server cuts objects into blocks.
type Layout struct {
	BlockSize int
	BlockHash string
}

var hashes = map[string]func() hash.Hash{
	"md5": md5.New, "sha1": sha1.New, "sha224": sha256.New224, "sha256": sha256.New, "sha384": sha512.New384, "sha512": sha512.New,
}

func (l Layout) newHash() func() hash.Hash {
	return hashes[strings.ReplaceAll(strings.ToLower(l.BlockHash), "-", "")]
}

// Known reports whether the suite can compute the layout's hash.
func (l Layout) Known() bool { return l.newHash() != nil }

// Hash returns the hash of one block, in hex.
func (l Layout) Hash(block string) string {
	return digest(l.newHash(), strings.TrimRight(block, "\x00"))
}

// Hashes returns the hash of each block of data.
func (l Layout) Hashes(data string) (list []string) {
	for start := 0; start < len(data); start += l.BlockSize {
		list = append(list, l.Hash(data[start:min(start+l.BlockSize, len(data))]))
	}
	return list
}

// Merkle returns the root of the tree over the hashes of data, as BEP 30 builds it:
// the leaves are filled up to a power of two with hashes that are all zeros.
func (l Layout) Merkle(data string) string {
	leaves := l.Hashes(data)
	if len(leaves) == 0 {
		return l.Hash("")
	}
	var root func(first, width int) string
	root = func(first, width int) string {
		switch {
		case width > 1:
			pair, _ := hex.DecodeString(root(first, width/2) + root(first+width/2, width/2))
			return digest(l.newHash(), string(pair))
		case first < len(leaves):
			return leaves[first]
		}
		return strings.Repeat("0", len(leaves[0]))
	}
	return root(0, 1<<bits.Len(uint(len(leaves)-1)))
}

// HashmapOf returns the hashmap of data.
func (l Layout) HashmapOf(data string) Hashmap {
	return Hashmap{Bytes: len(data), BlockSize: l.BlockSize, BlockHash: l.BlockHash, Hashes: append([]string{}, l.Hashes(data)...)}
}

// MD5 returns the ETag of uploaded data.
func MD5(data string) string { return digest(md5.New, data) }

func digest(newHash func() hash.Hash, data string) string {
	h := newHash()
	h.Write([]byte(data))
	return hex.EncodeToString(h.Sum(nil))
}

// BareETag returns an ETag in lower case and without quotes.
func BareETag(etag string) string { return strings.ToLower(strings.Trim(etag, `"`)) }

// Hashmap is a server's hashmap reply. Name is in XML only.
type Hashmap struct {
	Name      string   `json:"-"          xml:"name,attr"`
	Bytes     int      `json:"bytes"      xml:"bytes,attr"`
	BlockSize int      `json:"block_size" xml:"block_size,attr"`
	BlockHash string   `json:"block_hash" xml:"block_hash,attr"`
	Hashes    []string `json:"hashes"     xml:"hash"`
}

// ParseHashmap reads a hashmap in JSON or XML.
func ParseHashmap(format Format, body string) (h Hashmap, err error) {
	err = Decode(format, body, &h)
	return h, err
}

// Overwrite returns data with patch written at offset, which may be its end.
func Overwrite(data string, offset int, patch string) string {
	return data[:offset] + patch + data[min(offset+len(patch), len(data)):]
}
