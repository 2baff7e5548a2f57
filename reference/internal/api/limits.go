package api

import (
	"cmp"
	"io"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// MaxBlocks is the most blocks that an object can have. It bounds the memory that an upload needs for its hashes.
const MaxBlocks = 1 << 19

func (h *handler) maxObjectSizeIn(d *compiledDialect) int64 {
	return cmp.Or(h.MaxObjectSize, min(d.Limits.ObjectSize, MaxBlocks*int64(h.Store.Layout().BlockSize)))
}

// MaxObjectSize returns the size of the largest object, and of the largest request body.
func (r *Request) MaxObjectSize() int64 { return r.server.maxObjectSizeIn(r.dialect) }

// CheckObjectSize returns an error if no object can have this size.
func (r *Request) CheckObjectSize(size int64) error {
	if size > r.MaxObjectSize() {
		return r.objectTooLarge()
	}
	return nil
}

func (r *Request) objectTooLarge() error {
	return SayingPlainly(TooLarge("the limit is %d bytes; upload more in segments", r.MaxObjectSize()), "Your request is too large.")
}

func (r *Request) checkRequestSize() error {
	if err := r.CheckObjectSize(r.ContentLength()); err != nil {
		return err
	}
	if limit := r.dialect.Limits.HeaderLine; r.HasHeaderOver(limit) {
		return BadRequest("a header has over %d bytes", limit)
	}
	return nil
}

// Body returns the request's body. Reading it fails if it is cut short or too large.
func (r *Request) Body() (io.Reader, error) {
	body, err := r.RawBody()
	if err == nil && r.IsChunked() {
		body = exchange.LimitReader(body, r.MaxObjectSize(), r.objectTooLarge())
	}
	return body, err
}

// RefuseBody returns an error if the request has a body, which the named operation does
// not take. It reads a byte to find out, as some clients send an empty chunked body.
func (r *Request) RefuseBody(operation string) error {
	if !r.HasBody() {
		return nil
	}
	body, err := r.Body()
	if err != nil {
		return err
	}
	if n, err := io.Copy(io.Discard, io.LimitReader(body, 1)); n == 0 {
		return err
	}
	return BadRequest("%s takes no body", operation)
}

// CheckMetadata returns an error if any key or value, or their total, is over the dialect's limits.
// prefix is that of the metadata's headers.
func (r *Request) CheckMetadata(prefix string, meta store.Metadata) error {
	limits := r.dialect.Limits
	for _, f := range meta {
		if len(f.Key) <= limits.MetaName && len(f.Value) <= limits.MetaValue {
			continue
		}
		err := BadRequest("the metadata %q is over the limit of %d bytes for a key, or %d for a value", f.Key, limits.MetaName, limits.MetaValue)
		if len(f.Key) > limits.MetaName {
			return SayingPlainly(err, "Metadata name too long: %s%s", strings.ToLower(prefix), f.Key)
		}
		return SayingPlainly(err, "Metadata value longer than %d: %s%s", limits.MetaValue, strings.ToLower(prefix), f.Key)
	}
	return r.checkMetadataTotal(meta)
}

func (r *Request) checkMetadataTotal(meta store.Metadata) error {
	limits, total := r.dialect.Limits, 0
	for _, f := range meta {
		total += len(f.Key) + len(f.Value)
	}
	if len(meta) <= limits.MetaCount && total <= limits.MetaTotal {
		return nil
	}
	err := BadRequest("the metadata has %d keys and %d bytes, and the limits are %d and %d", len(meta), total, limits.MetaCount, limits.MetaTotal)
	if len(meta) > limits.MetaCount {
		return SayingPlainly(err, "Too many metadata items; max %d", limits.MetaCount)
	}
	return SayingPlainly(err, "Total metadata too large; max %d", limits.MetaTotal)
}
