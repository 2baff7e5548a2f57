//go:build browser

package console_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"

	. "github.com/onsi/gomega"
)

func oddNames(b *tab) {
	const markup = `<img src=x onerror="document.title='ran'">`
	long := strings.Repeat("long", 200)
	names := [][2]string{ // as stored, and as shown
		{"100% a+b?c#d&e=f", "100% a+b?c#d&e=f"}, {markup, markup}, {`back\slash`, `back\slash`}, {"line\nbreak", `line\u000abreak`},
		{long, long}, {"photo\u202egpj.exe", `photo\u202egpj.exe`}, {"πίθος.txt", "πίθος.txt"},
	}
	for _, name := range names {
		b.put(url.PathEscape(name[0]), "data of "+name[0], "X-Object-Meta-Note: "+markup)
	}
	b.put("%2E%2E%2Fup", "below two dots")
	b.put("%2E", "only a dot")
	b.openSignedIn()
	b.checkLayout("odd-names")
	for _, name := range names {
		b.click(name[1])
		b.sees("pre.preview", "data of "+name[0])
		b.texts("h1").Should(ConsistOf(name[1]))
		b.sees(".chips", markup)
		b.texts("main img").Should(BeEmpty())
		b.click("Home")
	}
	b.click("..", "up")
	b.sees("pre.preview", "below two dots")
	b.click("Home", "Move . to the trash")
	b.sees(".notice", "cannot address")
	b.Expect(b.api("HEAD", "pithos", "").status).To(Equal(204))

	b.resize(375, 700)
	b.click("Dismiss")
	b.checkLayout("narrow-odd-names")
	b.click(long)
	b.checkLayout("narrow-long-name")
}

func storedPages(b *tab) {
	const script = `<script>localStorage.setItem('ran', 'yes')</script>`
	ran := func() string { return b.eval(`() => localStorage.getItem('ran') ?? 'no'`) }
	for _, page := range []struct{ name, mediaType, data string }{
		{"page.html", "text/html", "<p>stored</p>" + script},
		{"drawing.svg", "image/svg+xml", `<svg xmlns="http://www.w3.org/2000/svg">` + script + `</svg>`},
	} {
		// As a control, the script does run when a server without the guards serves it.
		unguarded := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", page.mediaType)
			_, _ = io.WriteString(w, page.data)
		}))
		b.t.Cleanup(unguarded.Close)
		b.visit(unguarded.URL)
		b.Expect(ran()).To(Equal("yes"))

		b.put(page.name, page.data, "Content-Type: "+page.mediaType, "X-Object-Public: true")
		b.openSignedIn()
		b.click(page.name)
		b.sees("pre.preview", script)
		b.eval(`() => { const make = URL.createObjectURL; URL.createObjectURL = blob => { window.blobType = blob.type; return make(blob); }; }`)
		b.click("Download")
		b.downloaded(page.name, page.data)
		b.Expect(b.eval(`() => window.blobType`)).To(Equal("application/octet-stream"))

		// Open the stored page in the tab that holds the token.
		b.visit(b.eval(`() => document.querySelector('dd a').href`))
		b.Expect(b.eval(`() => document.contentType`)).To(Equal(page.mediaType))
		b.Expect(b.eval(`() => { try { return sessionStorage.length; } catch (error) { return error.name; } }`)).To(Equal("SecurityError"))
		b.visit(b.server.URL + "/console/")
		b.Expect(ran()).To(Equal("no"))
		b.click("Sign out")
	}
	b.Expect(b.eval(`() => { try { document.body.innerHTML = '<b>'; } catch (error) { return error.name; } }`)).To(Equal("TypeError"))
}
