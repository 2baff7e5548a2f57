package api

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// bufferLimit is the largest reply that is read whole before it is sent, and so
// can still become a 503 if the store fails.
const bufferLimit = 64 << 10

// SendObject answers with content, or with the ranges of it that the request asks for.
// It closes content once that has been sent.
func (r *Request) SendObject(content *store.Content, describe Describer) error {
	streaming := false
	defer func() {
		if !streaming {
			content.Close()
		}
	}()
	ranges, err := r.ranges(&content.Resolved)
	if err != nil {
		return err
	}
	describe(r, &content.Resolved)

	body := download{content: content}
	r.SetStatus(http.StatusPartialContent)
	switch len(ranges) {
	case 0:
		r.SetStatus(http.StatusOK)
		body.add("", byterange.Range{Length: content.Size})
	case 1:
		r.Set("Content-Range", ranges[0].ContentRange(content.Size))
		body.add("", ranges[0])
	default:
		r.Set("Content-Type", body.addMultipart(ranges, r.dialect.Ranges.BareMultipart))
	}
	if body.length <= bufferLimit {
		return body.write(r.Ctx, r.BodyBuffer())
	}
	streaming = true
	r.stream(body)
	return nil
}

func (r *Request) stream(body download) {
	r.StreamBody(body.length, func(w io.Writer) (err error) {
		defer func() {
			if err != nil {
				r.Logger().Warn("download broke off", "object", body.content.Name, "error", err)
			}
		}()
		defer exchange.RecoverTo(&err)
		return body.write(r.Ctx, w)
	}, body.content.Close)
}

// ranges returns the ranges of an object that the request asks for, or none for all of it.
func (r *Request) ranges(object *store.Resolved) ([]byterange.Range, error) {
	if part, err := r.chosenPart(object); err != nil {
		return nil, err
	} else if part != nil {
		return []byterange.Range{*part}, nil
	}
	header, rules := r.Header("Range"), r.dialect.Ranges
	if header == "" || !rules.IgnoreIfRange && !precondition.RangeApplies(r.Header("If-Range"), object.ETag, object.Modified) {
		return nil, nil
	}
	if rules.Tidy != nil {
		header = rules.Tidy(header)
	}
	ranges, err := byterange.Parse(header, object.Size)
	if strings.Contains(header, ",") && rules.OneRangeOfDynamicManifest && object.Joined && !object.IsStatic() {
		return nil, nil
	}
	if err == nil && rules.Check != nil {
		err = rules.Check(ranges)
	}
	if err != nil {
		return nil, r.withValidators(WithHeader(err, "Content-Range", fmt.Sprintf("bytes */%d", object.Size)), object)
	}
	return ranges, nil
}

// chosenPart returns the range to which an extension limits the request, if any does.
func (r *Request) chosenPart(object *store.Resolved) (*byterange.Range, error) {
	for _, choose := range r.dialect.choosePart {
		part, err := choose(r, object)
		if errors.Is(err, byterange.ErrUnsatisfiable) {
			return nil, r.withValidators(WithHeader(err, "Content-Range", fmt.Sprintf("bytes */%d", object.Size)), object)
		} else if part != nil || err != nil {
			return part, err
		}
	}
	return nil, nil
}

// download is a reply's body: ranges of an object, each after some text.
type download struct {
	content  *store.Content
	sections []section
	length   int64
}

type section struct {
	text string
	byterange.Range
}

func (d *download) add(text string, r byterange.Range) {
	d.sections = append(d.sections, section{text, r})
	d.length += int64(len(text)) + r.Length
}

// addMultipart returns the reply's Content-Type. It does not use package multipart,
// because the length must be known in advance.
func (d *download) addMultipart(ranges []byterange.Range, bare bool) string {
	boundary, space, end := rand.Text(), " ", "\r\n"
	if bare {
		boundary, space, end = hex.EncodeToString([]byte(boundary[:16])), "", ""
	}
	opening := "--" + boundary
	for _, r := range ranges {
		d.add(opening+"\r\nContent-Type: "+d.content.ContentType+"\r\nContent-Range: "+r.ContentRange(d.content.Size)+"\r\n\r\n", r)
		opening = "\r\n--" + boundary
	}
	d.add(opening+"--"+end, byterange.Range{})
	return "multipart/byteranges;" + space + "boundary=" + boundary
}

func (d *download) write(ctx context.Context, w io.Writer) error {
	for _, s := range d.sections {
		if _, err := io.WriteString(w, s.text); err != nil {
			return err
		}
		if err := d.content.WriteRange(ctx, w, s.Offset, s.Length); err != nil {
			return err
		}
	}
	return nil
}
