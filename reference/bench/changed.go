package main

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"runtime"
	"slices"
	"strings"
)

// blockSize is the reference's default.
const blockSize = 128 * kib

// blocks is a payload of whole blocks.
type blocks []data

func (bs blocks) length() int64 { return int64(len(bs)) * blockSize }

func (bs blocks) open() io.Reader {
	readers := make([]io.Reader, len(bs))
	for i, block := range bs {
		readers[i] = block.open()
	}
	return struct{ io.Reader }{io.MultiReader(readers...)} // hides WriteTo, which writes in small pieces
}

// file is a client's file, and the hashes that the client has computed for its blocks.
type file struct {
	blocks blocks
	hashes []string // "" for a block that has changed since
}

func newFile(count int) *file {
	f := &file{blocks: make(blocks, count), hashes: make([]string, count)}
	f.change(count)
	return f
}

// change gives new data to count blocks, chosen at random.
func (f *file) change(count int) {
	for _, i := range rand.Perm(len(f.blocks))[:count] { //nolint:gosec // No secret.
		f.blocks[i], f.hashes[i] = newData(blockSize), ""
	}
}

// hash computes the missing hashes, on all cores.
func (f *file) hash(ctx context.Context) error {
	_, err := runJobs(ctx, runtime.NumCPU(), func(i int) bool { return i < len(f.blocks) }, func(_ context.Context, i int) error {
		if f.hashes[i] != "" {
			return nil
		}
		buf, _ := buffers.Get().(*[256 * kib]byte)
		defer buffers.Put(buf)
		_, err := io.ReadFull(f.blocks[i].open(), buf[:blockSize])
		sum := sha256.Sum256(bytes.TrimRight(buf[:blockSize], "\x00"))
		f.hashes[i] = hex.EncodeToString(sum[:])
		return err
	})
	return err
}

// sendChanged changes 1% of the blocks of a stored file, and times its upload. The reference is sent the
// hashmap and the blocks that it lacks, and every other server the whole file.
func (b *bench) sendChanged(hashAll bool) func(context.Context, *server, int) (float64, error) {
	return func(ctx context.Context, s *server, _ int) (float64, error) {
		sendWhole := func() error { return s.send(ctx, request{method: "PUT", path: "/large/changed", body: s.file.blocks}) }
		isNew := s.file == nil
		if isNew {
			s.file = newFile(gib / blockSize / b.Shrink)
		}
		if isNew && s.isReference() {
			if err := cmp.Or(sendWhole(), s.file.hash(ctx)); err != nil {
				return 0, err
			}
			b.settle(ctx)
		}
		s.file.change((len(s.file.blocks) + 99) / 100)
		if hashAll {
			clear(s.file.hashes)
		}
		if !s.isReference() {
			return mibPerSecond(s.file.blocks.length(), sendWhole)
		}
		return mibPerSecond(s.file.blocks.length(), func() error { return s.sendByHashmap(ctx, "/large", "/changed", s.file) })
	}
}

// sendByHashmap does as a Pithos client does. It sends the hashmap, then the blocks that the server asks
// for, and then the hashmap again.
func (c *client) sendByHashmap(ctx context.Context, container, object string, f *file) error {
	if err := f.hash(ctx); err != nil {
		return err
	}
	hashmap, err := json.Marshal(struct {
		Bytes  int64    `json:"bytes"`
		Hashes []string `json:"hashes"`
	}{f.blocks.length(), f.hashes})
	if err != nil {
		return err
	}
	pithos := *c
	pithos.url = strings.Replace(c.url, "/v1/", "/pithos-0.16/v1/", 1)
	put := request{method: "PUT", path: container + object + "?hashmap&format=json", body: document(hashmap)}

	var refusal bytes.Buffer
	first := put
	first.status, first.into = http.StatusConflict, &refusal
	if err := pithos.send(ctx, first); err != nil {
		return err
	}
	var wanted []string
	if err := json.Unmarshal(refusal.Bytes(), &wanted); err != nil {
		return err
	}
	var missing blocks
	for _, hash := range wanted {
		i := slices.Index(f.hashes, hash)
		if i < 0 {
			return fmt.Errorf("the server asks for the block %s, which is not in the file", hash)
		}
		missing = append(missing, f.blocks[i])
	}
	if err := pithos.send(ctx, request{method: "POST", path: container + "?update", body: missing}); err != nil {
		return err
	}
	return pithos.send(ctx, put)
}
