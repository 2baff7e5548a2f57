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

// How much is shown, in bytes or exchanges.
const (
	bodyLimit     = 600
	valueLimit    = 400
	lineLimit     = 2000
	headerLimit   = 60
	exchangeLimit = 40
)

// Witness knows what must stay hidden.
type Witness struct{ Session *target.Session }

// Text makes a message safe to show.
func (w Witness) Text(text string) string { return w.show(text, 2*lineLimit, 0) }

// Attach adds to a result its mismatches, the exchanges up to the one at fault,
// and the script that repeats them.
func (w Witness) Attach(result *reports.Result, log []*target.Response, fault *target.Response, mismatches []reports.Mismatch) {
	for _, m := range mismatches {
		result.Mismatches = append(result.Mismatches, reports.Mismatch{
			Subject: w.line(m.Subject, valueLimit), Expected: w.line(m.Expected, valueLimit), Actual: w.line(m.Actual, valueLimit),
		})
	}
	if fault.Operation != nil {
		result.Operation = fault.Operation.ID
	}
	if i := slices.IndexFunc(log, func(x *target.Response) bool { return x.Request == fault.Request }); i >= 0 {
		log = log[:i]
	}
	log = append(slices.Clone(log), fault)
	result.Curl, result.Files = w.script(log)
	for _, x := range log[max(0, len(log)-exchangeLimit):] {
		result.Exchanges = append(result.Exchanges, reports.Exchange{Request: w.request(x.Request), Response: w.response(x)})
	}
}

func (w Witness) request(r *wire.Request) string {
	body := r.Framed()
	text := w.line(r.Method+" "+r.Target+" HTTP/1.1", lineLimit) + "\n" + w.header(r.Header)
	if !r.CutShort() {
		return text + w.body(body, 0)
	}
	ending := map[wire.Ending]string{wire.HangUp: "closes its side of", wire.Reset: "resets", wire.Listen: "sends no more on"}[r.Pause.Then]
	return text + w.body(body[:r.Pause.After], 0) + "[the client " + ending + " the connection]\n"
}

func (w Witness) response(r *target.Response) (text string) {
	if r.StatusLine != "" {
		text = w.line(r.StatusLine, valueLimit) + "\n" + w.header(r.Header) + w.body(r.Body, r.Omitted)
	}
	if r.Err != nil {
		return text + "[" + w.line(r.Err.Error(), valueLimit) + "]\n"
	} else if text == "" {
		return "[no reply]\n"
	}
	return text
}

func (w Witness) header(header wire.Header) string {
	var text strings.Builder
	for i, f := range header {
		if i == headerLimit {
			fmt.Fprintf(&text, "[%d more headers]\n", len(header)-i)
			break
		}
		if target.IsSecret(f.Name) && f.Value != "" {
			f.Value = target.Hidden
		}
		text.WriteString(w.line(f.Name+": "+f.Value, lineLimit) + "\n")
	}
	return text.String()
}

// body shows the start of a body, of which omitted bytes are already cut off.
func (w Witness) body(body string, omitted int) string {
	if body == "" {
		return ""
	}
	return "\n" + strings.TrimSuffix(w.show(strings.ReplaceAll(body, "\r\n", "\n"), bodyLimit, omitted), "\n") + "\n"
}

func (w Witness) line(text string, limit int) string {
	return strings.ReplaceAll(w.show(text, limit, 0), "\n", `\n`)
}

// show hides before it cuts, or the cut could leave half a secret.
func (w Witness) show(text string, limit, omitted int) string {
	const longestSecret = 16 << 10
	beyond := max(0, len(text)-limit-longestSecret)
	text = w.Session.Secrets().Hide(text[:len(text)-beyond])

	shown, rest := escape(text, limit)
	rest += beyond + omitted
	if rest > 0 {
		return fmt.Sprintf("%s[%d more bytes]", shown, rest)
	}
	return shown
}

// Printable is for a message that is free of secrets already.
func Printable(text string) string {
	shown, _ := escape(text, 2*lineLimit)
	return shown
}

// escape stops at limit bytes, and returns how many of text's it left.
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
