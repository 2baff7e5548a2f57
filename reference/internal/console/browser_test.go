package console_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
)

func TestInBrowser(t *testing.T) {
	browser := launch(t)
	for _, walk := range []struct {
		name string
		run  func(*tab)
	}{
		{"sign-in", signingIn}, {"folders", folders}, {"transfers", transfers}, {"trash", trash}, {"tags", tags},
		{"sharing", sharing}, {"blocks", blocks}, {"versions", versions}, {"pages", pages}, {"odd-names", oddNames},
		{"swift-objects", swiftObjects}, {"stored-pages", storedPages}, {"failures", failures}, {"keyboard", keyboard}, {"appearance", appearance},
		{"proxy", behindAProxy}, {"reference", apiReference},
	} {
		t.Run(walk.name, func(t *testing.T) { walk.run(newTab(t, browser)) })
	}
}

const directory = "Content-Type: application/directory"

// readings returns text in which no two blocks are alike.
func readings(bytes int) string {
	var text strings.Builder
	for i := 0; text.Len() < bytes; i++ {
		fmt.Fprintf(&text, "%06d,%d.%d,%d\n", i, 12+i%9, i*7%10, 1000+i*13%31)
	}
	return text.String()[:bytes]
}

func signingIn(b *tab) {
	b.api("DELETE", "pithos", "")
	b.visit(b.server.URL)
	b.signIn("test:tester", "wrong")
	b.texts(".problem").Should(ConsistOf(Not(BeEmpty())))
	b.look("sign-in")
	b.signIn("test:tester", "testing")
	b.sees(".empty", "This folder is empty")
	b.look("home-empty")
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

func folders(b *tab) {
	b.put("implied/deep/note.txt", "deep")
	b.put("slashed/", "", directory)
	b.api("PUT", "photos", "")
	var picture bytes.Buffer
	b.must(png.Encode(&picture, image.NewGray(image.Rect(0, 0, 40, 30))))
	b.api("PUT", "photos/night.png", picture.String(), "Content-Type: image/png")
	b.enter()

	b.click("New folder")
	b.fill("Name", "..")
	b.click("Create")
	b.sees(".problem", "A name cannot")
	b.fill("Name", "made")
	b.click("Create")
	b.lists("implied", "made", "slashed")
	b.Expect(b.header("made", "Content-Type")).To(Equal("application/directory"))
	b.click("New folder")
	b.fill("Name", "made")
	b.click("Create")
	b.sees(".problem", "has that name already")

	b.click("Cancel", "implied", "deep", "note.txt")
	b.sees("pre.preview", "deep")
	b.texts(".trail a").Should(HaveExactElements("Home", "implied", "deep"))
	b.must(b.page.NavigateBack())
	b.lists("note.txt")

	b.click("Containers", "New container")
	b.fill("Name", "backups")
	b.click("Create")
	b.lists("backups", "photos", "pithos")
	b.look("containers")
	b.click("photos", "night.png")
	b.texts(`canvas[width="40"][height="30"]`).Should(HaveLen(1))
}

func transfers(b *tab) {
	b.put("small.txt", "old", "X-Object-Meta-Draft: true")
	b.enter()
	b.upload(b.file("small.txt", "new"), b.file("empty", ""))
	b.lists("empty", "small.txt")
	b.Expect(b.stored("small.txt")).To(Equal("new"))
	b.Expect(b.header("small.txt", "X-Object-Meta-Draft")).To(Equal("true"))

	large := readings(1 << 20)
	b.must(proto.NetworkEmulateNetworkConditions{UploadThroughput: 64 << 10, DownloadThroughput: -1}.Call(b.page))
	b.upload(b.file("large.csv", large))
	b.sees("#transfers small", "KiB of 1 MiB")
	b.look("uploading")
	b.click("Cancel large.csv")
	b.sees("#transfers small", "Cancelled")
	b.Expect(b.api("HEAD", "pithos/large.csv", "").status).To(Equal(404))
	b.must(proto.NetworkEmulateNetworkConditions{UploadThroughput: -1, DownloadThroughput: -1}.Call(b.page))
	b.click("Retry large.csv")
	b.lists("empty", "large.csv", "small.txt")

	b.control("faults", `{"method": "GET", "path": "*/large.csv", "break": "cut", "after_bytes": 5000}`)
	b.click("Clear", "Download large.csv")
	b.sees("#transfers .failed", "broke off")
	b.click("Retry large.csv")
	b.downloaded("large.csv", large)

	tree := filepath.Dir(filepath.Dir(b.file("tree/branch/leaf.txt", "leaf")))
	dragged := &proto.InputDragData{Items: []*proto.InputDragDataItem{}, Files: []string{tree, b.file("dropped.txt", "dropped")}, DragOperationsMask: 1}
	for _, step := range []proto.InputDispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		b.must(proto.InputDispatchDragEvent{Type: step, X: 500, Y: 450, Data: dragged}.Call(b.page))
	}
	b.lists("dropped.txt", "empty", "large.csv", "small.txt", "tree")
	b.Expect(b.stored("tree/branch/leaf.txt")).To(Equal("leaf"))
}

func trash(b *tab) {
	b.put("drafts", "", directory)
	b.put("drafts/one.txt", "1")
	b.put("drafts.txt", "first")
	first := b.header("drafts.txt", "X-Object-Version")
	b.put("drafts.txt", "second", "X-Object-Meta-Colour: blue")
	b.enter()

	b.click("Move drafts.txt to the trash")
	b.lists("drafts")
	b.Expect(b.header("drafts.txt", "X-Object-Meta-Trash")).To(Equal("true"))
	b.click("Undo")
	b.lists("drafts", "drafts.txt")
	b.Expect(b.header("drafts.txt", "X-Object-Meta-Colour")).To(Equal("blue"))

	b.click("Move drafts to the trash")
	b.lists("drafts.txt")
	b.click("Move drafts.txt to the trash", "Trash")
	b.lists("drafts", "drafts.txt", "one.txt")
	b.look("trash")
	b.click("Restore drafts")
	b.lists("drafts.txt")
	b.click("Delete drafts.txt for good", "Delete")
	b.sees(".empty", "The trash is empty")
	b.Expect(b.api("GET", "pithos/drafts.txt?version="+first, "").status).To(Equal(404))

	b.click("Home", "drafts", "Move one.txt to the trash", "Trash", "Empty the trash", "Delete")
	b.sees(".empty", "The trash is empty")
	b.Expect(b.api("GET", "pithos", "").body).To(Equal("drafts\n"))
}

func tags(b *tab) {
	const odd = "σχέδιο (2) 100%"
	b.put("a.txt", "a")
	b.put("b.txt", "b", "X-Object-Meta-Colour: blue")
	b.put("binned.txt", "c", "X-Object-Meta-Colour: red", "X-Object-Meta-Trash: true")
	b.enter()
	b.click("a.txt")
	for tag, problem := range map[string]string{"Trash": "kept for the trash", "a,b": "cannot start with"} {
		b.fill("New tag", tag)
		b.click("Add")
		b.sees(".problem", problem)
	}
	for _, tag := range []string{odd, "Colour", "spare"} {
		b.fill("New tag", tag)
		b.click("Add")
	}
	b.click("Remove spare", odd)
	b.lists("a.txt")

	b.click("Tags")
	b.lists("colour", odd)
	b.look("tags")
	b.click("Rename colour")
	b.fill("Name", "hue")
	b.click("Rename", "Remove "+odd, "Remove")
	b.lists("hue")
	b.click("hue")
	b.lists("a.txt", "b.txt")
	b.Expect(b.header("binned.txt", "X-Object-Meta-Hue")).To(Equal("red"))
}

func sharing(b *tab) {
	b.put("team/plan.txt", "the plan")
	b.put("notice.txt", "for all")
	b.put("private.txt", "mine")
	b.enter()

	b.click("Groups", "New group")
	b.fill("Name", "editors")
	b.fill("Members", "test")
	b.click("Save", "Edit editors")
	b.fill("Members", "test2, test")
	b.click("Save")
	b.sees("td", "test, test2")
	b.look("groups")

	b.click("Home", "Share team")
	b.fill("Can read and write", "test:editors")
	b.click("Save", "Share notice.txt")
	b.fill("Can read", "test2")
	b.click("Publish: anyone with the link can read it", "Save", "Shared")
	b.lists("notice.txt", "team")
	b.look("shared")
	public := b.eval(`() => document.querySelector('td a[target]').href`)
	b.Expect(send(b.t, "GET", public, "").body).To(Equal("for all"))
	b.click("Share notice.txt")
	b.look("share")
	b.click("Publish: anyone with the link can read it", "Save")
	b.settle()
	b.Expect(send(b.t, "GET", public, "").status).To(Equal(404))

	b.click("Sign out")
	b.signIn("test2:tester2", "testing2")
	b.click("Others", "test", "pithos")
	b.lists("notice.txt", "team")
	b.texts(".heading button").Should(BeEmpty())
	b.look("others")
	b.click("notice.txt")
	b.sees("dd", "You can read it")
	b.texts("main form").Should(BeEmpty())
	b.click("pithos", "team")
	b.lists("plan.txt")
	b.upload(b.file("reply.txt", "agreed"))
	b.lists("plan.txt", "reply.txt")
	b.Expect(b.header("team/reply.txt", "X-Object-Modified-By")).To(HavePrefix("test2"))
	b.visit(b.server.URL + "/console/#object?account=test&name=private.txt")
	b.sees("h1", "not shared with you")

	b.click("Sign out")
	b.signIn("test:tester", "testing")
	b.click("Groups", "Delete editors", "Delete")
	b.sees(".empty", "No groups")
}

// marked waits for exactly these blocks to be drawn in a state.
func (b *tab) marked(state string, blocks ...int) {
	b.t.Helper()
	b.Eventually(b.eval).WithArguments(
		`state => '[' + [...document.querySelectorAll('.blocks > *')].flatMap((e, i) => e.matches('.' + state) ? [i] : []).join(' ') + ']'`, state).
		Should(Equal(fmt.Sprint(blocks)))
}

func blocks(b *tab) {
	data := readings(30<<10 - 4)
	b.put("weather/readings.csv", data, "Content-Type: text/csv", "X-Object-Meta-Sensors: true", "X-Object-Sharing: read=test2")
	b.put("weather/year.csv", readings(2<<20))
	b.enter()
	b.click("weather", "readings.csv", "Block 7, unchanged")
	var hashmap struct{ Hashes []string }
	b.must(json.Unmarshal([]byte(b.stored("weather/readings.csv?hashmap&format=json")), &hashmap))
	b.sees(".block-detail", hashmap.Hashes[7])
	b.fill("Text", "patch")
	b.click("Apply")
	b.marked("changed", 7)
	data = data[:7<<10] + "patch" + data[7<<10+5:]

	b.choose("Update in place", "Append")
	b.fill("Text", "one more line")
	b.click("Apply")
	b.marked("added", 30)
	b.marked("changed", 29)
	b.Expect(b.stored("weather/readings.csv")).To(Equal(data + "one more line"))
	b.Expect(b.header("weather/readings.csv", "Content-Type")).To(Equal("text/csv"))
	b.Expect(b.header("weather/readings.csv", "X-Object-Meta-Sensors")).To(Equal("true"))
	b.click("Block 29, changed")
	b.look("blocks")

	b.choose("Update in place", "Truncate")
	b.click("Apply")
	b.marked("removed", 29, 30)
	b.Expect(b.stored("weather/readings.csv")).To(Equal(data[:29<<10]))

	b.put("weather/readings.csv", "written meanwhile")
	b.fill("Text", "stale")
	b.click("Apply")
	b.sees(".problem", "has changed since")
	b.Expect(b.stored("weather/readings.csv")).To(Equal("written meanwhile"))

	b.click("weather", "year.csv")
	b.sees("p", "4 to a square")
	b.fill("At byte", "1025000")
	b.fill("Text", "x")
	b.click("Apply")
	b.marked("changed", 250)
	b.look("blocks-many")
}

func versions(b *tab) {
	b.put("essay.txt", "")
	b.put("essay.txt", "a draft", "X-Object-Meta-Trash: true")
	b.put("essay.txt", "the final text", "X-Object-Meta-Done: true")
	b.enter()
	b.click("essay.txt", "Download version 2")
	b.downloaded("essay.txt", "a draft")
	b.click("Clear", b.eval(`() => document.querySelectorAll('.versions a')[1].textContent`))
	b.sees("pre.preview", "a draft")
	b.look("version")

	b.click("Restore this version")
	b.texts(".versions li").Should(HaveLen(4))
	b.texts(".banner").Should(BeEmpty())
	b.Expect(b.stored("essay.txt")).To(Equal("a draft"))
	b.Expect(b.header("essay.txt", "X-Object-Meta-Done")).To(Equal("true"))
	b.click("Dismiss", "Restore version 1")
	b.sees("p", "The file is empty")
}

// swiftObjects are in a container that keeps no versions, and some have no data of their own.
func swiftObjects(b *tab) {
	token := send(b.t, "GET", b.server.URL+"/auth/v1.0", "", "X-Auth-User: test:tester", "X-Auth-Key: testing").header.Get("X-Auth-Token")
	put := func(path, body string, headers ...string) {
		got := send(b.t, "PUT", b.server.URL+"/swift/v1/test/old"+path, body, append(headers, "X-Auth-Token: "+token)...)
		b.Expect(got.status).To(Equal(201), got.body)
	}
	put("", "")
	put("/plain", readings(3<<10))
	put("/part", "a segment")
	put("/link", "", "X-Symlink-Target: old/part")
	put("/dynamic", "", "X-Object-Manifest: old/part")
	put("/static?multipart-manifest=put", `[{"path": "old/part"}]`)
	b.enter()
	b.click("Containers", "old", "plain", "Block 1, unchanged")
	b.fill("Text", "x")
	b.click("Apply")
	b.marked("changed", 1)
	b.texts(".versions li").Should(HaveLen(1))
	for _, name := range []string{"link", "dynamic", "static"} {
		b.click("old", name)
		b.sees("pre.preview", "a segment")
	}
	b.sees("p", "joins other objects")
	b.click("old", "Move link to the trash")
	b.lists("dynamic", "part", "plain", "static")
}

func pages(b *tab) {
	// Each folder is two entries of the API's listing, and its first page ends between such a pair.
	names := []string{"a.txt"}
	b.put("a.txt", "")
	for i := range 210 {
		name := fmt.Sprintf("folder-%03d", i)
		b.put(name, "", directory)
		b.put(name+"/file", "")
		names = append(names, name)
	}
	b.enter()
	b.lists(names[:100]...)
	b.click("Show more")
	b.lists(names[:200]...)
	b.Expect(b.focused()).To(Equal(names[100]))
	b.click("Show more")
	b.lists(names...)
	b.click("Move folder-205 to the trash")
	b.lists(append(names[:206:206], names[207:]...)...)
}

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
	b.enter()
	b.look("odd-names")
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
	b.look("narrow-odd-names")
	b.click(long)
	b.look("narrow-long-name")
}

func storedPages(b *tab) {
	const script = `<script>localStorage.setItem('ran', 'yes')</script>`
	ran := func() string { return b.eval(`() => localStorage.getItem('ran') ?? 'no'`) }
	for _, page := range []struct{ name, mediaType, data string }{
		{"page.html", "text/html", "<p>stored</p>" + script},
		{"drawing.svg", "image/svg+xml", `<svg xmlns="http://www.w3.org/2000/svg">` + script + `</svg>`},
	} {
		// From a server with no guard, it does run.
		unguarded := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", page.mediaType)
			_, _ = io.WriteString(w, page.data)
		}))
		b.t.Cleanup(unguarded.Close)
		b.visit(unguarded.URL)
		b.Expect(ran()).To(Equal("yes"))

		b.put(page.name, page.data, "Content-Type: "+page.mediaType, "X-Object-Public: true")
		b.enter()
		b.click(page.name)
		b.sees("pre.preview", script)
		b.eval(`() => { const make = URL.createObjectURL; URL.createObjectURL = blob => { window.blobType = blob.type; return make(blob); }; }`)
		b.click("Download")
		b.downloaded(page.name, page.data)
		b.Expect(b.eval(`() => window.blobType`)).To(Equal("application/octet-stream"))

		// In the very tab that holds the token.
		b.visit(b.eval(`() => document.querySelector('dd a').href`))
		b.Expect(b.eval(`() => document.contentType`)).To(Equal(page.mediaType))
		b.Expect(b.eval(`() => { try { return sessionStorage.length; } catch (error) { return error.name; } }`)).To(Equal("SecurityError"))
		b.visit(b.server.URL + "/console/")
		b.Expect(ran()).To(Equal("no"))
		b.click("Sign out")
	}
	b.Expect(b.eval(`() => { try { document.body.innerHTML = '<b>'; } catch (error) { return error.name; } }`)).To(Equal("TypeError"))
}

func failures(b *tab) {
	b.put("folder/file.txt", "data")
	b.enter()
	b.settle()
	b.control("faults", `{"method": "GET", "path": "*/pithos", "delay_seconds": 1, "status": 503}`)
	b.click("folder")
	b.sees(".loading", "Loading")
	b.sees("h1", "could not be loaded")
	b.look("error")
	b.click("Try again")
	b.lists("file.txt")

	b.control("faults", `{"method": "PUT", "status": 507}`)
	b.upload(b.file("refused.txt", "data"))
	b.sees("#transfers", "1 transfer failed")

	// What the expired token held up is carried out after the sign-in.
	b.settle()
	b.control("clock", `{"advance_seconds": 90000}`)
	b.click("Retry refused.txt")
	b.sees("dialog", "Your token has expired")
	b.look("expired")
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

func keyboard(b *tab) {
	b.put("file.txt", readings(3<<10))
	b.enter()
	b.Expect(b.focused()).To(Equal("Home"))
	b.press(input.Tab, input.Enter)
	b.sees("dialog", "New folder")
	b.press(input.Escape)
	b.Expect(b.focused()).To(Equal("New folder"))
	b.press(input.Enter, input.KeyZ, input.Enter)
	b.lists("file.txt", "z")

	tabTo := func(label string) {
		b.t.Helper()
		b.Eventually(func() string { b.press(input.Tab); return b.focused() }).Should(Equal(label))
	}
	tabTo("file.txt")
	b.press(input.Enter)
	b.sees("h1", "file.txt")
	tabTo("Block 0, unchanged")
	b.press(input.End, input.ArrowLeft, input.Space, input.Tab, input.Tab, input.Tab, input.KeyX, input.Enter)
	b.marked("changed", 1)
}

func appearance(b *tab) {
	b.put("Papers", "", directory, "X-Object-Sharing: read=test2")
	b.put("Photos", "", directory)
	b.put("notes.txt", "Blocks are stored once.\n", "X-Object-Public: true")
	b.put("readings.csv", readings(20<<10), "X-Object-Meta-Sensors: true")
	b.api("POST", "pithos/readings.csv?update", readings(3000), "Content-Type: application/octet-stream", "Content-Range: bytes 19000-/*")
	b.enter()
	b.look("home")
	background := `() => getComputedStyle(document.body).backgroundColor`
	light := b.eval(background)
	b.darken()
	b.Expect(b.eval(background)).NotTo(Equal(light))
	b.click("readings.csv")
	b.look("dark")
	b.resize(375, 700)
	b.look("narrow-file")
	b.click("Shared")
	b.look("narrow-shared")
	b.click("Home")
	b.look("narrow-home")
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

func apiReference(b *tab) {
	var profiles []string
	b.must(json.Unmarshal([]byte(send(b.t, "GET", b.server.URL+"/openapi/", "").body), &profiles))
	b.visit(b.server.URL + "/console/api.html")
	b.texts("#profile option").Should(Equal(profiles))
	b.sees("#overview", "Version 0.2")
	b.sees(".prose td", "x-wildcard")
	b.texts(".operation .method").Should(ContainElements("COPY", "MOVE"))
	b.look("reference")
	b.click("GETList objects")
	b.sees("#listObjects .entry", "The most entries to return")
	b.look("reference-operation")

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
	b.darken()
	b.visit(b.server.URL + "/console/api.html?profile=swift#getObject")
	b.sees("#getObject .status", "206")
	b.eval(`() => { const reply = document.querySelector('#getObject .reply'); reply.open = true; reply.scrollIntoView(); }`)
	b.sees("#getObject .reply .key", "ETag")
	b.look("reference-replies")
	b.resize(375, 700)
	b.eval(`() => document.querySelector('#getObject').scrollIntoView()`)
	b.look("narrow-reference")

	b.visit(b.server.URL + "/console/api.html?profile=none")
	b.sees(".failure", "no profile named none")
}
