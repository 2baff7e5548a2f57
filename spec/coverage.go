package spec

import (
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A point is one thing that the description documents, named as
// "getObject.206", "getObject.206.content-range" or "getObject.header.range".

// AnyOperation replaces the operation and the status in the name of a header that every reply has,
// as in "any.x-trans-id".
const AnyOperation = "any"

// StatusPoint names a status of the operation.
func (op *Operation) StatusPoint(status int) string { return op.ID + "." + strconv.Itoa(status) }

// HeaderPoint names a header of the operation's reply with this status.
func (op *Operation) HeaderPoint(status int, h Header) string {
	if h.Universal {
		return AnyOperation + "." + h.slug()
	}
	return op.StatusPoint(status) + "." + h.slug()
}

// ParameterPoint names one of the operation's parameters.
func (op *Operation) ParameterPoint(p Parameter) string {
	return op.ID + "." + string(p.In) + "." + p.slug()
}

func (h Header) slug() string { return strings.ToLower(strings.TrimSuffix(h.Name, "-*")) }

// Points returns the point of each status, reply header and parameter of each operation.
func (p *Profile) Points() (points []string) {
	for _, op := range p.Operations {
		for _, parameter := range op.Parameters {
			points = append(points, op.ParameterPoint(parameter))
		}
		for _, response := range op.Responses {
			points = append(points, op.StatusPoint(response.Status))
			for _, header := range response.Headers {
				points = append(points, op.HeaderPoint(response.Status, header))
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(points)))
}

// Exercised returns the names of the status, the reply headers and the parameters that occur in an
// exchange. It includes the status even if that is not documented.
func (p *Profile) Exercised(x Exchange) []string {
	op := p.Find(x.Method, x.Path)
	if op == nil {
		return nil
	}
	points := append(make([]string, 0, len(x.Header)+len(x.RequestHeader)), op.StatusPoint(x.Status))
	sent, received := fieldsOf(x.RequestHeader), fieldsOf(x.Header)
	for _, parameter := range op.Parameters {
		if parameter.sentIn(x.Query, sent) {
			points = append(points, op.ParameterPoint(parameter))
		}
	}
	response, _ := op.Response(x.Status)
	for _, header := range response.Headers {
		if len(header.valuesIn(received)) > 0 {
			points = append(points, op.HeaderPoint(x.Status, header))
		}
	}
	return points
}

func (p Parameter) sentIn(query url.Values, header []field) bool {
	switch p.In {
	case InQuery:
		return query.Has(p.Name)
	case InHeader:
		return len(p.valuesIn(header)) > 0
	default:
		return true
	}
}

// Exemption lists documented statuses, headers and parameters that no check has to exercise.
type Exemption struct {
	// Points are patterns, in which "*" stands for any text.
	Points []string `yaml:"points"`
	Reason string   `yaml:"reason"`
}

// Covers reports whether the exemption excuses this point.
func (e Exemption) Covers(point string) bool {
	for _, pattern := range e.Points {
		if matched, _ := path.Match(pattern, point); matched {
			return true
		}
	}
	return false
}
