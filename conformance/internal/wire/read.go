package wire

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httputil"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/net/http/httpguts"
)

// These bound the headers of one reply, together with its interim replies and its trailer.
const (
	headLimit = 1 << 20 // bytes
	lineLimit = 10_000
)

// LargeBody is the size from which only one body is read at a time, so that many endless replies take
// little more memory than one does.
const LargeBody = 4 << 20

var readingLarge sync.Mutex

// usualFields is room for the header of most replies.
const usualFields = 16

// ErrTooLarge reports a reply beyond the client's limits.
var ErrTooLarge = errors.New("the reply is too large")

var statusLine = regexp.MustCompile(`^HTTP/1\.([01]) ([1-5]\d\d)( .*)?$`)

// IsHeaderName reports whether HTTP allows a header this name.
func IsHeaderName(name string) bool { return httpguts.ValidHeaderFieldName(name) }

type replyReader struct {
	in         *bufio.Reader
	headRoom   int
	bodyLimit  int64
	fieldLines int
}

// readResponse reads the final reply to a request with this method, skipping interim replies. It
// reports whether the connection can serve another request.
func readResponse(in *bufio.Reader, method string, bodyLimit int64) (_ Response, reusable bool, err error) {
	r := &replyReader{in: in, headRoom: headLimit, bodyLimit: bodyLimit}
	for {
		if response, reusable, err := r.next(method); err != nil || response.Status >= http.StatusOK {
			return response, reusable, err
		}
	}
}

// next reads one reply, interim or final.
func (r *replyReader) next(method string) (_ Response, reusable bool, err error) {
	in := r.in
	response, reusable, err := r.head()
	if err != nil || response.Status < http.StatusOK {
		return response, false, err
	}
	if method == http.MethodHead || response.Status == http.StatusNoContent || response.Status == http.StatusNotModified {
		stray, _ := in.Peek(in.Buffered())
		response.Body = string(stray)
		return response, reusable && len(stray) == 0 && !response.Header.Has("Transfer-Encoding"), nil
	}

	var framed bool
	response.Body, framed, err = r.body(response.Header)
	if err == nil && in.Buffered() > 0 {
		err = fmt.Errorf("%d bytes follow the end of the body", in.Buffered())
	}
	return response, reusable && framed && err == nil, err
}

func (r *replyReader) head() (response Response, keepAlive bool, err error) {
	response.StatusLine, err = r.line()
	if err != nil {
		if errors.Is(err, io.ErrUnexpectedEOF) && response.StatusLine == "" {
			err = errors.New("the connection was closed without a reply")
		}
		return response, false, err
	}
	match := statusLine.FindStringSubmatch(response.StatusLine)
	if match == nil {
		return response, false, errors.New("the reply does not start with an HTTP/1 status line")
	}
	response.Status, _ = strconv.Atoi(match[2])
	response.Header, err = r.fields()
	closing := strings.Contains(strings.ToLower(response.Header.Get("Connection")), "close")
	return response, match[1] == "1" && !closing, err
}

func (r *replyReader) fields() (header Header, err error) {
	header = make(Header, 0, usualFields)
	var folded []string // the lines that continue the last field
	unfold := func() {
		if len(folded) > 0 {
			header[len(header)-1].Value += " " + strings.Join(folded, " ")
			folded = nil
		}
	}
	defer unfold()
	for {
		line, err := r.line()
		if err != nil || line == "" {
			return header, err
		}
		r.fieldLines++
		if r.fieldLines > lineLimit {
			return header, fmt.Errorf("%w: its header is over %d lines", ErrTooLarge, lineLimit)
		}
		if len(header) > 0 && (line[0] == ' ' || line[0] == '\t') {
			folded = append(folded, strings.Trim(line, " \t")) // RFC 2616 lets a value fold
			continue
		}
		unfold()
		name, value, ok := strings.Cut(line, ":")
		if !ok || !IsHeaderName(name) {
			return header, fmt.Errorf("malformed header line %q", line)
		}
		header = append(header, Field{name, strings.Trim(value, " \t")})
	}
}

func (r *replyReader) line() (string, error) {
	var line []byte
	for {
		piece, err := r.in.ReadSlice('\n')
		r.headRoom -= len(piece)
		if r.headRoom < 0 {
			return "", fmt.Errorf("%w: its header is over %d bytes", ErrTooLarge, headLimit)
		}
		if line == nil && err == nil {
			line = piece // A whole line needs no copy of its own.
		} else {
			line = append(line, piece...)
		}
		switch {
		case err == nil:
			return strings.TrimSuffix(string(line[:len(line)-1]), "\r"), nil
		case errors.Is(err, io.EOF):
			return string(line), fmt.Errorf("reading the header: %w", io.ErrUnexpectedEOF)
		case !errors.Is(err, bufio.ErrBufferFull):
			return string(line), err
		}
	}
}

// body reads the body. framed is false if only the end of the connection marked its end.
func (r *replyReader) body(header Header) (body string, framed bool, err error) {
	if strings.EqualFold(header.Get("Transfer-Encoding"), "chunked") {
		body, err = r.readAll(httputil.NewChunkedReader(r.in))
		if err == nil {
			_, err = r.fields() // the trailer
		}
		return body, true, err
	}
	declared, ok := header.Lookup("Content-Length")
	if !ok {
		body, err = r.readAll(r.in)
		// If the server closes with bytes unread, the client gets a reset, whose error number
		// depends on the system.
		if _, reset := errors.AsType[*os.SyscallError](err); reset {
			err = nil
		}
		return body, false, err
	}
	length, err := strconv.ParseUint(declared, 10, 63)
	if err != nil {
		return "", false, fmt.Errorf("malformed Content-Length %q", declared)
	}
	body, err = r.readAll(io.LimitReader(r.in, int64(length)))
	if err == nil && len(body) < int(length) {
		err = fmt.Errorf("the body ends after %d of its %d bytes", len(body), length)
	}
	return body, true, err
}

func (r *replyReader) readAll(from io.Reader) (string, error) {
	body, err := io.ReadAll(io.LimitReader(from, min(r.bodyLimit+1, LargeBody)))
	if err == nil && len(body) == LargeBody {
		readingLarge.Lock()
		defer readingLarge.Unlock()
		body, err = io.ReadAll(io.LimitReader(io.MultiReader(bytes.NewReader(body), from), r.bodyLimit+1))
	}
	if int64(len(body)) > r.bodyLimit {
		return "", fmt.Errorf("%w: its body is over %d bytes", ErrTooLarge, r.bodyLimit)
	}
	return string(body), err
}
