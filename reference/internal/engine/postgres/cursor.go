package postgres

import (
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// A cursor reads a short page after a seek, and longer ones for as long as it walks on.
const (
	firstPage  = 64
	pageGrowth = 8
	lastPage   = 2048
)

const selectRange = `
	SELECT head || tail, value FROM pithos_entries
	WHERE head >= $1 AND head <= $2 AND head || tail >= $3 AND head || tail < $4`

type entry struct {
	key   string
	value []byte
}

type cursor struct {
	reader       *reader
	lower, upper string

	// page has every entry from the key from, up to the key to.
	page     []entry
	from, to string
	size     int // how many rows were asked for
	at       int
}

func (r *reader) Cursor(lower, upper []byte) (engine.Cursor, error) {
	return &cursor{reader: r, lower: string(lower), upper: string(upper)}, r.failure
}

func (c *cursor) Seek(key []byte) bool { return c.seek(max(string(key), c.lower)) }

func (c *cursor) seek(key string) bool {
	for ; key < c.upper; key = c.to {
		if (key < c.from || key >= c.to) && !c.loadFrom(key) {
			return false
		}
		c.at, _ = slices.BinarySearchFunc(c.page, key, func(e entry, key string) int { return strings.Compare(e.key, key) })
		if c.at < len(c.page) {
			return true
		}
	}
	return false
}

func (c *cursor) Next() bool {
	c.at++
	return c.at < len(c.page) || c.seek(c.to)
}

func (c *cursor) SeekBefore(key []byte) bool {
	for end := min(string(key), c.upper); end > c.lower; end = c.from {
		c.size = firstPage
		if !c.read(selectRange+` ORDER BY head DESC, tail DESC LIMIT $5`, c.lower, end) {
			return false
		}
		slices.Reverse(c.page)
		if len(c.page) == c.size {
			c.from = c.page[0].key
		}
		c.addWrites()
		c.at = len(c.page) - 1
		if c.at >= 0 {
			return true
		}
	}
	return false
}

func (c *cursor) loadFrom(key string) bool {
	if key == c.to && c.size > 0 {
		c.size = min(c.size*pageGrowth, lastPage)
	} else {
		c.size = firstPage
	}
	if !c.read(selectRange+` ORDER BY head, tail LIMIT $5`, key, c.upper) {
		return false
	}
	if len(c.page) == c.size {
		c.to = c.page[len(c.page)-1].key + "\x00"
	}
	c.addWrites()
	return true
}

func (c *cursor) read(query, from, to string) bool {
	c.page, c.from, c.to = nil, from, to
	lower, upper := notNull([]byte(from)), []byte(to)
	return c.reader.inSnapshot(func(b *pgx.Batch) {
		b.Queue(query, headOf(lower), headOf(upper), lower, upper, c.size).Query(func(rows pgx.Rows) error {
			for rows.Next() {
				// Scanning would take longer than the database does.
				columns := rows.RawValues()
				c.page = append(c.page, entry{string(columns[0]), append([]byte{}, columns[1]...)})
			}
			return rows.Err()
		})
	}) == nil
}

// addWrites applies the transaction's own changes to the page.
func (c *cursor) addWrites() {
	var merged []entry
	rest := c.page
	c.reader.written.Ascend(c.from, func(key string, value []byte) bool {
		if key >= c.to {
			return false
		}
		for ; len(rest) > 0 && rest[0].key <= key; rest = rest[1:] {
			if rest[0].key < key {
				merged = append(merged, rest[0])
			}
		}
		if value != nil {
			merged = append(merged, entry{key, value})
		}
		return true
	})
	c.page = slices.Concat(merged, rest)
}

func (c *cursor) Key() []byte   { return []byte(c.page[c.at].key) }
func (c *cursor) Value() []byte { return c.page[c.at].value }
func (c *cursor) Close() error  { return c.reader.failure }
