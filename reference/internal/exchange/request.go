package exchange

import (
	"bytes"
	"fmt"
	"iter"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// Method returns the request's method.
func (x Exchange) Method() string {
	method := x.ctx.Method()
	for _, common := range [...]string{http.MethodGet, http.MethodPut, http.MethodHead, http.MethodPost, http.MethodDelete} {
		if string(method) == common { // Returning the constant saves an allocation.
			return common
		}
	}
	return string(method)
}

// RawPath returns the path as it was sent. fasthttp's Path folds "//" and "..",
// which are ordinary characters in an object's name.
func (x Exchange) RawPath() string { return string(x.ctx.URI().PathOriginal()) }

// Header returns the value of a request header. Lines that differ are joined with commas,
// as in RFC 9110, section 5.3. Lines that are all the same count as one.
func (x Exchange) Header(name string) string {
	lines := x.headerLines(name)
	switch {
	case len(lines) == 0:
		return ""
	case areAllEqual(lines):
		return string(lines[0])
	}
	var values []string
	for _, line := range lines {
		if len(line) > 0 {
			values = append(values, string(line))
		}
	}
	return strings.Join(values, ",")
}

// SingleHeader is Header for a value that is not a list, and in which a comma would
// pass unnoticed, such as a name. It refuses lines that differ.
func (x Exchange) SingleHeader(name string) (string, error) {
	if !areAllEqual(x.headerLines(name)) {
		return "", fmt.Errorf("%w: it has %s headers that differ", ErrBadRequest, name)
	}
	return x.Header(name), nil
}

func areAllEqual(lines [][]byte) bool {
	for i := 1; i < len(lines); i++ {
		if !bytes.Equal(lines[i], lines[0]) {
			return false
		}
	}
	return true
}

// Sent reports whether the request has a header, even an empty one.
func (x Exchange) Sent(name string) bool { return len(x.headerLines(name)) > 0 }

// headerLines leaves out trailers, which fasthttp lists after the headers of
// the same name once a chunked body has been read.
func (x Exchange) headerLines(name string) [][]byte {
	header, trailers := &x.ctx.Request.Header, 0
	if header.ContentLength() == chunked {
		trailers = len(header.PeekAllTrailer(name))
	}
	lines := header.PeekAll(name)
	return lines[:max(len(lines)-trailers, 0)]
}

// Headers yields the name and value of each request header line. The caller must not keep them.
func (x Exchange) Headers() iter.Seq2[[]byte, []byte] {
	if !x.HasIrregularName() {
		return x.ctx.Request.Header.All()
	}
	return func(yield func(name, value []byte) bool) {
		for name, value := range x.ctx.Request.Header.All() {
			if !yield(unescapeName(name), value) {
				return
			}
		}
	}
}

// DropHeaders removes headers of the request, so that no later code acts on them.
func (x Exchange) DropHeaders(names ...string) {
	for _, name := range names {
		x.ctx.Request.Header.Del(name)
	}
}

// ReplaceHeader changes a header of the request, for the handlers that follow.
func (x Exchange) ReplaceHeader(name, value string) { x.ctx.Request.Header.Set(name, value) }

// HasHeaderOver reports whether any header line is longer than limit bytes.
func (x Exchange) HasHeaderOver(limit int) bool {
	raw := x.ctx.Request.Header.RawHeaders()
	if len(raw) <= limit {
		return false
	}
	for line := range bytes.Lines(raw) {
		if len(bytes.TrimSpace(line)) > limit {
			return true
		}
	}
	return false
}

// Param returns the first value of a query parameter.
func (x Exchange) Param(name string) string { return string(x.ctx.QueryArgs().Peek(name)) }

// HasParam reports whether the query has a parameter, even an empty one.
func (x Exchange) HasParam(name string) bool { return x.ctx.QueryArgs().Has(name) }

// Params returns a copy of the query.
func (x Exchange) Params() url.Values {
	params := url.Values{}
	for name, value := range x.ctx.QueryArgs().All() {
		params.Add(string(name), string(value))
	}
	return params
}

// DropParams removes query parameters, so that no later code acts on them.
func (x Exchange) DropParams(names ...string) {
	for _, name := range names {
		x.ctx.QueryArgs().Del(name)
	}
}

// HeaderCount returns how many header lines the request has.
func (x Exchange) HeaderCount() int {
	return bytes.Count(x.ctx.Request.Header.RawHeaders(), []byte("\n")) - 1
}

// LineLength returns the length of the request line, with its line break.
func (x Exchange) LineLength() int {
	return len(x.ctx.Method()) + len(x.ctx.Request.Header.RequestURI()) + len("  HTTP/1.1\r\n")
}

// KeepLastParams removes all but the last value of each repeated query parameter.
func (x Exchange) KeepLastParams() {
	query := x.ctx.QueryArgs()
	if query.Len() < 2 {
		return
	}
	for name, values := range x.Params() {
		if len(values) > 1 {
			query.Del(name)
			query.Set(name, values[len(values)-1])
		}
	}
}

// DropQuery removes every query parameter.
func (x Exchange) DropQuery() { x.ctx.QueryArgs().Reset() }

// IsHTTP11 reports whether the request is in HTTP/1.1 rather than 1.0.
func (x Exchange) IsHTTP11() bool { return x.ctx.Request.Header.IsHTTP11() }

// Host returns the request's Host or, if it has none, the address that it was sent to.
func (x Exchange) Host() string {
	if host := x.ctx.Host(); len(host) > 0 {
		return string(host)
	}
	return x.ctx.LocalAddr().String()
}

// ClientAddress returns the address at the other end of the connection.
func (x Exchange) ClientAddress() netip.Addr {
	address, _ := netip.AddrFromSlice(x.ctx.RemoteIP())
	return address.Unmap()
}

// ServerStopping returns a channel that is closed when the server begins to shut down.
func (x Exchange) ServerStopping() <-chan struct{} { return x.ctx.Done() }
