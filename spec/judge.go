package spec

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
)

// Exchange is one request and its reply.
type Exchange struct {
	Method string

	// Path is escaped, and starts below the API's root: "/account/container".
	// See also [Beside].
	Path          string
	Query         url.Values
	RequestHeader http.Header

	// Visitor says that the request's token is not that of the account's owner.
	Visitor bool

	Status int
	Header http.Header

	// Body is what followed the header, even where there should be nothing.
	Body []byte
}

// sends reports whether the request has a header, a "?parameter" or a "?parameter=value".
func (x Exchange) sends(what string) bool {
	parameter, inQuery := strings.CutPrefix(what, "?")
	if !inQuery {
		return x.RequestHeader.Get(what) != ""
	}
	name, value, hasValue := strings.Cut(parameter, "=")
	return x.Query.Has(name) && (!hasValue || x.Query.Get(name) == value)
}

// The requirements that [Profile.Judge] enforces.
const (
	StatusRequirement  = "description.status"
	HeaderRequirement  = "description.header"
	BodyRequirement    = "description.body"
	FramingRequirement = "description.framing"
)

// Departure is one way in which a reply differs from the description.
type Departure struct {
	Requirement string

	// Where locates the fault, and is the same for every reply that has it: the operation, the
	// status and, if there is one, the header or the format.
	Where string

	Subject, Expected, Actual string
}

// ID names the departure in reports and baselines.
func (d Departure) ID() string { return d.Requirement + "/" + d.Where }

// Judge returns every way in which a reply differs from the description. It returns nothing for a
// request that matches no operation, and leaves out what falls under a requirement that the profile
// has dropped.
func (p *Profile) Judge(x Exchange) []Departure {
	return slices.DeleteFunc(p.departures(x), func(d Departure) bool { return indexOfRequirement(p.Requirements, d.Requirement) < 0 })
}

func (p *Profile) departures(x Exchange) []Departure {
	op := p.Find(x.Method, x.Path)
	if op == nil {
		return nil
	}
	where := op.StatusPoint(x.Status)
	response, documented := op.Response(x.Status)
	if !documented {
		var statuses []string
		for _, r := range op.Responses {
			statuses = append(statuses, fmt.Sprint(r.Status))
		}
		return []Departure{{StatusRequirement, where, "status", "one of " + strings.Join(statuses, ", "), fmt.Sprint(x.Status)}}
	}

	var departures []Departure
	fields := fieldsOf(x.Header)
	for _, header := range response.Headers {
		if expected, actual := header.judge(x, header.valuesIn(fields)); expected != "" {
			departures = append(departures, Departure{HeaderRequirement, op.HeaderPoint(x.Status, header), header.Name, expected, actual})
		}
	}
	if format, expected, actual := response.judgeBody(x); expected != "" {
		departures = append(departures, Departure{BodyRequirement, where + "." + format, "body", expected, actual})
	}
	if x.hasEmptyChunkedBody() {
		departures = append(departures, Departure{FramingRequirement, "last-chunk", "body", "nothing after the header", "an empty chunked body"})
	}
	return departures
}

// judge returns what was expected and what was found, or two empty strings if the header is valid.
func (h Header) judge(x Exchange, values []string) (expected, actual string) {
	switch {
	case len(values) == 0 && h.requiredFor(x):
		return "present", "absent"
	case h.Required && len(slices.Compact(slices.Clone(values))) > 1:
		return "one value", fmt.Sprintf("%q", values)
	case h.schema == nil:
		return "", ""
	}
	for _, value := range values {
		if err := h.schema.validateText(value); err != nil {
			return "well-formed", fmt.Sprintf("%q: %v", value, err)
		}
	}
	return "", ""
}
