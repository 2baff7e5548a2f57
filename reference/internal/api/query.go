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

func (c *call) page() (store.Page, error) {
	page := store.Page{Marker: c.param("marker"), Limit: listingLimit}
	if text := c.param("limit"); text != "" {
		limit, err := strconv.ParseUint(text, 10, 64)
		if err != nil && !errors.Is(err, strconv.ErrRange) {
			return page, fmt.Errorf("%w: limit is %q, and must be a whole number of 0 or more", errBadRequest, text)
		}
		page.Limit = int(min(limit, listingLimit))
	}
	return page, nil
}

func (c *call) query() (q store.Query, err error) {
	if q.Page, err = c.page(); err != nil {
		return q, err
	}
	q.Prefix, q.Delimiter = c.param("prefix"), c.param("delimiter")
	if c.http.QueryArgs().Has("path") {
		q.Prefix, q.Delimiter, q.ChildrenOnly = c.param("path"), "/", true
		if q.Prefix != "" && !strings.HasSuffix(q.Prefix, "/") {
			q.Prefix += "/"
		}
	}
	// Half a character would cut a name into text that no listing can carry.
	if !utf8.ValidString(q.Prefix) || !utf8.ValidString(q.Delimiter) {
		return q, fmt.Errorf("%w: prefix, delimiter and path must be UTF-8", errBadRequest)
	}
	q.Keys, err = parseMetaQuery(c.param("meta"))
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
