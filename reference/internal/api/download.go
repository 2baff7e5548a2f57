package api

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"log/slog"

	"github.com/pithos-api/pithos/reference/internal/store"
)

// bufferLimit is the largest reply that is read whole before it is sent, and so
// can still be a 503 if the store fails.
const bufferLimit = 64 << 10

// download is a reply made of ranges of an object, each after some text.
type download struct {
	ctx     context.Context //nolint:containedctx // fasthttp runs WriteTo after the handler.
	content *store.Content
	logger  *slog.Logger

	sections  []section
	length    int64
	streaming bool // fasthttp will close it
}

type section struct {
	text string
	byteRange
}

func (d *download) add(text string, r byteRange) {
	d.sections = append(d.sections, section{text, r})
	d.length += int64(len(text)) + r.length
}

// addMultipart frames the ranges by hand, which gives the length in advance. It
// returns the reply's Content-Type.
func (d *download) addMultipart(ranges []byteRange) string {
	boundary := rand.Text()
	opening := "--" + boundary
	for _, r := range ranges {
		d.add(opening+"\r\nContent-Type: "+d.content.ContentType+"\r\nContent-Range: "+r.contentRange(d.content.Size)+"\r\n\r\n", r)
		opening = "\r\n--" + boundary
	}
	d.add(opening+"--\r\n", byteRange{})
	return "multipart/byteranges; boundary=" + boundary
}

func (c *call) send(status int, d *download) error {
	c.http.SetStatusCode(status)
	if d.length <= bufferLimit {
		return d.write(c.http)
	}
	d.streaming = true
	c.http.SetBodyStream(d, int(d.length))
	return nil
}

func (d *download) write(w io.Writer) (err error) {
	defer contain(&err)
	for _, s := range d.sections {
		if _, err := io.WriteString(w, s.text); err != nil {
			return err
		}
		if err := d.content.WriteRange(d.ctx, w, s.offset, s.length); err != nil {
			return err
		}
	}
	return nil
}

// WriteTo streams the reply. A failure makes fasthttp drop the connection short
// of Content-Length, which is the only way left to tell the client.
func (d *download) WriteTo(w io.Writer) (int64, error) {
	if err := d.write(w); err != nil {
		d.logger.Warn("download broke off", "object", d.content.Name, "error", err)
		return 0, err
	}
	return d.length, nil
}

// SupportsBodyWriteTo has fasthttp call WriteTo, and never Read.
func (*download) SupportsBodyWriteTo() bool { return true }

func (*download) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

func (d *download) Close() error {
	d.content.Close()
	return nil
}

func (d *download) closeUnlessStreaming() {
	if !d.streaming {
		d.content.Close()
	}
}
