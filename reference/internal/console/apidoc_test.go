//go:build browser

package console_test

import (
	"encoding/json"
	"strings"

	. "github.com/onsi/gomega"
)

func apiReference(b *tab) {
	var profiles []string
	b.must(json.Unmarshal([]byte(send(b.t, "GET", b.server.URL+"/openapi/", "").body), &profiles))
	b.visit(b.server.URL + "/console/api.html")
	b.texts("#profile option").Should(Equal(profiles))
	b.sees("#overview", "Version 0.2")
	b.sees(".prose td", "x-wildcard")
	b.texts(".operation .method").Should(ContainElements("COPY", "MOVE"))
	b.checkLayout("reference")
	b.click("GETList objects")
	b.sees("#listObjects .entry", "The most entries to return")
	b.sees("#listObjects .entry .key", "Accept")
	b.checkLayout("reference-operation")

	for _, profile := range profiles {
		b.choose("Profile", profile)
		document := send(b.t, "GET", b.server.URL+"/openapi/"+profile+".json", "").body
		b.texts(`#overview a[href$="/` + profile + `.json"]`).Should(HaveLen(1))
		b.texts(".operation h3").Should(HaveLen(strings.Count(document, `"operationId":`)), profile)
		b.eval(`() => document.querySelectorAll('details').forEach(e => e.open = true)`)
		b.texts("details:not(:has(> div)) > summary").Should(BeEmpty())
		b.Expect(b.eval(`() => document.querySelector('main').textContent.match(/.{0,40}(\[object |undefined\b(?!-)|\$ref|\*\*\w).{0,40}/)?.[0] ?? ''`)).To(BeEmpty(), profile)
		b.Expect(b.eval(`() => [...document.querySelectorAll('a[href^="#"]')].map(a => a.hash).filter(hash => !document.getElementById(hash.slice(1))).join()`)).To(BeEmpty(), profile)
	}
	b.useDarkMode()
	b.visit(b.server.URL + "/console/api.html?profile=swift#getObject")
	b.sees("#getObject .status", "206")
	b.eval(`() => { const reply = document.querySelector('#getObject .reply'); reply.open = true; reply.scrollIntoView(); }`)
	b.sees("#getObject .reply .key", "ETag")
	b.checkLayout("reference-replies")
	b.resize(375, 700)
	b.eval(`() => document.querySelector('#getObject').scrollIntoView()`)
	b.checkLayout("narrow-reference")

	b.visit(b.server.URL + "/console/api.html?profile=none")
	b.sees(".failure", "no profile named none")
}
