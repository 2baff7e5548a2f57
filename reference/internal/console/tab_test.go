//go:build browser

package console_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
)

var chromium = flag.String("chromium", "chromium", "the browser to run the console in")

const (
	screenshots = "../../../reports/latest/console"
	timeout     = 15 * time.Second
)

// launch starts a browser that can reach nothing but loopback.
func launch(t *testing.T) *rod.Browser {
	g := NewWithT(t)
	path, err := exec.LookPath(*chromium)
	g.Expect(err).NotTo(HaveOccurred())
	process := launcher.New().Bin(path).NoSandbox(os.Geteuid() == 0).
		Set("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1").Set("no-proxy-server").
		Set("disable-component-update").Set("disable-gpu").Set("hide-scrollbars").Set("lang", "en-US")
	url, err := process.Launch()
	g.Expect(err).NotTo(HaveOccurred())
	t.Cleanup(func() { process.Kill(); process.Cleanup() })
	browser := rod.New().ControlURL(url).NoDefaultDevice()
	g.Expect(browser.Connect()).To(Succeed())
	g.Expect(os.MkdirAll(screenshots, 0o755)).To(Succeed())
	return browser
}

// tab is a browser tab with its own server. Tests drive it by the labels that a user sees.
type tab struct {
	*WithT
	t         *testing.T
	page      *rod.Page
	server    server
	downloads string

	mu       sync.Mutex
	problems []string
}

func newTab(t *testing.T, browser *rod.Browser) *tab {
	b := &tab{WithT: NewWithT(t), t: t, server: serve(t, reference.Config{BlockSize: 1024, Control: true}), downloads: t.TempDir()}
	b.SetDefaultEventuallyTimeout(timeout)
	b.SetDefaultEventuallyPollingInterval(30 * time.Millisecond)
	private, err := browser.Incognito()
	b.must(err)
	b.page, err = private.Page(proto.TargetCreateTarget{})
	b.must(err)
	b.must(proto.BrowserSetDownloadBehavior{Behavior: "allow", BrowserContextID: private.BrowserContextID, DownloadPath: b.downloads}.Call(private))
	b.resize(1180, 740)

	ctx, stop := context.WithCancel(t.Context())
	go b.page.Context(ctx).EachEvent(
		func(e *proto.RuntimeExceptionThrown) {
			b.addProblem("exception: %s", e.ExceptionDetails.Exception.Description)
		},
		func(e *proto.LogEntryAdded) {
			if e.Entry.Source == "security" && strings.Contains(e.Entry.Text, "Content Security Policy") {
				b.addProblem("%s", e.Entry.Text)
			}
		},
		func(e *proto.NetworkRequestWillBeSent) {
			url, token := e.Request.URL, e.Request.Headers["X-Auth-Token"]
			if !strings.HasPrefix(url, "http://127.0.0.1:") && !strings.HasPrefix(url, "data:") ||
				strings.Contains(strings.ToLower(url), "x-auth-token") || !token.Nil() && strings.Contains(url, token.Str()) {
				b.addProblem("a request off the server, or with a token in its URL: %s", url)
			}
		},
	)()
	t.Cleanup(func() {
		if t.Failed() {
			b.screenshot("failed-" + filepath.Base(t.Name()))
		}
		stop()
		b.must(private.Close())
		b.mu.Lock()
		defer b.mu.Unlock()
		b.Expect(b.problems).To(BeEmpty())
	})
	b.api("PUT", "pithos", "")
	return b
}

func (b *tab) addProblem(format string, args ...any) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.problems = append(b.problems, fmt.Sprintf(format, args...))
}

func (b *tab) must(err error) {
	b.t.Helper()
	b.Expect(err).NotTo(HaveOccurred())
}

// api sends a request directly to the server, for a path in the first user's account.
func (b *tab) api(method, path, body string, headers ...string) reply {
	b.t.Helper()
	root := b.server.URL + "/pithos-0.16/v1/"
	token := send(b.t, "GET", root, "", "X-Auth-User: test:tester", "X-Auth-Key: testing").header.Get("X-Auth-Token")
	got := send(b.t, method, root+"test/"+path, body, append(headers, "X-Auth-Token: "+token)...)
	if method != "GET" && method != "HEAD" {
		b.Expect(got.status).To(BeNumerically("<", 300), got.body)
	}
	return got
}

func (b *tab) control(what, body string) {
	b.t.Helper()
	got := send(b.t, "POST", b.server.URL+"/control/"+what, body, "Content-Type: application/json")
	b.Expect(got.status).To(BeNumerically("<", 300), got.body)
}

// interleave runs act, pauses the first request of the given method that act causes, and runs
// interfere before letting the request continue.
func (b *tab) interleave(method string, interfere, act func()) {
	b.t.Helper()
	b.must(proto.FetchEnable{}.Call(b.page))
	wait := b.page.Timeout(timeout).EachEvent(func(e *proto.FetchRequestPaused) bool {
		if e.Request.Method == method {
			return true
		}
		return proto.FetchContinueRequest{RequestID: e.RequestID}.Call(b.page) != nil
	})
	act()
	wait()
	interfere()
	b.must(proto.FetchDisable{}.Call(b.page))
}

// put stores text in the home container.
func (b *tab) put(name, data string, headers ...string) {
	b.t.Helper()
	b.api("PUT", "pithos/"+name, data, append([]string{"Content-Type: text/plain"}, headers...)...)
}

func (b *tab) stored(name string) string { return b.api("GET", "pithos/"+name, "").body }

func (b *tab) header(name, header string) string {
	return b.api("HEAD", "pithos/"+name, "").header.Get(header)
}

func (b *tab) visit(url string) {
	b.t.Helper()
	b.must(b.page.Timeout(timeout).Navigate(url))
	b.must(b.page.Timeout(timeout).WaitLoad())
}

// openSignedIn opens the console, and signs in as the first user.
func (b *tab) openSignedIn() {
	b.t.Helper()
	b.visit(b.server.URL + "/console/")
	b.signIn("test:tester", "testing")
	b.sees("h1", "Home")
}

func (b *tab) signIn(user, key string) {
	b.t.Helper()
	b.fill("User", user)
	b.fill("Key", key)
	b.press(input.Enter)
}

func (b *tab) eval(function string, args ...any) string {
	b.t.Helper()
	result, err := b.page.Timeout(timeout).Eval(function, args...)
	b.must(err)
	return result.Value.Str()
}

// waitIdle waits until no view is loading and no action is running, except for an action that
// waits for its dialog.
func (b *tab) waitIdle() {
	b.t.Helper()
	b.must(b.page.Timeout(timeout).Wait(rod.Eval(
		`() => new Promise(done => setTimeout(() => done(!(document.querySelector('dialog') ?? document).querySelector('[aria-busy]'))))`).ByPromise()))
}

// find returns the visible control with that label, within the dialog if one is open.
func (b *tab) find(selector, label string) *rod.Element {
	b.t.Helper()
	b.waitIdle()
	element, err := b.page.Timeout(timeout).ElementByJS(rod.Eval(`(selector, label) =>
		[...(document.querySelector('dialog') ?? document).querySelectorAll(selector)].find(e => e.checkVisibility() &&
			[e.ariaLabel, e.textContent, e.labels?.[0]?.firstChild.textContent, e.labels?.[0]?.textContent].some(text => text?.trim() === label)) ?? null`,
		selector, label))
	b.Expect(err).NotTo(HaveOccurred(), "nothing is labelled %q", label)
	return element
}

// click clicks the controls with these labels, in order.
func (b *tab) click(labels ...string) {
	b.t.Helper()
	for _, label := range labels {
		element := b.find("a, button, [type=checkbox]", label)
		_, err := element.Eval(`() => this.scrollIntoView({block: 'nearest'})`)
		b.must(err)
		point, err := element.Interactable()
		b.Expect(err).NotTo(HaveOccurred(), "%q cannot be clicked", label)
		b.must(b.page.Mouse.MoveTo(*point))
		b.must(b.page.Mouse.Click(proto.InputMouseButtonLeft, 1))
	}
}

func (b *tab) fill(label, text string) {
	b.t.Helper()
	_, err := b.find("input", label).Eval(`() => { this.focus(); this.value = ''; }`)
	b.must(err)
	b.must(b.page.InsertText(text))
}

func (b *tab) choose(label, option string) {
	b.t.Helper()
	b.must(b.find("select", label).Select([]string{"^" + option + "$"}, true, rod.SelectorTypeRegex))
}

func (b *tab) press(keys ...input.Key) {
	b.t.Helper()
	b.must(b.page.Keyboard.Type(keys...))
}

// texts polls the text of the elements that match selector.
func (b *tab) texts(selector string) AsyncAssertion {
	return b.Eventually(func() (texts []string, _ error) {
		result, err := b.page.Timeout(timeout).Eval(`s => [...document.querySelectorAll(s)].map(e => e.textContent)`, selector)
		if err != nil {
			return nil, err
		}
		return texts, result.Value.Unmarshal(&texts)
	})
}

func (b *tab) sees(selector, text string) {
	b.t.Helper()
	b.texts(selector).Should(ContainElement(ContainSubstring(text)))
}

const rowNames = "td.name > div > div > :first-child"

// lists waits for a listing of exactly these names.
func (b *tab) lists(names ...string) {
	b.t.Helper()
	b.texts(rowNames).Should(Equal(names))
}

func (b *tab) focused() string {
	b.t.Helper()
	b.waitIdle()
	return b.eval(`() => document.activeElement.ariaLabel ?? document.activeElement.textContent`)
}

// file writes a file for the browser to upload, and returns its path.
func (b *tab) file(name, data string) string {
	path := filepath.Join(b.t.TempDir(), name)
	b.must(os.MkdirAll(filepath.Dir(path), 0o755))
	b.must(os.WriteFile(path, []byte(data), 0o644))
	return path
}

func (b *tab) upload(paths ...string) {
	b.t.Helper()
	b.waitIdle()
	wait, err := b.page.Timeout(timeout).HandleFileDialog()
	b.must(err)
	b.click("Upload")
	b.must(wait(paths))
}

func (b *tab) downloaded(name, data string) {
	b.t.Helper()
	b.Eventually(os.ReadFile).WithArguments(filepath.Join(b.downloads, name)).Should(BeEquivalentTo(data))
	b.must(os.Remove(filepath.Join(b.downloads, name)))
}

func (b *tab) resize(width, height int) {
	b.must(b.page.SetViewport(&proto.EmulationSetDeviceMetricsOverride{Width: width, Height: height, DeviceScaleFactor: 1}))
}

func (b *tab) useDarkMode() {
	b.must(proto.EmulationSetEmulatedMedia{Features: []*proto.EmulationMediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}.Call(b.page))
}

func (b *tab) screenshot(name string) {
	b.t.Helper()
	picture, err := b.page.Timeout(timeout).Screenshot(false, nil)
	b.must(err)
	b.must(os.WriteFile(filepath.Join(screenshots, name+".png"), picture, 0o644))
}

// checkLayout takes a screenshot of the finished page, and checks that the page fits the
// window's width.
func (b *tab) checkLayout(name string) {
	b.t.Helper()
	b.waitIdle()
	b.screenshot(name)
	b.Expect(b.eval(`() => [document.documentElement, ...document.querySelectorAll('.listing')].some(e => e.scrollWidth > e.clientWidth)`)).
		To(Equal("false"), "%s is wider than its window", name)
}
