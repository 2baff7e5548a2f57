package report

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
)

type field struct {
	name, value string
	isNumber    bool
}

// fields returns the report's fields in Swift's order, which is alphabetical.
func (report *Report) fields() (fields []field) {
	text := func(name, value string) { fields = append(fields, field{name, value, false}) }
	number := func(name string, n int) { fields = append(fields, field{name, strconv.Itoa(n), true}) }
	if report.ETag != "" {
		text("Etag", report.ETag)
		text("Last Modified", report.LastModified)
	}
	if report.Deletes != nil {
		number("Number Deleted", report.Deletes.Deleted)
		number("Number Not Found", report.Deletes.Missing)
	}
	if report.Created != nil {
		number("Number Files Created", *report.Created)
	}
	if report.status != 0 {
		text("Response Body", report.text)
		text("Response Status", exchange.StatusLine(report.status))
	}
	for _, header := range report.Headers {
		text(header.Key, header.Value)
	}
	if len(report.Headers) > 0 {
		slices.SortFunc(fields, func(a, b field) int { return strings.Compare(a.name, b.name) })
	}
	return fields
}

func (report *Report) writeText(out *bytes.Buffer) {
	for _, f := range report.fields() {
		fmt.Fprintf(out, "%s: %s\n", f.name, f.value)
	}
	out.WriteString("Errors:\n")
	for _, f := range report.Failures {
		fmt.Fprintf(out, "%s, %s\n", api.EscapePath(f.Name), f.Reason)
	}
}

func (report *Report) writeJSON(out *bytes.Buffer) {
	out.WriteByte('{')
	for _, f := range report.fields() {
		value := []byte(f.value)
		if !f.isNumber {
			value, _ = json.Marshal(f.value) // Marshalling strings cannot fail.
		}
		name, _ := json.Marshal(f.name)
		fmt.Fprintf(out, `%s: %s, `, name, value)
	}
	pairs := make([][2]string, len(report.Failures))
	for i, f := range report.Failures {
		pairs[i] = [2]string{api.EscapePath(f.Name), f.Reason}
	}
	failures, _ := json.Marshal(pairs)
	fmt.Fprintf(out, `"Errors": %s}`, failures)
}

func (report *Report) writeXML(out *bytes.Buffer) {
	element := func(name, text string) {
		fmt.Fprintf(out, "<%s>", name)
		_ = xml.EscapeText(out, []byte(text)) // Writing to a Buffer cannot fail.
		fmt.Fprintf(out, "</%s>", name)
	}
	fmt.Fprintf(out, "<%s>\n", report.Root)
	for _, f := range report.fields() {
		element(strings.ToLower(strings.ReplaceAll(f.name, " ", "_")), f.value)
		out.WriteByte('\n')
	}
	out.WriteString("<errors>\n")
	for _, f := range report.Failures {
		out.WriteString("<object>")
		element("name", api.EscapePath(f.Name))
		element("status", f.Reason)
		out.WriteString("</object>\n")
	}
	fmt.Fprintf(out, "</errors>\n</%s>\n", report.Root)
}
