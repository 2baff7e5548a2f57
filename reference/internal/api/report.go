package api

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"

	"github.com/valyala/fasthttp"
)

// maxFailures is how many items may fail before a request on many gives up.
const maxFailures = 1000

// report is the outcome of a request on many objects. It goes in the body, under
// a status that Swift sends before it knows the outcome.
type report struct {
	root     string // the XML element
	preamble string

	status   int // 0 leaves out the status and the text
	text     string
	failures []failure

	// Each of these is left out if zero.
	tally          *tally
	created        *int
	etag, modified string

	serverFailed bool
}

type tally struct{ deleted, missing int }

// failure is an escaped name and a reason.
type failure [2]string

func (f failure) name() string   { return f[0] }
func (f failure) reason() string { return f[1] }

// note records that one item failed. It returns an error if the rest is not worth trying.
func (c *call) note(r *report, name string, cause error) error {
	status, _ := c.dialect.explain(cause)
	if status >= fasthttp.StatusInternalServerError {
		r.serverFailed = true
		c.Logger.Error("one item of a request failed", "name", name, "error", cause)
	}
	if r.failures = append(r.failures, failure{escapePath(name), statusLine(status)}); len(r.failures) >= maxFailures {
		return fmt.Errorf("%w: gave up after %d failures", errBadRequest, maxFailures)
	}
	return nil
}

// settle gives a report its status. err is what ended the work early, if anything.
func (c *call) settle(r *report, success int, err error) {
	switch {
	case err != nil:
		if r.status, r.text = c.dialect.explain(err); r.status >= fasthttp.StatusInternalServerError {
			c.Logger.Error("a request on many objects failed", "error", err)
		}
	case r.serverFailed:
		r.status = fasthttp.StatusBadGateway
	case len(r.failures) > 0:
		r.status = fasthttp.StatusBadRequest
	default:
		r.status = success
	}
}

type reportField struct {
	name, value string
	isNumber    bool
}

// fields are in Swift's order, which is alphabetical.
func (r report) fields() (fields []reportField) {
	text := func(name, value string) { fields = append(fields, reportField{name, value, false}) }
	number := func(name string, n int) { fields = append(fields, reportField{name, strconv.Itoa(n), true}) }
	if r.etag != "" {
		text("Etag", r.etag)
		text("Last Modified", r.modified)
	}
	if r.tally != nil {
		number("Number Deleted", r.tally.deleted)
		number("Number Not Found", r.tally.missing)
	}
	if r.created != nil {
		number("Number Files Created", *r.created)
	}
	if r.status != 0 {
		text("Response Body", r.text)
		text("Response Status", statusLine(r.status))
	}
	return fields
}

func (c *call) sendReport(status int, r report) error {
	f, out := c.reportFormat(), bytes.NewBufferString(r.preamble)
	switch f {
	case asJSON:
		r.writeJSON(out)
	case asXML, asTextXML:
		r.writeXML(out)
	default:
		r.writeText(out)
	}
	c.set("Content-Type", string(f))
	c.set("X-Content-Type-Options", "nosniff")
	c.http.Response.SetBodyRaw(out.Bytes())
	return c.finish(status)
}

func (r report) writeText(out *bytes.Buffer) {
	for _, f := range r.fields() {
		fmt.Fprintf(out, "%s: %s\n", f.name, f.value)
	}
	out.WriteString("Errors:\n")
	for _, f := range r.failures {
		fmt.Fprintf(out, "%s, %s\n", f.name(), f.reason())
	}
}

func (r report) writeJSON(out *bytes.Buffer) {
	out.WriteByte('{')
	for _, f := range r.fields() {
		value := []byte(f.value)
		if !f.isNumber {
			value, _ = json.Marshal(f.value) // strings always marshal
		}
		fmt.Fprintf(out, `"%s": %s, `, f.name, value)
	}
	failures, _ := json.Marshal(append([]failure{}, r.failures...))
	fmt.Fprintf(out, `"Errors": %s}`, failures)
}

func (r report) writeXML(out *bytes.Buffer) {
	element := func(name, text string) {
		fmt.Fprintf(out, "<%s>", name)
		_ = xml.EscapeText(out, []byte(text)) // a Buffer never fails
		fmt.Fprintf(out, "</%s>", name)
	}
	fmt.Fprintf(out, "<%s>\n", r.root)
	for _, f := range r.fields() {
		element(strings.ToLower(strings.ReplaceAll(f.name, " ", "_")), f.value)
		out.WriteByte('\n')
	}
	out.WriteString("<errors>\n")
	for _, f := range r.failures {
		out.WriteString("<object>")
		element("name", f.name())
		element("status", f.reason())
		out.WriteString("</object>\n")
	}
	fmt.Fprintf(out, "</errors>\n</%s>\n", r.root)
}
