package api

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	// listingLimit is both the default and the largest page.
	listingLimit = 10000

	metaQueryLimit = 100
)

func (c *call) limit() (int, error) {
	text := c.param("limit")
	limit, err := strconv.ParseUint(text, 10, 64)
	switch unreadable := err != nil && !errors.Is(err, strconv.ErrRange); {
	case text == "" || unreadable && c.dialect.lenient:
		return listingLimit, nil
	case unreadable:
		return 0, fmt.Errorf("%w: limit is %q, and must be a whole number of 0 or more", errBadRequest, text)
	case limit > listingLimit && c.dialect.bounded:
		return 0, fmt.Errorf("%w: limit can be at most %d", errPrecondition, listingLimit)
	}
	return int(min(limit, listingLimit)), nil
}

// query reads the parameters that both listings take.
func (c *call) query() (q store.Query, err error) {
	q = store.Query{
		Prefix: c.param("prefix"), Delimiter: c.param("delimiter"), AlwaysFold: !c.dialect.richListings,
		Marker: c.param("marker"), EndMarker: c.param("end_marker"), Reverse: isTrue(c.param("reverse")),
	}
	// Half a character would cut a name into text that no listing can carry.
	if !utf8.ValidString(q.Prefix) || !utf8.ValidString(q.Delimiter) || !utf8.ValidString(c.param("path")) {
		return q, fmt.Errorf("%w: prefix, delimiter and path must be UTF-8", errBadRequest)
	}
	q.Limit, err = c.limit()
	return q, err
}

func (c *call) objectQuery() (q store.Query, err error) {
	if q, err = c.query(); err != nil {
		return q, err
	}
	// Order costs nothing here, so leave to be unordered is not taken up.
	if c.dialect.unordered && isTrue(c.param("allow_unordered")) && q.Delimiter != "" {
		return q, fmt.Errorf("%w: allow_unordered cannot be used with delimiter", errBadRequest)
	}
	if c.hasParam("path") {
		q.Prefix, q.Delimiter, q.ChildrenOnly = c.param("path"), "/", true
		if q.Prefix != "" && !strings.HasSuffix(q.Prefix, "/") {
			q.Prefix += "/"
		}
	}
	if q.MD5 = !c.dialect.blocks; c.dialect.richListings {
		q.ObjectKeys = true
		q.Keys, err = parseMetaQuery(c.param("meta"))
	}
	return q, err
}

func parseMetaQuery(list string) (keys []string, err error) {
	for key := range strings.SplitSeq(list, ",") {
		if key = strings.TrimSpace(key); key != "" {
			keys = append(keys, normalKey(key))
		}
	}
	if len(keys) > metaQueryLimit || strings.Contains(list, "\x00") {
		return nil, fmt.Errorf("%w: meta takes up to %d keys, without NULs", errBadRequest, metaQueryLimit)
	}
	return keys, nil
}
