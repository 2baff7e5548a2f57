package dialect_test

import (
	"bufio"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

// The suite accepts both what Swift's documents say and what Swift does. The tests here hold the swift
// dialect to what Swift does, with answers taken from Swift 2.38, and the others to their own.

func TestSwiftsAnswersAreTheSwiftDialectsAlone(t *testing.T) {
	f := newFixture(t)
	f.hello()
	for _, c := range []struct {
		method, path, header string
		swift                int
		body                 string
		radosgw              int
	}{
		{"PUT", "/c/new", "X-Delete-At: 1", 400, "X-Delete-At in past", 400},
		{"PUT", "/c/new", "X-Delete-At:", 400, "Non-integer X-Delete-At", 201},
		{"PUT", "/c/new", "X-Object-Meta-é: 1", 201, "", 400},
		{"PUT", "/c/new", "Content-Type: a/b; swift_bytes=1", 400, "Invalid Content-Type, swift_* is not a valid parameter name.", 201},
		{"PUT", "/c/new", "ETag: D41D8CD98F00B204E9800998ECF8427E", 422, "<html><h1>Unprocessable Entity</h1>", 201},
		{"COPY", "/c/o", "Destination: c/new\nDestination-Account:", 412, "Account name cannot be empty", 201},
		{"COPY", "/c/o", "Destination: c/absent\nIf-None-Match: *", 304, "", 201},
		{"GET", "/c/o", "Range: bytes=0-1\nIf-Range: other", 206, "he", 200},
		{"GET", "/c/o", "Range: bytes=0-2,1-3,2-4", 416, "<html><h1>Requested Range Not Satisfiable</h1>", 206},
		{"GET", "/c/o", "If-Match:", 412, "", 200},
		{"GET", "/c/" + strings.Repeat("n", 1025), "", 404, "<html><h1>Not Found</h1>", 400},
		{"GET", "%2Fc/o", "", 200, "hello", 400},
		{"PUT", "/c/z100%", "", 201, "", 400},
		{"GET", "//o", "", 404, "<html><h1>Not Found</h1>", 400},
		{"GET", "/c?limit=10001&limit=1", "", 200, "absent\n", 412},
		{"GET", "/c", "Accept: x", 400, "Invalid Accept header", 406},
		{"PATCH", "/c", anonymous, 405, "<html><h1>Method Not Allowed</h1>", 401},
	} {
		headers := strings.FieldsFunc(c.header, func(r rune) bool { return r == '\n' })
		f.Expect(f.do(c.method+" /swift/v1/test"+c.path, "", headers...)).To(
			And(HaveField("StatusCode", c.swift), HaveField("Body", HavePrefix(c.body))), "%+v", c)
		f.Expect(f.do(c.method+" /radosgw/v1/test"+c.path, "", headers...).StatusCode).To(Equal(c.radosgw), "%+v", c)
	}
}

func TestARefusalHasSwiftsPhraseAndOurExplanation(t *testing.T) {
	f := newFixture(t)

	refused := f.do("PUT /swift/v1/test/c/o", "", "X-Delete-At: 1")

	f.Expect(refused.Header).To(And(HaveKeyWithValue("Content-Type", ConsistOf("text/plain")), HaveKeyWithValue("X-Pithos-Error", ConsistOf(HaveSuffix("in the future")))))
	f.Eventually(func() string { return string(f.log.Contents()) }).Should(ContainSubstring("in the future"))
	f.Expect(f.do("PUT /pithos/v1/test/c/o", "", "X-Delete-At: 1").Body).To(HaveSuffix("in the future\n"))
	f.Expect(f.do("GET /elsewhere", "")).To(And(HaveField("StatusCode", 404), HaveField("Body", ContainSubstring("/v1/"))), "the default dialect is pithos")
	f.Expect(f.do("POST /swift/v1/test/c", "", "X-Container-Read: .x:<script>").Body).To(HaveSuffix("'.x:&lt;script>'"))
}

func TestASwiftPostKeepsOnlyTheType(t *testing.T) {
	f := newFixture(t)
	f.hello("Content-Disposition: inline", "X-Delete-After: 100")

	f.must("POST /swift/v1/test/c/o", "")

	f.Expect(f.must("HEAD /swift/v1/test/c/o", "").Header).To(And(
		HaveKeyWithValue("Content-Type", ConsistOf("a/b")), Not(HaveKey("Content-Disposition")), Not(HaveKey("X-Delete-At"))))
}

func TestSwiftRoundsLastModifiedUp(t *testing.T) {
	f := newFixture(t)
	second := time.Now().Add(time.Minute).Truncate(time.Second).UTC()
	f.stopped.Store(new(second.Add(290 * time.Millisecond)))
	f.hello()

	for dialect, want := range map[string]time.Time{"swift": second.Add(time.Second), "radosgw": second, "pithos": second} {
		object := " /" + dialect + "/v1/test/c/o"
		f.Expect(f.must("HEAD"+object, "").Header.Get("Last-Modified")).To(Equal(want.Format(http.TimeFormat)), dialect)
		f.Expect(f.do("GET"+object, "", "If-Modified-Since: "+want.Format(http.TimeFormat)).StatusCode).To(Equal(304), dialect)
		f.Expect(f.do("GET"+object, "", "If-Modified-Since: "+want.Add(-time.Second).Format(http.TimeFormat)).StatusCode).To(Equal(200), dialect)
	}
}

func TestAKeyThatIsNotASCIIIsEscapedForOtherDialects(t *testing.T) {
	f := newFixture(t)
	f.must("PUT /swift/v1/test/c/o", "X-Object-Meta-ü: in the body\r\n", "X-Object-Meta-é: \xff")

	f.Expect(f.raw(f.head("GET /swift/v1/test/c/o"))).To(And(
		ContainSubstring("\r\nX-Object-Meta-é: \xff\r\n"), ContainSubstring("\r\nEtag: "), HaveSuffix("X-Object-Meta-ü: in the body\r\n")))
	f.Expect(f.must("HEAD /pithos/v1/test/c/o", "").Header).To(HaveKey("X-Object-Meta-%c3%a9"))
	f.Expect(f.must("HEAD /pithos/v1/test/c", "").Header.Get("X-Container-Object-Meta")).To(Equal("%C3%A9"))
	f.Expect(f.must("GET /pithos/v1/test/c?format=json", "").Body).To(ContainSubstring(`\ufffd`))
}

func TestAMisspeltUserIsNoGuestOfSwift(t *testing.T) {
	f := newFixture(t, func(o *api.Options) {
		o.Authority = auth.New(auth.Options{Users: auth.TestUsers(), Guests: true, Now: o.Now})
	})
	status := func(path, user string) int {
		return f.do("GET "+path, "", "X-Auth-User: "+user, "X-Auth-Key: testing").StatusCode
	}
	for _, user := range []string{"test%3Atester", "TEST:tester", "AUTH_test:tester", "test/tester", "tester", "test", "tester:test", "test:testr", "tset:tester", `"test:tester"`} {
		f.Expect(status("/auth/v1.0", user)).To(Equal(401), user)
		f.Expect(status("/pithos/v1/", user)).To(Equal(204), user)
	}
	for _, user := range []string{"test:tester", "ci-42:tester", "test7:tester7", "test:tester4", "alice"} {
		f.Expect(status("/auth/v1.0", user)).To(Equal(200), user)
	}
}

func TestAVersionNeedsMoreThanAContainersACL(t *testing.T) {
	f := newFixture(t)
	const c = " /swift/v1/test/c"
	f.must("POST"+c, "", "X-Versions-Enabled: true", "X-Container-Read: test2:tester2", "X-Container-Write: test2:tester2", "X-Container-Meta-Temp-Url-Key: k")
	old := "version-id=" + f.must("PUT"+c+"/o", "secret").Header.Get("X-Object-Version-Id")
	f.must("PUT"+c+"/o", "public")
	other := f.as("test2:tester2", "testing2")

	f.Expect(f.do("GET"+c+"/o?"+old, "", other).StatusCode).To(Equal(403))
	f.Expect(f.do("DELETE"+c+"/o?"+old, "", other).StatusCode).To(Equal(403))
	f.Expect(f.do("COPY"+c+"/o?"+old, "", other, "Destination: c/stolen").StatusCode).To(Equal(403))
	f.Expect(f.do("PUT"+c+"/stolen?"+old, "", other, "X-Copy-From: c/o").StatusCode).To(Equal(403))
	f.Expect(f.must("GET"+c+"/o"+f.tempURL("k", "GET", "/v1/test/c/o")+"&"+old, "", anonymous).Body).To(Equal("public"))
	f.must("POST"+c, "", "X-Container-Read: .r:*,.rlistings", "X-Container-Meta-Web-Index: o")
	f.Expect(f.must("GET"+c+"/?"+old, "", anonymous).Body).To(Equal("public"))
	f.must("POST"+c, "", "X-Container-Read:")
	f.Expect(f.must("PUT"+c+"/o?"+old, "", other).Header).NotTo(HaveKey("Etag"), "a writer learns nothing of the data")
	f.must("POST"+c+"/o", "", other, "Content-Type: application/x-deleted;swift_versions_deleted=1")
	f.Expect(f.must("GET"+c+"/o?"+old, "", f.as("test:tester6", "testing6")).Body).To(Equal("secret"))
}

func TestPithosIgnoresSwiftsQuotas(t *testing.T) {
	f := newFixture(t)
	f.must("POST /swift/v1/test/c", "", "X-Container-Meta-Quota-Bytes: 1")

	f.Expect(f.do("PUT /swift/v1/test/c/o", "ab")).To(And(HaveField("StatusCode", 413), HaveField("Body", "Upload exceeds quota.")))
	f.hello()
}

func TestSyncGoesOnlyToThisServer(t *testing.T) {
	f := newFixture(t)
	for to, status := range map[string]int{
		"//local/self/AUTH_test/d": 204, "http://test/swift/v1/test/d": 204,
		"http://127.0.0.1:1/v1/test/d": 400, "//LOCAL/OTHER/test/d": 400, "//LOCAL/SELF/test": 400, "http://test/v1/test/d/o": 400,
	} {
		f.Expect(f.do("POST /swift/v1/test/c", "", "X-Container-Sync-To: "+to).StatusCode).To(Equal(status), to)
	}
}

func TestAWebSiteShowsNamesAsTextAndNothingPrivate(t *testing.T) {
	f := newFixture(t)
	const c = " /swift/v1/test/c"
	f.must("PUT"+c+"/d/%3Cscript%3E", "", `Content-Type: a/"><script>`)
	f.must("PUT"+c+"/401.html", "private")
	f.must("POST"+c, "", "X-Container-Meta-Web-Listings: on", "X-Container-Meta-Web-Listings-Label: <script>",
		"X-Container-Meta-Web-Listings-Css: javascript:alert(1)", "X-Container-Meta-Web-Index: <script>", "X-Container-Meta-Web-Error: .html")
	for _, path := range []string{"/", "/d", "/d/", "/401.html"} {
		f.Expect(f.do("GET"+c+path, "", anonymous)).To(And(HaveField("StatusCode", 401), HaveField("Body", HavePrefix("<html><h1>Unauthorized"))), path)
	}

	f.must("POST"+c, "", "X-Container-Read: .r:*,.rlistings", "X-Remove-Container-Meta-Web-Index: x")
	f.Expect(f.must("GET"+c+"/d/", "", anonymous).Body).To(And(
		ContainSubstring("&lt;script&gt;</a>"), Not(ContainSubstring("<script")), Not(ContainSubstring(`"javascript:`))))
}

// Only a request that starts on an empty buffer has its header names escaped, so a body is never taken for a head.
func TestAPipelinedBodyIsLeftAlone(t *testing.T) {
	f := newFixture(t)
	const body = "GET / HTTP/1.1\r\nX-é: 1\r\n"
	conn := f.begin(f.head("HEAD /swift/v1/test") + f.head("PUT /swift/v1/test/c/o", fmt.Sprint("Content-Length: ", len(body)), "Expect: 100-continue"))
	defer func() { f.Expect(conn.Close()).To(Succeed()) }()
	replies := bufio.NewReader(conn)
	expect := func(status int) {
		reply, err := http.ReadResponse(replies, &http.Request{Method: http.MethodHead})
		f.Expect(reply, err).To(HaveField("StatusCode", status))
		f.Expect(reply.Body.Close()).To(Succeed())
	}
	expect(204)
	expect(100)
	f.Expect(io.WriteString(conn, body)).Error().To(Succeed())
	expect(201)
	f.Expect(io.WriteString(conn, f.head("PUT /swift/v1/test/c/next", "Content-Length: 0", "X-Object-Meta-é: 1"))).Error().To(Succeed())
	expect(201)

	f.Expect(f.must("GET /swift/v1/test/c/o", "").Body).To(Equal(body))
}

func TestACopyWithAHeartbeatReportsItsOutcome(t *testing.T) {
	f := newFixture(t)
	f.hello("X-Object-Meta-A: b")
	const line = "COPY /swift/v1/test/c/o?heartbeat=on"

	f.Expect(f.do(line, "", "Destination: c/new")).To(And(HaveField("StatusCode", 202), HaveField("Body", And(
		HavePrefix(" Content-Length: 0\nContent-Type: text/html; charset=UTF-8\n"),
		ContainSubstring("Etag: 5d41402abc4b2a76b9719d911017c592\n"), ContainSubstring("Response Status: 201 Created\n"), HaveSuffix("X-Object-Meta-A: b\nErrors:\n")))))
	f.Expect(f.do(line, "", "Destination: missing/new", "Accept: application/json")).To(And(
		HaveField("StatusCode", 202), HaveField("Body", ContainSubstring(`"Errors": [["c/o","404 Not Found"]]`))))
	f.Expect(f.do("COPY /swift/v1/test/c/missing?heartbeat=on", "", "Destination: c/new").StatusCode).To(Equal(404))
}
