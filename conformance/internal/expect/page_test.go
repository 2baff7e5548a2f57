package expect

import (
	"testing"

	. "github.com/onsi/gomega"

	"io"
	"net/http"

	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
)

func TestAPageIsJudgedAsABrowserReadsIt(t *testing.T) {
	for name, c := range map[string]struct {
		expectation  Expectation
		right, wrong string
	}{
		"any markup":   {LinksBelow("a", "b/"), `<ul><li><A HREF=b/><b>b</b></A><li><a href='./a'>a</a><a href="../">up</a></ul>`, `<a href="a">a</a>`},
		"no other":     {LinksBelow("a"), `<a href="a"><img></a><a href="a">a</a><a href="?sort">name</a>`, `<a href="a">a</a><a href="b">b</a>`},
		"the link":     {LinksBelow("a?b"), `<a href="a%3Fb">a?b</a>`, `<a href="a?b">a?b</a>`},
		"a scheme":     {LinksBelow("a:b"), `<a href="./a:b">a:b</a>`, `<a href="a:b">a:b</a>`},
		"the name":     {LinksBelow("<i>"), `<a href="%3Ci%3E">&lt;i&gt;</a>`, `<a href="%3Ci%3E"><i></a>`},
		"text":         {ShowsText("<b>"), `<h1>&#60;b></h1>`, `<h1><b></h1>`},
		"style sheets": {StyledBy("-c1/a.css"), `<link rel=Stylesheet href="../a.css">`, `<link rel=stylesheet href="a.css">`},
	} {
		NewWithT(t).Expect(c.expectation(pageOfFolder(t, c.right))).To(BeEmpty(), name)
		NewWithT(t).Expect(c.expectation(pageOfFolder(t, c.wrong))).NotTo(BeEmpty(), name)
	}
}

// pageOfFolder has a server send the page for the folder "d/" of a check's first container.
func pageOfFolder(t *testing.T, page string) *target.Response {
	t.Helper()
	stub := targettest.New(t, target.Config{}, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		_, _ = io.WriteString(w, page)
	})
	return stub.Scratch.Unused().At("d/").Get()
}
