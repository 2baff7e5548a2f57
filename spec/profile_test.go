package spec_test

import (
	"bytes"
	"iter"
	"maps"
	"regexp"
	"strings"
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
	for _, name := range spec.Names() {
		g, seen := NewWithT(t), map[string]bool{}
		p, err := spec.Load(name)
		g.Expect(err).To(Succeed())
		for _, r := range p.Requirements {
			g.Expect(r.ID).To(MatchRegexp(`^[a-z]+(\.[a-z-]+)+$`))
			g.Expect(seen).NotTo(HaveKey(r.ID))
			g.Expect(r.Text).To(MatchRegexp(`^[A-Z].*\.$`), r.ID)
			g.Expect(r.Source).NotTo(BeEmpty(), r.ID)
			g.Expect(strings.HasPrefix(name, spec.DefaultProfile) || !strings.Contains(r.Source, "Pithos")).To(BeTrue(), "%s rests on %s", r.ID, r.Source)
			for _, id := range r.Operations {
				g.Expect(p.Operation(id)).NotTo(BeNil(), "%s of %s names %s", r.ID, name, id)
			}
			seen[r.ID] = true
		}
		g.Expect(seen).To(HaveKey("object.range.suffix"))
	}
}

func TestSwiftDescriptionsHaveNoPithosFeatureAndNoUnusedComponent(t *testing.T) {
	for _, name := range []string{"swift", "radosgw"} {
		g := NewWithT(t)
		p, err := spec.Load(name)
		g.Expect(err).To(Succeed())
		doc, err := openapi3.NewLoader().LoadFromData(p.Document)
		g.Expect(err).To(Succeed())

		g.Expect(regexp.MustCompile(`(?i).*(hashmap|\bmove\b|block).*`).FindAllString(string(p.Document), -1)).To(BeEmpty())
		for kind, names := range map[string]iter.Seq[string]{
			"parameters": maps.Keys(doc.Components.Parameters), "headers": maps.Keys(doc.Components.Headers),
			"responses": maps.Keys(doc.Components.Responses), "schemas": maps.Keys(doc.Components.Schemas),
		} {
			for component := range names {
				g.Expect(bytes.Contains(p.Document, []byte(kind+"/"+component+"'"))).To(BeTrue(), "%s does not use %s", name, component)
			}
		}
	}
}

func TestJudgingPithos016DependsOnTheCallerAndTheQuery(t *testing.T) {
	g := NewWithT(t)
	last, err := spec.Load("pithos-0.16")
	g.Expect(err).To(Succeed())
	const versioned = object + "X-Object-Hash: ab\nX-Object-UUID: a\nX-Object-Version: 1\nX-Object-Modified-By: a\n" +
		"X-Object-Version-Timestamp: Tue, 31 May 2011 09:30:00 GMT\n" + asJSON
	visit := exchange("HEAD /a", 204, "", "")
	g.Expect(last.Judge(visit)).NotTo(BeEmpty())
	visit.Visitor = true

	for _, c := range []struct {
		x          spec.Exchange
		departures string
	}{
		{visit, ""},
		{exchange("GET /a/c/o?format=json", 200, versioned, "data"), ""},
		{exchange("GET /a/c/o?format=json&hashmap", 200, versioned, "data"), "body/getObject.200.json"},
		{exchange("GET /a/c/o?format=json&version=list", 200, asJSON, `{"versions": [[1, "1.5"]]}`), ""},
		{exchange("GET /../public/a", 401, "", ""), "status/getPublic.401"},
	} {
		g.Expect(ids(last.Judge(c.x))).To(Equal(c.departures), "%s %s", c.x.Method, c.x.Path)
	}
}

func TestSwiftIsJudgedByItsOwnDescription(t *testing.T) {
	g := NewWithT(t)
	swift, err := spec.Load("swift")
	g.Expect(err).To(Succeed())
	const traced = "X-Trans-Id: a\nX-Openstack-Request-Id: a\nDate: Tue, 31 May 2011 09:30:00 GMT\n"
	const large = traced + object + "X-Timestamp: 1.0\nAccept-Ranges: bytes\nX-Static-Large-Object: True\n" + asJSON

	for _, c := range []struct {
		x          spec.Exchange
		departures string
	}{
		{exchange("POST /a/c", 204, traced, ""), ""},
		{exchange("POST /a/c", 202, traced, ""), "status/postContainer.202"},
		{exchange("DELETE /a/c/o", 404, traced+"X-Trans-Id", ""), "header/any.x-trans-id"},
		{exchange("GET /../info", 200, asJSON, `{"slo": {}}`), "body/getInfo.200.json"},
		{exchange("PUT /../info", 418, "", ""), ""},
		{exchange("GET /a/c/o\nAccept: application/json", 200, large, "data"), ""},
		{exchange("GET /a/c/o?multipart-manifest=get", 200, large, "data"), "body/getObject.200.json"},
	} {
		g.Expect(ids(swift.Judge(c.x))).To(Equal(c.departures), "%s %s", c.x.Method, c.x.Path)
	}
}
