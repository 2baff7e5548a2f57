package hashmap

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/pithos-api/pithos/reference/internal/jsonlist"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	// maxSize holds the hashes of the most blocks that an object can have, with room for white space.
	maxSize = api.MaxBlocks * 100

	// maxItems limits the items of a hashmap. A body of real hashes reaches maxSize first, but a
	// body of very short items would take many times its size to decode.
	maxItems = maxSize / 40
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
	text, err := io.ReadAll(jsonlist.LimitStrings(exchange.LimitReader(body, maxSize, api.TooLarge("a hashmap can have %d bytes", maxSize))))
	if tooLong, ok := errors.AsType[jsonlist.Error](err); ok {
		return parsed, fmt.Errorf("%w: %w", store.ErrBadHashmap, tooLong)
	} else if err != nil {
		return parsed, err
	}
	commas := bytes.Count(text, []byte(","))
	if commas > maxItems {
		return parsed, api.TooLarge("a hashmap can have %d hashes", maxItems)
	}
	sent := sentHashmap{Bytes: -1, BlockSize: layout.BlockSize, BlockHash: layout.BlockHash}
	// The list is allocated in advance, or the decoder would copy it many times as it grows.
	if bytes.Contains(text, []byte(`"hashes"`)) {
		sent.Hashes = make([]hexHash, 0, commas+1)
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
