package spec_test

import (
	"slices"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos"
	"github.com/pithos-api/pithos/spec"
)

func TestTheDescriptionHasEveryOperationOfTheGuide(t *testing.T) {
	var operations []string
	for _, op := range profile(t).Operations {
		operations = append(operations, op.Method+" "+op.Path)
		for _, response := range op.Responses {
			NewWithT(t).Expect(response.Outcomes).NotTo(BeEmpty(), "%s %d", op.ID, response.Status)
		}
	}

	const a, c, o = " /{account}", " /{account}/{container}", " /{account}/{container}/{object}"
	NewWithT(t).Expect(operations).To(ConsistOf(
		"GET /", "HEAD"+a, "GET"+a, "POST"+a, "HEAD"+c, "GET"+c, "PUT"+c, "POST"+c, "DELETE"+c,
		"HEAD"+o, "GET"+o, "PUT"+o, "COPY"+o, "MOVE"+o, "POST"+o, "DELETE"+o,
	))
}

// Loading validates the other examples.
func TestSerializedExamplesAreValid(t *testing.T) {
	g := NewWithT(t)
	doc, err := openapi3.NewLoader().LoadFromData(pithos.OpenAPI())
	g.Expect(err).To(Succeed())
	replies := map[string]spec.Exchange{
		"AccountXML":   exchange("GET /a", 200, account+asXML, ""),
		"ContainerXML": exchange("GET /a/c", 200, container+asXML, ""),
		"HashmapXML":   exchange("GET /a/c/o?format=xml", 200, object+asXML, ""),
		"ByteRanges":   exchange("GET /a/c/o", 206, object+asParts, ""),
	}
	g.Expect(doc.Components.Examples).To(HaveLen(len(replies)))

	for name, x := range replies {
		g.Expect(profile(t).Judge(x)).NotTo(BeEmpty(), "%s without its body", name)
		x.Body = []byte(doc.Components.Examples[name].Value.Extensions["x-serialized"].(string))
		g.Expect(profile(t).Judge(x)).To(BeEmpty(), name)
	}
}

func TestRequirementsAreWellFormed(t *testing.T) {
	g, p, seen := NewWithT(t), profile(t), map[string]bool{}
	for _, r := range p.Requirements {
		g.Expect(r.ID).To(MatchRegexp(`^[a-z]+(\.[a-z-]+)+$`))
		g.Expect(seen).NotTo(HaveKey(r.ID))
		g.Expect(r.Text).To(MatchRegexp(`^[A-Z].*\.$`), r.ID)
		g.Expect(r.Source).NotTo(BeEmpty(), r.ID)
		for _, id := range r.Operations {
			g.Expect(slices.ContainsFunc(p.Operations, func(op *spec.Operation) bool { return op.ID == id })).To(BeTrue(), "%s names %s", r.ID, id)
		}
		seen[r.ID] = true
	}
	g.Expect(seen).To(HaveKey("object.range.suffix"))
}
