package hashmap

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	// maxSize holds the hashes of the most blocks that an object can have, with room for white space.
	maxSize = api.MaxBlocks * 100

	// maxItems is more than the number of real hashes that fit in maxSize. Shorter items
	// would take many times their size to decode.
	maxItems = maxSize / 40

	// maxString bounds each key and value. The decoder makes several copies of a string.
	maxString = 4096
)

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

func parse(body io.Reader, layout store.Layout) (parsed store.Hashmap, _ error) {
	bounded := &tokenLimiter{from: exchange.LimitReader(body, maxSize, api.TooLarge("a hashmap can have %d bytes", maxSize))}
	text, err := io.ReadAll(bounded)
	if err != nil {
		return parsed, err
	}
	sent := sentHashmap{Bytes: -1, BlockSize: layout.BlockSize, BlockHash: layout.BlockHash}
	if bytes.Contains(text, []byte(`"hashes"`)) { // The decoder grows a long list in small steps, each a copy.
		sent.Hashes = make([]hexHash, 0, bounded.commas+1)
	}
	if err := json.Unmarshal(text, &sent); err != nil || sent.Bytes < 0 || sent.Hashes == nil {
		return parsed, fmt.Errorf("%w: send JSON with a number of bytes and a list of hashes", store.ErrBadHashmap)
	}
	if sent.BlockSize != layout.BlockSize || sent.BlockHash != layout.BlockHash {
		return parsed, fmt.Errorf("%w: blocks here have %d bytes, and are hashed with %s", store.ErrBadHashmap, layout.BlockSize, layout.BlockHash)
	}
	parsed = store.Hashmap{Size: sent.Bytes, Hashes: make([][]byte, len(sent.Hashes))}
	for i, hash := range sent.Hashes {
		if hash == nil {
			return parsed, fmt.Errorf("%w: hash %d is not in hex", store.ErrBadHashmap, i)
		}
		parsed.Hashes[i] = hash
	}
	return parsed, nil
}

// tokenLimiter fails as soon as the JSON that passes through it has too many items, or a string that is too long.
type tokenLimiter struct {
	from   io.Reader
	commas int

	inString, escaped bool
	stringLength      int
}

func (l *tokenLimiter) Read(p []byte) (int, error) {
	n, err := l.from.Read(p)
	for _, b := range p[:n] {
		switch {
		case b == '"' && !l.escaped:
			l.inString, l.stringLength = !l.inString, 0
		case l.inString:
			l.escaped = b == '\\' && !l.escaped
			l.stringLength++
		case b == ',':
			l.commas++
		}
		if l.stringLength > maxString {
			return 0, fmt.Errorf("%w: it has a string of over %d bytes", store.ErrBadHashmap, maxString)
		}
	}
	if l.commas > maxItems {
		return 0, api.TooLarge("a hashmap can have %d hashes", maxItems)
	}
	return n, err
}
