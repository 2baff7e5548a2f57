package faults

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/spec"
)

// derived returns the faults that can be generated from the OpenAPI description alone, so that
// nobody has to write them for a new profile.
func derived(profile *spec.Profile) (faults []Planted) {
	for _, op := range profile.Operations {
		plant := func(point, requirement, name string, do Behaviour) {
			if !slices.ContainsFunc(profile.Exemptions, func(e spec.Exemption) bool { return e.Covers(point) }) {
				faults = append(faults, Planted{Fault{requirement, point + " " + name, op.ID, do}, point})
			}
		}
		for _, response := range op.Responses {
			responseFaults(op, response, plant)
		}
		for _, p := range op.Parameters {
			switch point := op.ParameterPoint(p); {
			case p.Hint:
			case p.In == spec.InQuery:
				plant(point, "", "ignored", ignoresParameter(p.Name))
			case p.In == spec.InHeader && p.Name != "Content-Length" && p.Name != "Transfer-Encoding": // Those two frame the body.
				plant(point, "", "ignored", ignores(p.Name))
			}
		}
	}
	return faults
}

func responseFaults(op *spec.Operation, r spec.Response, plant func(point, requirement, name string, do Behaviour)) {
	at := func(b Behaviour) Behaviour {
		return func(c *Call) {
			c.Forward()
			if c.Reply.Status == r.Status {
				b(c)
			}
		}
	}
	point := op.StatusPoint(r.Status)
	undocumented := r.Status/100*100 + 99
	if anyRefusalWillDo(op, r) {
		undocumented = http.StatusInternalServerError
	}
	plant(point, spec.StatusRequirement, "as an undocumented status", changesStatus(r.Status, undocumented))
	if other, ok := wrongStatus(op, r); ok {
		plant(point, "", fmt.Sprint("as ", other), changesStatus(r.Status, other))
	}
	if op.Method == http.MethodHead || r.Status == http.StatusNoContent || r.Status == http.StatusNotModified {
		plant(point, spec.BodyRequirement, "with a body", at(func(c *Call) { c.Reply.Body = "stray" }))
	}

	for _, h := range r.Headers {
		point := op.HeaderPoint(r.Status, h)
		if h.Universal { // The header is judged alike in every reply, so one fault for each operation is enough.
			point = op.StatusPoint(r.Status)
			if r.Status == op.Responses[0].Status {
				plant(point, spec.HeaderRequirement, "without "+h.Name, at(func(c *Call) { c.Reply.Header = c.Reply.Header.Without(h.Name) }))
			}
			continue
		}
		if h.Required {
			plant(point, spec.HeaderRequirement, "dropped", at(func(c *Call) { c.Reply.Header = c.Reply.Header.Without(h.Name) }))
		}
		if h.Constrained && (h.Name != "Content-Length" || op.Method == http.MethodHead) {
			plant(point, spec.HeaderRequirement, "malformed", at(func(c *Call) { rewrite(c.Reply.Header, h.Name, always("not so")) }))
		}
	}
	for _, mediaType := range r.SchemaTypes() {
		if !strings.HasPrefix(mediaType, "text/") {
			plant(point, spec.BodyRequirement, "with "+mediaType+" cut short", at(func(c *Call) {
				if strings.HasPrefix(c.Reply.Header.Get("Content-Type"), mediaType) && !servesOwnData(c) {
					c.Reply.Body = c.Reply.Body[:len(c.Reply.Body)/2]
				}
			}))
		}
	}
}

// servesOwnData reports whether the body is an object's data, to which no schema applies.
func servesOwnData(c *Call) bool {
	asksForOther := c.Query.Has("multipart-manifest") || c.Query.Has("format") || c.Header.Has("Accept")
	return c.Op == "getObject" && c.Reply.Status == http.StatusOK && !asksForOther
}

// anyRefusalWillDo reports whether r answers a request that the description does not allow. Any
// 4xx may answer such a request, and every invalid GET is of that kind.
func anyRefusalWillDo(op *spec.Operation, r spec.Response) bool {
	return r.Status == http.StatusBadRequest || op.Method == http.MethodGet && slices.Equal(r.Outcomes, []spec.Outcome{spec.Invalid})
}

// wrongStatus returns a documented status that shares no outcome with r, in the same class if
// possible. For a malformed request it returns 503, because the suite would accept another 4xx.
func wrongStatus(op *spec.Operation, r spec.Response) (status int, ok bool) {
	if anyRefusalWillDo(op, r) || r.Status == http.StatusLengthRequired {
		return http.StatusServiceUnavailable, true
	}
	for _, other := range op.Responses {
		shares := slices.ContainsFunc(other.Outcomes, func(o spec.Outcome) bool { return slices.Contains(r.Outcomes, o) })
		if other.Status != r.Status && !shares && (!ok || other.Status/100 == r.Status/100) {
			status, ok = other.Status, true
		}
	}
	return status, ok
}
