package exchange

import (
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"strings"

	"github.com/valyala/fasthttp"
)

// fasthttp reports most faults of a request only in the text of an error, and that
// text may quote a header that holds a key. It is therefore translated, and never
// passed on to the client or the log.

// syntaxFaults maps the start of each of fasthttp's messages to our explanation.
var syntaxFaults = []struct{ theirs, ours string }{
	{"missing required host header", "an HTTP/1.1 request needs a Host header"},
	{"too many host headers", "it has more than one Host header"},
	{"fasthttp: duplicate content-length", "it has more than one Content-Length header"},
	{"cannot parse content-length", "Content-Length must be a whole number of bytes"},
	{"invalid request header terminator", "each line must end in CRLF"},
	{"conflicting content-type", "it has Content-Type headers that differ"},
	{"invalid header key", "a header's name must be ASCII, with no space before its colon"},
	{"invalid header value", "a header's value has a control character"},
	{"invalid headers, headers cannot start", "its first header starts with white space"},
	{"malformed mime header: missing colon", "a header has no colon"},
	{"malformed mime header line", "a header's name must be ASCII, without separators or control characters"},
	{"fasthttp: contain forbidden trailer", "Trailer names a field that must be sent as a header"},
	{"forbidden trailer key", "a trailer has a field that must be sent as a header"},
	{"invalid trailer value", "a trailer's value has a control character"},
	{"fasthttp: cannot find http request method", badRequestLine},
	{"cannot find whitespace in the first line", badRequestLine},
	{"fasthttp: requesturi cannot be empty", badRequestLine},
	{"fasthttp: unsupported http request method", "its method has a character that no method can have"},
	{"unsupported http version", "the request line must end in HTTP/1.1 or HTTP/1.0; a space in the URL must be percent-encoded"},
	{"invalid request uri", "the URL in the request line must start with a slash or a scheme"},
}

const badRequestLine = "the request line must be a method, a URL and a version, with one space between them"

// syntaxFault returns our explanation of cause, or "" if it is not in syntaxFaults.
func syntaxFault(cause error) string {
	for ; cause != nil; cause = errors.Unwrap(cause) {
		for _, fault := range syntaxFaults {
			if strings.HasPrefix(cause.Error(), fault.theirs) {
				return fault.ours
			}
		}
	}
	return ""
}

// explainUnreadable returns the error that answers a request which fasthttp could not parse.
func explainUnreadable(cause error) error {
	if _, ok := errors.AsType[*fasthttp.ErrSmallBuffer](cause); ok {
		return fmt.Errorf("%w: the limit is %d bytes", ErrHeadersTooLarge, MaxHeaderSize)
	}
	fault := syntaxFault(cause)
	switch {
	case timedOut(cause):
		return ErrStalled
	case errors.Is(cause, fasthttp.ErrUnsupportedTransferEncoding):
		return ErrTransferCoding
	case errors.Is(cause, io.ErrUnexpectedEOF): // fasthttp reads the start of a body with the headers
		fault = "the body broke off: " + bodyFault(cause)
	case errors.Is(cause, io.EOF):
		fault = "it ended before the empty line that follows the headers"
	case fault == "": // The only faults left are those in the parts of a URL.
		fault = "its URL or its Host header has a character that is not allowed there, or a bad port"
	}
	return fmt.Errorf("%w: %s", ErrBadRequest, fault)
}

// bodyFault says why a body could not be read to its end.
func bodyFault(cause error) string {
	if fault := syntaxFault(cause); fault != "" {
		return fault
	}
	if _, tooLong := errors.AsType[*fasthttp.ErrSmallBuffer](cause); tooLong {
		return fmt.Sprintf("its trailers have over %d bytes", MaxHeaderSize)
	}
	// The text is examined because ErrBrokenChunk does not unwrap.
	if _, lost := errors.AsType[*net.OpError](cause); lost || strings.HasSuffix(cause.Error(), "EOF") {
		return "the connection ended before its Content-Length or its last chunk"
	}
	return "a chunk must be its size in hex, CRLF, that many bytes, and CRLF"
}

// serverLog passes on fasthttp's own messages.
type serverLog struct{ *slog.Logger }

func (l serverLog) Printf(format string, args ...any) {
	// This message is dropped because it quotes the request, which may hold a secret. The request
	// has already been logged without its secrets.
	if !strings.HasPrefix(format, "error when serving connection") {
		l.Debug(fmt.Sprintf(format, args...))
	}
}
