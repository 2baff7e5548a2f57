package api

import (
	"log/slog"
	"regexp"
	"strings"
	"time"

	"github.com/valyala/fasthttp"
)

// log leaves out the query and the headers, which may hold secrets.
func (c *call) log(id string, took time.Duration, err error) {
	status, level := c.http.Response.StatusCode(), slog.LevelInfo
	if status >= fasthttp.StatusInternalServerError {
		level = slog.LevelError
	}
	if !c.Logger.Enabled(c.ctx, level) {
		return
	}
	attrs := []slog.Attr{
		slog.String("method", string(c.http.Method())),
		slog.String("path", withoutCredentials(c.rawPath())),
		slog.Int("status", status),
		slog.Duration("took", took),
		slog.String("id", id),
	}
	if err != nil {
		attrs = append(attrs, slog.String("error", withoutCredentials(err.Error())))
	}
	c.Logger.LogAttrs(c.ctx, level, "request", attrs...)
}

// credential matches the secret of a public URL, under whatever prefix, and the
// secrets of a query that a client has escaped into the path by mistake.
var credential = regexp.MustCompile(`(?i)(public(?:/|%2F)+)[a-z2-7]{16,}|((?:temp_url_sig|x-auth-token)(?:=|%3D))[^&"]+`)

func withoutCredentials(text string) string {
	lower := strings.ToLower(text)
	if !strings.Contains(lower, "public") && !strings.Contains(lower, "temp_url_sig") && !strings.Contains(lower, "x-auth-token") {
		return text // which is far quicker to find out than by the expression
	}
	return credential.ReplaceAllString(text, "${1}${2}(hidden)")
}
