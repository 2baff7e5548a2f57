package model

import (
	"errors"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/spec/bounded"
)

// Report is the body of the reply to a bulk delete, or to the upload of an archive or a manifest.
type Report struct {
	// Status is 0 if the report gives none.
	Status                     int
	Deleted, NotFound, Created int
	Failures                   []Failure

	// ETag and LastModified describe the object that the upload of a manifest made.
	ETag, LastModified string
}

// ErrNoCount is returned, with the rest of the report, for a text that counts nothing. Only the
// report on a manifest's upload may be like that.
var ErrNoCount = errors.New("it has no line that counts anything")

// Failure is one item of a batch that failed.
type Failure struct {
	Name   string `xml:"name"`
	Status string `xml:"status"`
}

type rawReport struct {
	Status   string     `json:"Response Status"      xml:"response_status"`
	Deleted  int        `json:"Number Deleted"       xml:"number_deleted"`
	NotFound int        `json:"Number Not Found"     xml:"number_not_found"`
	Created  int        `json:"Number Files Created" xml:"number_files_created"`
	ETag     string     `json:"Etag"                 xml:"etag"`
	Modified string     `json:"Last Modified"        xml:"last_modified"`
	Pairs    [][]string `json:"Errors"               xml:"-"`
	Failures []Failure  `json:"-"                    xml:"errors>object"`
}

// ParseReport reads a report.
func ParseReport(format Format, body string) (Report, error) {
	var raw rawReport
	var err error
	switch format {
	case JSON, XML:
		err = Decode(format, body, &raw)
	default:
		err = raw.readText(body)
	}
	for _, pair := range raw.Pairs {
		if len(pair) == 2 {
			raw.Failures = append(raw.Failures, Failure{pair[0], pair[1]})
		}
	}
	code, _, _ := strings.Cut(raw.Status, " ")
	status, _ := strconv.Atoi(code)
	return Report{status, raw.Deleted, raw.NotFound, raw.Created, raw.Failures, raw.ETag, raw.Modified}, err
}

// readText takes lines of "Field: value", and after "Errors:" lines of "name, status".
func (r *rawReport) readText(body string) error {
	if err := bounded.Text(body); err != nil {
		return err
	}
	fields, failures, _ := strings.Cut(body, "Errors:")
	counts := map[string]*int{"Number Deleted": &r.Deleted, "Number Not Found": &r.NotFound, "Number Files Created": &r.Created}
	texts := map[string]*string{"Response Status": &r.Status, "Etag": &r.ETag, "Last Modified": &r.Modified}
	err := ErrNoCount
	for line := range strings.Lines(fields) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), ": ")
		if count := counts[name]; count != nil {
			*count, err = strconv.Atoi(value)
			if err != nil {
				return err
			}
		} else if text := texts[name]; text != nil {
			*text = value
		}
	}
	for line := range strings.Lines(failures) {
		if name, status, ok := strings.Cut(strings.TrimSpace(line), ", "); ok {
			r.Failures = append(r.Failures, Failure{name, status})
		}
	}
	return err
}
