package listing_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

func TestNamesStayTextInEveryFormat(t *testing.T) {
	write := func(format listing.Format) string {
		w := listing.NewWriter(format, listing.Options{Root: "container", Name: `"c"`, FolderNameElement: true})
		w.Folder("<d>/")
		w.Open("object", `a"\&`)
		w.Number("bytes", 1)
		w.Text("x_k!", "<v>")
		w.Pairs("policy", store.Metadata{{Key: "Quota", Value: "0"}})
		w.Close("object")
		return string(w.Finish())
	}
	g := NewWithT(t)
	g.Expect(write(listing.Plain)).To(Equal("<d>/\na\"\\&\n"))
	g.Expect(write(listing.JSON)).To(MatchJSON(`[{"subdir": "<d>/"}, {"name": "a\"\\&", "bytes": 1, "x_k!": "<v>", "policy": {"quota": "0"}}]`))
	g.Expect(write(listing.XML)).To(MatchXML(`<container name="&quot;c&quot;"><subdir name="&lt;d&gt;/"><name>&lt;d&gt;/</name></subdir>` +
		`<object><name>a"\&amp;</name><bytes>1</bytes><x_k-21>&lt;v&gt;</x_k-21><policy><key>quota</key><value>0</value></policy></object></container>`))
}

func TestTheBestAcceptedFormatHasTheHighestQuality(t *testing.T) {
	for accept, want := range map[string]listing.Format{
		"text/xml, application/json":              listing.TextXML,
		"text/xml;q=0.5, Application/JSON; q=0.6": listing.JSON,
		"image/png, text/plain;q=0.1":             listing.Plain,
		"application/json;q=0":                    "",
		"image/png":                               "",
	} {
		NewWithT(t).Expect(listing.BestAccepted(accept, listing.Format.IsListable)).To(Equal(want), accept)
	}
}

func TestANamedTypeWinsOverAWildcardOfItsQuality(t *testing.T) {
	for accept, want := range map[string]listing.Format{
		"application/*":               listing.JSON,
		"*/*, application/xml":        listing.XML,
		"*/*, application/xml;q=0.9":  listing.Plain,
		"text/xml, application/json":  listing.TextXML,
		"image/*, application/*; q=0": "",
	} {
		NewWithT(t).Expect(listing.Negotiate(accept)).To(Equal(want), accept)
	}
}
