package api

import (
	"encoding/binary"
	"encoding/hex"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/store"
)

const transIDHeader = "X-Trans-Id"

// maxTransIDExtra is how much of X-Trans-Id-Extra goes into a transaction ID.
const maxTransIDExtra = 32

// transactionID has Swift's form: "tx", 21 random hex digits, and the time.
func (c *call) transactionID() string {
	var raw [24]byte
	binary.BigEndian.PutUint64(raw[0:], rand.Uint64()) //nolint:gosec // It only labels a log line.
	binary.BigEndian.PutUint64(raw[8:], rand.Uint64()) //nolint:gosec // The same.
	binary.BigEndian.PutUint64(raw[16:], uint64(c.began.Unix()))

	id := hex.AppendEncode(append(make([]byte, 0, 64), "tx"...), raw[:11])
	id[len(id)-1] = '-'
	id = hex.AppendEncode(id, raw[19:])
	if extra := c.header("X-Trans-Id-Extra"); extra != "" {
		return string(id) + "-" + escapePath(extra[:min(len(extra), maxTransIDExtra)])
	}
	return string(id)
}

// stamp adds the headers that every reply has, and returns its transaction ID.
func (c *call) stamp(now time.Time) string {
	id := c.transactionID()
	c.set(transIDHeader, id)
	c.set("X-Openstack-Request-Id", id)
	// fasthttp's own Date is up to a second old, and may precede Last-Modified.
	c.forceHeader("Date", httpDate(now))
	return id
}

// addSwiftHeaders adds those that Swift sends with replies of many kinds.
func (c *call) addSwiftHeaders(now time.Time) {
	reply := &c.http.Response.Header
	if c.dialect.swiftHeaders && c.http.Request.Header.IsHTTP11() && strings.EqualFold(c.header("Connection"), "keep-alive") {
		c.set("Connection", "keep-alive")
	}
	if !c.dialect.swiftHeaders || reply.StatusCode() >= fasthttp.StatusMultipleChoices {
		return
	}
	if len(reply.ContentType()) == 0 {
		c.set("Content-Type", "text/html; charset=UTF-8")
	}
	if c.path.Account != "" && len(reply.Peek("X-Timestamp")) == 0 {
		c.set("X-Timestamp", store.Timestamp(now))
	}
	if reply.StatusCode() == fasthttp.StatusNoContent {
		c.forceHeader("Content-Length", "0")
	}
}
