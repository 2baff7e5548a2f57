package api

import (
	"encoding/binary"
	"encoding/hex"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"regexp"
	"strings"
	"time"

	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/exchange"
)

const transIDHeader = "X-Trans-Id"

// maxTransIDExtra is how much of X-Trans-Id-Extra goes into a transaction ID.
const maxTransIDExtra = 32

// stamp adds the headers that every reply has, and returns the reply's transaction ID.
func stamp(x exchange.Exchange, began, now time.Time) string {
	id := transactionID(began, x.Header("X-Trans-Id-Extra"))
	x.Set(transIDHeader, id)
	x.Set("X-Openstack-Request-Id", id)
	x.SetDate(now)
	return id
}

// transactionID has Swift's form: "tx", 21 random hex digits, the time, and the client's extra text.
func transactionID(began time.Time, extra string) string {
	var raw [24]byte
	binary.BigEndian.PutUint64(raw[0:], rand.Uint64()) //nolint:gosec // The ID only labels a log line.
	binary.BigEndian.PutUint64(raw[8:], rand.Uint64()) //nolint:gosec // The ID only labels a log line.
	binary.BigEndian.PutUint64(raw[16:], uint64(began.Unix()))

	id := hex.AppendEncode(append(make([]byte, 0, 64), "tx"...), raw[:11])
	id[len(id)-1] = '-'
	id = hex.AppendEncode(id, raw[19:])
	if extra != "" {
		return string(id) + "-" + EscapePath(extra[:min(len(extra), maxTransIDExtra)])
	}
	return string(id)
}

// log leaves out the query and the headers, which may hold secrets.
func (r *Request) log(id string, err error) {
	level := slog.LevelInfo
	if r.Status() >= http.StatusInternalServerError {
		level = slog.LevelError
	}
	if !r.Logger().Enabled(r.Ctx, level) {
		return
	}
	attrs := []slog.Attr{
		slog.String("method", r.Method()),
		slog.String("path", withoutCredentials(r.RawPath())),
		slog.Int("status", r.Status()),
		slog.Duration("took", r.Ended.Sub(r.Began)),
		slog.String("id", id),
	}
	if err != nil {
		attrs = append(attrs, slog.String("error", withoutCredentials(err.Error())))
	}
	r.Logger().LogAttrs(r.Ctx, level, "request", attrs...)
}

// secretInPath matches the secret of a public URL, and the secrets of a query that a client
// has escaped into the path by mistake. It applies in every dialect, as a client may use the wrong one.
var secretInPath = regexp.MustCompile(`(?i)(public(?:/|%2F)+)[a-z2-7]{16,}|((?:temp_url_sig|x-auth-token)(?:=|%3D))[^&"]+`)

func withoutCredentials(text string) string {
	text = auth.HideTokens(text)
	lower := strings.ToLower(text)
	if !strings.Contains(lower, "public") && !strings.Contains(lower, "temp_url_sig") && !strings.Contains(lower, "x-auth-token") {
		return text // These tests are much faster than the regular expression.
	}
	return secretInPath.ReplaceAllString(text, "${1}${2}(hidden)")
}
