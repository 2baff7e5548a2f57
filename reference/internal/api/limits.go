package api

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// limits are the sizes, in bytes or keys, that a dialect takes.
type limits struct {
	objectSize int64
	header     int

	metaCount, metaName, metaValue, metaTotal int
}

var (
	swiftLimits  = limits{objectSize: 5<<30 + 2, header: 8192, metaCount: 90, metaName: 128, metaValue: 256, metaTotal: 4096}
	pithosLimits = limits{objectSize: 64 << 30, header: headerLimit, metaCount: 1000, metaName: 1024, metaValue: 32 << 10, metaTotal: 32 << 10}
)

// maxBlocks bounds the memory that an upload needs for its hashes.
const maxBlocks = 1 << 19

func (o *Options) maxObjectSizeIn(d *Dialect) int64 {
	return cmp.Or(o.MaxObjectSize, min(d.limits.objectSize, maxBlocks*int64(o.Store.Layout().BlockSize)))
}

func (c *call) maxObjectSize() int64 { return c.maxObjectSizeIn(c.dialect) }

func (c *call) tooLarge() error {
	return fmt.Errorf("%w: the limit is %d bytes; upload more in segments", errTooLarge, c.maxObjectSize())
}

func (c *call) checkRequestSize() error {
	if int64(c.http.Request.Header.ContentLength()) > c.maxObjectSize() {
		return c.tooLarge()
	}
	if raw, limit := c.http.Request.Header.RawHeaders(), c.dialect.limits.header; len(raw) > limit {
		for line := range bytes.Lines(raw) {
			if len(bytes.TrimSpace(line)) > limit {
				return fmt.Errorf("%w: a header has over %d bytes", errBadRequest, limit)
			}
		}
	}
	return nil
}

func (c *call) checkMetadata(meta store.Metadata) error {
	l := c.dialect.limits
	for _, f := range meta {
		if len(f.Key) > l.metaName || len(f.Value) > l.metaValue {
			return fmt.Errorf("%w: the metadata %q is over the limit of %d bytes for a key, or %d for a value",
				errBadRequest, f.Key, l.metaName, l.metaValue)
		}
	}
	return c.checkMetadataTotal(meta)
}

func (c *call) checkMetadataTotal(meta store.Metadata) error {
	l, total := c.dialect.limits, 0
	for _, f := range meta {
		total += len(f.Key) + len(f.Value)
	}
	if len(meta) > l.metaCount || total > l.metaTotal {
		return fmt.Errorf("%w: the metadata has %d keys and %d bytes, and the limits are %d and %d",
			errBadRequest, len(meta), total, l.metaCount, l.metaTotal)
	}
	return nil
}

func (c *call) checkDynamicManifest(manifest string) error {
	if manifest == "" || !c.dialect.bounded {
		return nil
	}
	container, prefix, _ := strings.Cut(manifest, "/")
	if container == "" || prefix == "" || prefix[0] == '/' || strings.ContainsAny(manifest, "?&") {
		return fmt.Errorf("%w: X-Object-Manifest must be <container>/<prefix>, percent-encoded", errBadRequest)
	}
	return nil
}
