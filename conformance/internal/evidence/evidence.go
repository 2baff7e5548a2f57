// Package evidence turns exchanges into what a report may show of them. All text
// from a server passes through here, and leaves without secrets or control codes.
package evidence

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/reports"
)

// These limit what a report shows. headerLimit counts lines, exchangeLimit exchanges, and the
// others bytes.
const (
	bodyLimit     = 600
	valueLimit    = 400
	lineLimit     = 2000
	headerLimit   = 60
	exchangeLimit = 40
)

// Formatter formats exchanges and messages, and hides the secrets of its session.
type Formatter struct{ Session *target.Session }

// Text hides secrets, escapes control codes, and shortens a long message.
func (fm Formatter) Text(text string) string { return fm.show(text, 2*lineLimit, 0) }

// Attach adds to a result the mismatches, the exchanges up to the one that failed, and a script
// that repeats them.
func (fm Formatter) Attach(result *reports.Result, log []*target.Response, fault *target.Response, mismatches []reports.Mismatch) {
	for _, m := range mismatches {
		result.Mismatches = append(result.Mismatches, reports.Mismatch{
			Subject: fm.line(m.Subject, valueLimit), Expected: fm.line(m.Expected, valueLimit), Actual: fm.line(m.Actual, valueLimit),
		})
	}
	if fault.Operation != nil {
		result.Operation = fault.Operation.ID
	}
	if i := slices.IndexFunc(log, func(x *target.Response) bool { return x.Request == fault.Request }); i >= 0 {
		log = log[:i]
	}
	log = append(slices.Clone(log), fault)
	result.Curl, result.Files = fm.script(log)
	for _, x := range log[max(0, len(log)-exchangeLimit):] {
		result.Exchanges = append(result.Exchanges, reports.Exchange{Request: fm.request(x.Request), Response: fm.response(x)})
	}
}

func (fm Formatter) request(r *wire.Request) string {
	body := r.Framed()
	text := fm.line(r.Method+" "+r.Target+" HTTP/1.1", lineLimit) + "\n" + fm.header(r.Header)
	if !r.CutShort() {
		return text + fm.body(body, 0)
	}
	ending := map[wire.Ending]string{wire.HangUp: "closes its side of", wire.Reset: "resets", wire.Listen: "sends no more on"}[r.Pause.Then]
	return text + fm.body(body[:r.Pause.After], 0) + "[the client " + ending + " the connection]\n"
}

func (fm Formatter) response(r *target.Response) (text string) {
	if r.StatusLine != "" {
		text = fm.line(r.StatusLine, valueLimit) + "\n" + fm.header(r.Header) + fm.body(r.Body, r.Omitted)
	}
	if r.Err != nil {
		return text + "[" + fm.line(r.Err.Error(), valueLimit) + "]\n"
	} else if text == "" {
		return "[no reply]\n"
	}
	return text
}

func (fm Formatter) header(header wire.Header) string {
	var text strings.Builder
	for i, f := range header {
		if i == headerLimit {
			fmt.Fprintf(&text, "[%d more headers]\n", len(header)-i)
			break
		}
		if target.IsSecret(f.Name) && f.Value != "" {
			f.Value = target.Hidden
		}
		text.WriteString(fm.line(f.Name+": "+f.Value, lineLimit) + "\n")
	}
	return text.String()
}

// body shows the start of a body. omitted counts the bytes that the log has already dropped.
func (fm Formatter) body(body string, omitted int) string {
	if body == "" {
		return ""
	}
	return "\n" + strings.TrimSuffix(fm.show(strings.ReplaceAll(body, "\r\n", "\n"), bodyLimit, omitted), "\n") + "\n"
}

func (fm Formatter) line(text string, limit int) string {
	return strings.ReplaceAll(fm.show(text, limit, 0), "\n", `\n`)
}

// show hides secrets before it shortens the text, because a secret that is cut in half would not
// be recognised.
func (fm Formatter) show(text string, limit, omitted int) string {
	const longestSecret = 16 << 10
	beyond := max(0, len(text)-limit-longestSecret)
	text = fm.Session.Secrets().Hide(text[:len(text)-beyond])

	shown, rest := escape(text, limit)
	rest += beyond + omitted
	if rest > 0 {
		return fmt.Sprintf("%s[%d more bytes]", shown, rest)
	}
	return shown
}

// Printable is [Formatter.Text] for a message that has no secrets.
func Printable(text string) string {
	shown, _ := escape(text, 2*lineLimit)
	return shown
}

// escape escapes unprintable characters. It stops after limit bytes, and returns how many bytes of
// text remain.
func escape(text string, limit int) (_ string, rest int) {
	var shown strings.Builder
	for shown.Len() < limit && text != "" {
		r, width := utf8.DecodeRuneInString(text)
		if r == '\n' || r != utf8.RuneError && unicode.IsPrint(r) {
			shown.WriteRune(r)
		} else {
			shown.WriteString(strings.Trim(strconv.QuoteToASCII(text[:width]), `"`))
		}
		text = text[width:]
	}
	return shown.String(), len(text)
}
