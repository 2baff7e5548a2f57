package spec_test

import (
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos"
	"github.com/pithos-api/pithos/spec"
)

func TestIgnoredHeadersAreReadFromXHeadersAlone(t *testing.T) {
	for _, name := range spec.Names() {
		g := NewWithT(t)
		p, err := spec.Load(name)
		g.Expect(err).To(Succeed())
		doc, err := openapi3.NewLoader().LoadFromData(p.Document)
		g.Expect(err).To(Succeed())

		g.Expect(p.Operation("listObjects").Takes("Accept") && p.Operation("copyObject").Takes("Content-Type")).To(BeTrue(), name)
		for _, item := range doc.Paths.Map() {
			for _, op := range item.Operations() {
				g.Expect(op.Parameters).NotTo(ContainElement(HaveField("Value.Name", BeElementOf("Accept", "Content-Type"))), "%s of %s", op.OperationID, name)
			}
		}
	}
}

func TestAnOverlayReachesStandInsInEitherPlace(t *testing.T) {
	g := NewWithT(t)
	const accept = `[?@['$ref'] == '#/components/parameters/Accept']`
	listing := exchange("GET /a/c", 200, container+"Content-Type: text/xml\n", `<account name="a"/>`)
	g.Expect(ids(profile(t).Judge(listing))).To(Equal("body/listObjects.200.xml"))

	p := files{"p/profile.yaml": "name: mine\nextends: pithos", "p/overlays/o.yaml": overlayHead + `
- target: $.paths['/{account}'].get.parameters` + accept + `
  remove: true
- target: $.paths['/{account}/{container}'].get['x-headers']` + accept + `
  remove: true
- target: $.paths['/{account}/{container}/{object}'].post.parameters
  remove: true
- target: $.components.responses.ObjectListing.content['text/xml'].schema
  update: {$ref: '#/components/schemas/AccountXML'}
`}.mustLoad(t)

	g.Expect([]bool{
		p.Operation("listContainers").Takes("Accept"), p.Operation("listObjects").Takes("Accept"), p.Operation("postObject").Takes("Content-Type"),
		p.Operation("getObject").Takes("Accept"),
	}).To(Equal([]bool{false, false, false, true}))
	g.Expect(p.Judge(listing)).To(BeEmpty())
	g.Expect(string(p.Document)).NotTo(MatchRegexp(`text/xml:\s+(x-.*\s+)*schema:`))
}

func TestAMistakeInAStandInIsRefused(t *testing.T) {
	for message, edit := range map[string][2]string{
		"x-headers does not have the form": {"x-headers:\n        - $ref", "x-headers:\n        $ref"},
		`"Accepts"`:                        {"parameters/Accept'", "parameters/Accepts'"},
		`"Gone"`:                           {"x-schema: {$ref: '#/components/schemas/AccountXML", "x-schema: {$ref: '#/components/schemas/Gone"},
	} {
		_, err := spec.Parse(spec.DefaultProfile, []byte(strings.Replace(string(pithos.OpenAPI()), edit[0], edit[1], 1)))

		NewWithT(t).Expect(err).To(MatchError(ContainSubstring(message)))
	}
}
