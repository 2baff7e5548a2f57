package reports

import (
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

// message is a request or a reply, read back from the text of an [Exchange]. Its sizes include what
// the text has left out.
type message struct {
	method, target string // of a request
	status         int    // of a reply

	header      http.Header
	headerBytes int
	longestLine int

	body      string
	bodyBytes int
}

var (
	moreBytes   = regexp.MustCompile(`\[(\d+) more bytes\]`)
	moreHeaders = regexp.MustCompile(`^\[(\d+) more headers\]$`)
)

func parseMessage(text string) message {
	head, body, _ := strings.Cut(text, "\n\n")
	lines := strings.Split(strings.TrimSuffix(head, "\n"), "\n")
	m := message{header: http.Header{}, longestLine: fullLength(lines[0]), body: body, bodyBytes: fullLength(body)}
	if words := strings.Fields(lines[0]); len(words) > 1 {
		m.method, m.target = words[0], words[1]
		m.status, _ = strconv.Atoi(words[1]) // It stays 0 for a request, and for a reply that never came.
	}
	previous := 0
	for _, line := range lines[1:] {
		if omitted := moreHeaders.FindStringSubmatch(line); omitted != nil {
			count, _ := strconv.Atoi(omitted[1])
			m.headerBytes += count * previous // The omitted headers are taken to be like the last one shown.
			continue
		}
		name, value, _ := strings.Cut(line, ": ")
		m.header.Add(name, value)
		previous = fullLength(line) + len("\r\n")
		m.headerBytes += previous
		m.longestLine = max(m.longestLine, previous)
	}
	return m
}

// fullLength returns about how long text was before it was cut.
func fullLength(text string) int {
	length := len(text)
	if omitted := moreBytes.FindStringSubmatch(text); omitted != nil {
		count, _ := strconv.Atoi(omitted[1])
		length += count
	}
	return length
}

// path returns the decoded path of a request.
func (m message) path() string {
	path, _, _ := strings.Cut(m.target, "?")
	if decoded, err := url.PathUnescape(path); err == nil {
		return decoded
	}
	return path
}

// isProxyPage reports whether a reply looks like a proxy's own error page: nginx signs its pages,
// and a storage server gives its replies an id or sends its errors as plain text.
func (m message) isProxyPage() bool {
	return strings.Contains(m.body, "<center>nginx") ||
		strings.HasPrefix(m.header.Get("Content-Type"), "text/html") && m.header.Get("X-Trans-Id") == ""
}
