//go:build browser

package console_test

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"

	"github.com/go-rod/rod/lib/input"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
)

func signingIn(b *tab) {
	b.api("DELETE", "pithos", "")
	b.visit(b.server.URL)
	b.signIn("test:tester", "wrong")
	b.texts(".problem").Should(ConsistOf(Not(BeEmpty())))
	b.checkLayout("sign-in")
	b.signIn("test:tester", "testing")
	b.sees(".empty", "This folder is empty")
	b.checkLayout("home-empty")
	for place, text := range map[string]string{
		"Shared": "You share nothing", "Others": "Nothing is shared", "Tags": "No tags", "Groups": "No groups", "Trash": "The trash is empty",
	} {
		b.click(place)
		b.sees(".empty", text)
	}

	b.must(b.page.Reload())
	b.sees("#user", "test:tester")
	b.click("Sign out")
	b.sees("h1", "Sign in")
	b.Expect(b.eval(`() => sessionStorage.length + localStorage.length + document.cookie`)).To(Equal("0"))
}

func failures(b *tab) {
	b.put("folder/file.txt", "data")
	b.openSignedIn()
	b.waitIdle()
	b.control("faults", `{"method": "GET", "path": "*/pithos", "delay_seconds": 1, "status": 503}`)
	b.click("folder")
	b.sees(".loading", "Loading")
	b.sees("h1", "could not be loaded")
	b.checkLayout("error")
	b.click("Try again")
	b.lists("file.txt")

	b.control("faults", `{"method": "PUT", "status": 507}`)
	b.upload(b.file("refused.txt", "data"))
	b.sees("#transfers", "1 transfer failed")

	// The upload that the expired token interrupted is sent again after the sign-in.
	b.waitIdle()
	b.control("clock", `{"advance_seconds": 90000}`)
	b.click("Retry refused.txt")
	b.sees("dialog", "Your token has expired")
	b.checkLayout("expired")
	b.fill("Key", "testing")
	b.press(input.Enter)
	b.lists("file.txt", "refused.txt")

	b.visit(b.server.URL + "/console/#object?name=missing")
	b.sees("h1", "There is nothing here")
	b.control("clock", `{"advance_seconds": 90000}`)
	b.click("Trash")
	b.sees("dialog", "Your token has expired")
	b.press(input.Escape)
	b.sees("h1", "Sign in")

	b.must(b.server.Close())
	b.signIn("test:tester", "testing")
	b.sees(".problem", "cannot be reached")
}

func behindAProxy(b *tab) {
	proxy := httptest.NewUnstartedServer(nil)
	behind, err := url.Parse(serve(b.t, reference.Config{Profile: "swift", PublicURL: "http://" + proxy.Listener.Addr().String() + "/storage"}).URL)
	b.must(err)
	proxy.Config.Handler = http.StripPrefix("/storage", httputil.NewSingleHostReverseProxy(behind))
	proxy.Start()
	b.t.Cleanup(proxy.Close)

	b.visit(proxy.URL + "/storage/")
	b.signIn("test:tester", "testing")
	b.sees("h1", "Home")
	b.upload(b.file("far.txt", "through the proxy"))
	b.lists("far.txt")
	b.click("Share far.txt", "Publish: anyone with the link can read it", "Save", "Shared")
	b.sees("td a", "Public link")
	b.Expect(send(b.t, "GET", b.eval(`() => document.querySelector('td a[target]').href`), "").body).To(Equal("through the proxy"))
	b.click("API reference")
	b.sees(".operation h3", "List objects")
}

func connecting(b *tab) {
	b.openSignedIn()
	b.click("Connect")
	b.fill("Key", "wrong")
	b.click("Show the settings")
	b.sees(".problem", "the key of a user")
	b.fill("Key", "testing")
	b.click("Show the settings")
	b.texts(".config pre").Should(HaveExactElements(
		ContainSubstring("export OS_AUTH_URL='"+b.server.URL), ContainSubstring(`"test:tester":`), ContainSubstring("token = lasting.")))
	b.checkLayout("connect")
	b.resize(375, 700)
	b.checkLayout("narrow-connect")
	b.Expect(b.eval(`() => JSON.stringify(sessionStorage)`)).NotTo(ContainSubstring("testing"))
}
