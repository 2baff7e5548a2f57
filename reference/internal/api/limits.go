package api

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// Swift's limits, which hold in a bounded dialect.
const (
	maxMetaCount = 90
	maxMetaName  = 128
	maxMetaValue = 256
	maxMetaTotal = 4096
	maxHeader    = 8192

	maxRanges      = 50
	maxOverlapping = 3
	maxUnordered   = 8
)

func (c *call) tooLarge() error {
	return fmt.Errorf("%w: the limit is %d bytes; upload more in segments", errTooLarge, c.MaxObjectSize)
}

func (c *call) checkRequestSize() error {
	if !c.dialect.bounded {
		return nil
	}
	if int64(c.http.Request.Header.ContentLength()) > c.MaxObjectSize {
		return c.tooLarge()
	}
	if raw := c.http.Request.Header.RawHeaders(); len(raw) > maxHeader {
		for line := range bytes.Lines(raw) {
			if len(bytes.TrimSpace(line)) > maxHeader {
				return fmt.Errorf("%w: a header has over %d bytes", errBadRequest, maxHeader)
			}
		}
	}
	return nil
}

func (c *call) checkMetadata(meta store.Metadata) error {
	for _, f := range meta {
		if c.dialect.bounded && (len(f.Key) > maxMetaName || len(f.Value) > maxMetaValue) {
			return fmt.Errorf("%w: the metadata %q is over the limit of %d bytes for a key, or %d for a value",
				errBadRequest, f.Key, maxMetaName, maxMetaValue)
		}
	}
	return c.checkMetadataTotal(meta)
}

func (c *call) checkMetadataTotal(meta store.Metadata) error {
	total := 0
	for _, f := range meta {
		total += len(f.Key) + len(f.Value)
	}
	if c.dialect.bounded && (len(meta) > maxMetaCount || total > maxMetaTotal) {
		return fmt.Errorf("%w: the metadata has %d keys and %d bytes, and the limits are %d and %d",
			errBadRequest, len(meta), total, maxMetaCount, maxMetaTotal)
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

func checkRanges(ranges []byteRange) error {
	overlaps := 0 // pairs
	overlapping := map[int]bool{}
	for i, a := range ranges {
		for j, b := range ranges[:i] {
			if a.offset < b.offset+b.length && b.offset < a.offset+a.length {
				overlaps++
				overlapping[i], overlapping[j] = true, true
			}
		}
	}
	ordered := slices.IsSortedFunc(ranges, func(a, b byteRange) int { return cmp.Compare(a.offset, b.offset) })
	// Two separate pairs are four ranges, which Swift serves.
	if len(ranges) > maxRanges || len(overlapping) > maxOverlapping && overlaps > 2 || !ordered && len(ranges) > maxUnordered {
		return fmt.Errorf("%w: the limits are %d ranges, %d that overlap, and %d if out of order", errRange, maxRanges, maxOverlapping, maxUnordered)
	}
	return nil
}
