package reports

import (
	"net/http"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// knownCause is a well-known reason for a symptom. It is recognised by the exchanges alone, never
// by a check's id, since the same check also fails for other reasons.
type knownCause struct {
	symptom, hint, nginx string
	shownBy              func(observation) bool
}

var knownCauses = []knownCause{
	{
		"a read gets 502 once there is much metadata",
		"A proxy's buffer is too small.", "proxy_buffer_size 32k; proxy_buffers 8 32k;",
		overflowsReplyBuffer,
	},
	{
		"a request with a long URL or header is refused",
		"A proxy's request buffers are too small.", "large_client_header_buffers 8 64k;",
		overflowsRequestBuffer,
	},
	{
		"a large upload gets 413",
		"A proxy limits the size of a body.", "raise client_max_body_size.",
		exceedsBodyLimit,
	},
	{
		"a header with an underscore in its name is lost",
		"Proxies and web servers often drop such headers.", "underscores_in_headers on;",
		func(o observation) bool { return losesUnderscores(o) || ignoresUnderscoredRemoval(o) },
	},
	{
		`a name with "//", "." or ".." is stored as another`,
		"Paths are normalised.", "merge_slashes off; and no path, not even /, in proxy_pass.",
		normalizesPaths,
	},
	{
		"a header that is sent on two lines gets 400",
		"A proxy refuses the repeated header.", "no setting changes that.",
		refusesRepeatedHeader,
	},
	{
		"an upload is refused only after its body",
		"A proxy may be sending 100 Continue itself.", "no setting changes that.",
		refusesLate,
	},
}

// observation is what a result's exchanges show.
type observation struct {
	// request and reply are the exchange that failed.
	request, reply message

	// writes are the earlier PUTs and POSTs that succeeded.
	writes []message

	mismatches []Mismatch
}

func diagnose(r Result) (knownCause, bool) {
	if len(r.Exchanges) == 0 {
		return knownCause{}, false
	}
	last := len(r.Exchanges) - 1
	seen := observation{request: parseMessage(r.Exchanges[last].Request), reply: parseMessage(r.Exchanges[last].Response), mismatches: r.Mismatches}
	for _, exchange := range r.Exchanges[:last] {
		request := parseMessage(exchange.Request)
		if (request.method == http.MethodPut || request.method == http.MethodPost) && parseMessage(exchange.Response).status/100 == 2 {
			seen.writes = append(seen.writes, request)
		}
	}
	for _, cause := range knownCauses {
		if cause.shownBy(seen) {
			return cause, true
		}
	}
	return knownCause{}, false
}

var nginxServer = regexp.MustCompile(`(?i)nginx|openresty`)

func cameThroughNginx(r Result) bool {
	return len(r.Exchanges) > 0 && nginxServer.MatchString(parseMessage(r.Exchanges[len(r.Exchanges)-1].Response).header.Get("Server"))
}

func (o observation) proxyAnswered(statuses ...int) bool {
	return slices.Contains(statuses, o.reply.status) && o.reply.isProxyPage()
}

// overflowsReplyBuffer looks for a 502 from a resource that was given nearly enough headers to fill
// a buffer of 4 KiB. The server's own headers fill the rest.
func overflowsReplyBuffer(o observation) bool {
	isRead := o.request.method == http.MethodGet || o.request.method == http.MethodHead
	return isRead && o.proxyAnswered(http.StatusBadGateway) && slices.ContainsFunc(o.writes, func(write message) bool {
		return write.path() == o.request.path() && write.headerBytes > 3<<10
	})
}

func overflowsRequestBuffer(o observation) bool {
	isLong := o.request.longestLine > 8<<10 || strings.Contains(o.reply.body, "Too Large")
	return o.proxyAnswered(http.StatusRequestURITooLong, http.StatusRequestHeaderFieldsTooLarge) ||
		o.proxyAnswered(http.StatusBadRequest) && isLong
}

// exceedsBodyLimit leaves out small bodies, for which a quota is the likelier reason.
func exceedsBodyLimit(o observation) bool {
	return o.proxyAnswered(http.StatusRequestEntityTooLarge) && o.request.bodyBytes > 512<<10
}

// losesUnderscores looks for a key that was sent with an underscore, and is then expected or queried
// for, but is nowhere in the reply. A server that only respells the key still shows it.
func losesUnderscores(o observation) bool {
	if o.reply.status/100 != 2 {
		return false
	}
	var wanted, shown strings.Builder
	for _, m := range o.mismatches {
		wanted.WriteString(m.Expected + "\n")
		if m.Subject == "names" {
			wanted.WriteString(o.request.target + "\n")
		}
	}
	for name, values := range o.reply.header {
		shown.WriteString(name + ": " + strings.Join(values, ",") + "\n")
	}
	shown.WriteString(o.reply.body)

	for _, write := range o.writes {
		for name := range write.header {
			_, key, isMetadata := strings.Cut(fold(name), "-meta-")
			if isMetadata && strings.Contains(name, "_") && strings.Contains(fold(wanted.String()), key) && !strings.Contains(fold(shown.String()), key) {
				return true
			}
		}
	}
	return false
}

// ignoresUnderscoredRemoval looks for a key that stays after a header with an underscore removed it.
// A server that does not respell keys does the same, so the reply must have come through nginx.
func ignoresUnderscoredRemoval(o observation) bool {
	for _, write := range o.writes {
		for name := range write.header {
			prefix, key, _ := strings.Cut(fold(name), "-meta-")
			stays := func(m Mismatch) bool {
				return m.Subject == "metadata" && strings.Contains(fold(m.Actual), key) && !strings.Contains(fold(m.Expected), key)
			}
			if strings.HasPrefix(prefix, "x-remove-") && strings.Contains(name, "_") && slices.ContainsFunc(o.mismatches, stays) {
				return nginxServer.MatchString(o.reply.header.Get("Server"))
			}
		}
	}
	return false
}

// fold spells text as servers compare metadata keys.
func fold(text string) string { return strings.ReplaceAll(strings.ToLower(text), "_", "-") }

// normalizesPaths looks for a listing that lacks a name which normalising would change, or that has
// the normalised name unexpectedly.
func normalizesPaths(o observation) bool {
	i := slices.IndexFunc(o.mismatches, func(m Mismatch) bool { return m.Subject == "names" })
	if i < 0 {
		return false
	}
	expected, actual := quotedNames(o.mismatches[i].Expected), quotedNames(o.mismatches[i].Actual)
	return slices.ContainsFunc(o.writes, func(write message) bool {
		sent := write.path()
		isLost := func(name string) bool {
			return strings.HasSuffix(sent, "/"+name) && normalize("/"+name) != "/"+name && !slices.Contains(actual, name)
		}
		isRenamed := func(name string) bool {
			return strings.HasSuffix(normalize(sent), "/"+name) && !slices.Contains(expected, name)
		}
		return normalize(sent) != sent && (slices.ContainsFunc(expected, isLost) || slices.ContainsFunc(actual, isRenamed))
	})
}

// normalize merges slashes and resolves dots as a web server does, which keeps a final slash.
func normalize(sent string) string {
	clean := path.Clean(sent)
	if strings.HasSuffix(sent, "/") && clean != "/" {
		return clean + "/"
	}
	return clean
}

var quoted = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)

func quotedNames(list string) (names []string) {
	for _, item := range quoted.FindAllString(list, -1) {
		if name, err := strconv.Unquote(item); err == nil {
			names = append(names, name)
		}
	}
	return names
}

func refusesRepeatedHeader(o observation) bool {
	for _, values := range o.request.header {
		if len(values) > 1 {
			return o.proxyAnswered(http.StatusBadRequest)
		}
	}
	return false
}

// refusesLate looks for the right refusal at the wrong time.
func refusesLate(o observation) bool {
	return o.request.header.Get("Expect") != "" && o.reply.status/100 == 4 &&
		slices.Equal(o.mismatches, []Mismatch{{Subject: "before the body", Expected: "a refusal", Actual: "none"}})
}
