package api

import (
	"errors"
	"fmt"
	"regexp"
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

// query reads the parameters that the listings within an account take.
func (c *call) query() (q store.Query, err error) {
	if q, err = c.page(); err != nil {
		return q, err
	}
	q.ObjectKeys, q.MD5, q.WithMerkle = c.dialect.richListings, !c.dialect.blocks, c.dialect.versions
	err = c.narrow(&q)
	return q, err
}

// page reads the parameters that every listing takes.
func (c *call) page() (q store.Query, err error) {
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
	if c.dialect.richListings {
		q.Filter, err = c.parseFilter(c.param("meta"))
	}
	return q, err
}

// comparison splits "key", "!key" or "key<op>value".
var comparison = regexp.MustCompile(`(?s)^(!?)\s*(.*?)\s*(?:(!=|<=|>=|=|<|>)\s*(.*))?$`)

func (c *call) parseFilter(list string) (f store.Filter, _ error) {
	if strings.Count(list, ",") >= metaQueryLimit || strings.Contains(list, "\x00") {
		return f, fmt.Errorf("%w: meta takes up to %d keys, without NULs", errBadRequest, metaQueryLimit)
	}
	for term := range strings.SplitSeq(list, ",") {
		if term = strings.TrimSpace(term); term == "" {
			continue
		}
		if !c.dialect.updates {
			f.Any = append(f.Any, normalKey(term))
			continue
		}
		match := comparison.FindStringSubmatch(term)
		switch negated, key, operator := match[1] != "", c.keyOf(match[2]), match[3]; {
		case key == "" || negated && operator != "":
			return f, fmt.Errorf("%w: %q must be key, !key, or a key, an operator and a value", errBadRequest, term)
		case negated:
			f.None = append(f.None, key)
		case operator == "":
			f.Any = append(f.Any, key)
		default:
			f.Comparisons = append(f.Comparisons, store.Comparison{
				Key: key, Value: match[4], Equal: operator != "!=" && strings.HasSuffix(operator, "="),
				Less: operator == "!=" || operator[0] == '<', Greater: operator == "!=" || operator[0] == '>',
			})
		}
	}
	return f, nil
}
