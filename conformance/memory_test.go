// The race detector changes how much a program allocates.
//go:build !race

package conformance_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/wire"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec/bounded"
)

// These tests count the memory of the whole process, so none of them is parallel.
// Their bounds leave room for the race detector, under which slices are copied more.

const mib = 1 << 20

// allocatedBy returns the bytes that work allocates, whether or not it frees them.
func allocatedBy(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

// cannedServer gives every request the same raw reply.
type cannedServer struct {
	url   string
	reply atomic.Pointer[[]byte]
}

func newCannedServer(t *testing.T) *cannedServer {
	t.Helper()
	s := &cannedServer{}
	s.answer(okWith("", ""))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		conn, _, err := http.NewResponseController(w).Hijack()
		if err == nil {
			_, _ = conn.Write(*s.reply.Load())
			_ = conn.Close()
		}
	}))
	t.Cleanup(server.Close)
	s.url = server.URL
	return s
}

func (s *cannedServer) answer(raw string) { s.reply.Store(new([]byte(raw))) }

func (s *cannedServer) connect(g *WithT, profile string) *target.Session {
	session, err := target.Connect(target.Config{URL: s.url + "/v1/account", Token: "token", Timeout: time.Minute}, loadedProfiles[profile]())
	g.Expect(err).To(Succeed())
	return session
}

func okWith(header, body string) string {
	return "HTTP/1.1 200 OK\r\nConnection: close\r\n" + header + "\r\n" + body
}

func okAs(format model.Format, body string) string {
	types := map[model.Format]string{model.Text: "text/plain", model.JSON: "application/json", model.XML: "application/xml"}
	return okWith("Content-Type: "+types[format]+"\r\n", body)
}

func partial(body string) string {
	return "HTTP/1.1 206 Partial Content\r\nContent-Type: multipart/byteranges; boundary=b\r\n\r\n" + body + "--b--\r\n"
}

// flood returns 4 MiB of one item.
func flood(item string) string { return strings.Repeat(item, 4*mib/len(item)) }

func parsesAsReport(r *target.Response) []reports.Mismatch {
	if _, err := model.ParseReport(r.Format, r.Body); err != nil {
		return []reports.Mismatch{{Actual: err.Error()}}
	}
	return nil
}

// costlyReply is a reply that a server could send, and what a check asks of it.
type costlyReply struct {
	name, raw string
	level     target.Level
	format    model.Format
	want      expect.Expectation
}

// cost returns the memory that it takes to read the reply, to judge it against the
// description and to match it, and why it does not match.
func (c costlyReply) cost(g *WithT, server *cannedServer) (allocated int, failure string) {
	server.answer(okWith("", ""))
	scratch := server.connect(g, "pithos").NewScratch(silentCheck{})
	subject := scratch.Unused().Resource
	if c.level == target.ObjectLevel {
		subject = scratch.Unused().At("object").Resource
	}
	subject.Get() // This compiles the description's schemas.
	server.answer(c.raw)
	allocated = allocatedBy(func() {
		matcher := expect.Reply(c.want)
		matches, err := matcher.Match(subject.Get(target.In(c.format)))
		g.Expect(matches, err).To(BeFalse(), c.name)
		failure = matcher.FailureMessage(nil)
	})
	return allocated, failure
}

func TestAReplyOfTooManyItemsIsRefusedBeforeItIsDecoded(t *testing.T) {
	g, server := NewWithT(t), newCannedServer(t)
	const container, object = target.ContainerLevel, target.ObjectLevel
	const text, json, xml = model.Text, model.JSON, model.XML
	for _, c := range []costlyReply{
		{"text listing", okAs(text, flood("\n")), container, text, expect.Lists()},
		{"short text listing", okAs(text, flood("\n")), container, text, expect.ListsAtMost(1)},
		{"JSON listing", okAs(json, "["+flood("{},")+"{}]"), container, json, expect.Lists()},
		{"XML listing", okAs(xml, "<container>"+flood("<a/>")+"</container>"), container, xml, expect.Lists()},
		{"XML attributes", okAs(xml, "<container"+flood(` a=""`)+"/>"), container, xml, expect.Lists()},
		{"XML nesting", okAs(xml, flood("<a>")), container, xml, expect.Lists()},
		{"exponents", okAs(json, "["+strings.Repeat(`{"bytes":1e999999},`, 100)+"{}]"), container, json, expect.Lists()},
		{"JSON hashmap", okAs(json, `{"hashes":[`+flood(`"",`)+`""]}`), object, json, expect.AHashmap(0)},
		{"XML hashmap", okAs(xml, "<object>"+flood("<hash/>")+"</object>"), object, xml, expect.AHashmap(0)},
		{"hashes", okAs(json, "["+flood(`"",`)+`""]`), object, json, expect.Hashes()},
		{"versions", okAs(json, `{"versions":[`+flood("[1,2],")+"[1,2]]}"), object, json, expect.Versions()},
		{"manifest", okAs(json, "["+flood("{},")+"{}]"), object, json, expect.RawManifest()},
		{"JSON report", okAs(json, `{"Errors":[`+flood("[],")+"[]]}"), object, json, parsesAsReport},
		{"text report", okAs(text, "Number Deleted: 1\nErrors:\n"+flood("a, b\n")), object, text, parsesAsReport},
		{"lines", okAs(text, flood("\n")), object, text, expect.ReadsLines(nil)},
		{"parts", partial(flood("--b\r\n\r\n\r\n")), object, text, expect.PartsOfType("a/b")},
		{"header lines", okWith(strings.Repeat("a:\n", 300_000), ""), object, text, expect.Reads("")},
		{"trailer lines", okWith("Transfer-Encoding: chunked\r\n", "0\r\n"+strings.Repeat("a:\n", 300_000)), object, text, expect.Reads("")},
	} {
		allocated, failure := c.cost(g, server)

		g.Expect(failure).To(ContainSubstring("too large"), c.name)
		g.Expect(allocated).To(BeNumerically("<", 16*max(len(c.raw), mib)), c.name)
	}
}

func TestAReplyWithinTheLimitsCostsASmallMultipleOfItsSize(t *testing.T) {
	g, server := NewWithT(t), newCannedServer(t)
	const object, text = target.ObjectLevel, model.Text
	long := strings.Repeat("v", 80) + "\r\n"
	for _, c := range []costlyReply{
		{"folded header", okWith("A: b\r\n"+strings.Repeat(" "+long, 9000), ""), object, text, expect.Reads("x")},
		{"repeated key", okWith(strings.Repeat("X-Object-Meta-A: "+long, 9000), ""), object, text, expect.HasMetadata(nil)},
		{"binary body", okWith("", flood("\x00")), object, text, expect.Reads("x")},
		{"endless chunk line", okWith("Transfer-Encoding: chunked\r\n", "1;"+flood("x")), object, text, expect.Reads("x")},
		{"wrong parts", partial(strings.Repeat("--b\r\nContent-Range: bytes 0-0/1\r\n\r\n"+strings.Repeat("y", 1000)+"\r\n", 3000)), object, text, expect.ServesRanges("x", expect.Span{})},
		{"long XML field", okAs(model.XML, "<container><object><a>"+strings.Repeat("<b>"+strings.Repeat("v", 1000)+"</b>", 2000)+"</a></object></container>"), target.ContainerLevel, model.XML, expect.Lists()},
	} {
		allocated, _ := c.cost(g, server)

		g.Expect(allocated).To(BeNumerically("<", 32*len(c.raw)), c.name)
	}
}

func TestTheCostliestDocumentsWithinTheLimits(t *testing.T) {
	g, server := NewWithT(t), newCannedServer(t)
	const bodyLimit = 128 * mib
	for _, c := range []costlyReply{
		{"JSON", okAs(model.JSON, "["+strings.Repeat("{},", bounded.MaxItems/2-1)+"{}]"), target.ContainerLevel, model.JSON, expect.Lists()},
		{"XML", okAs(model.XML, "<container>"+strings.Repeat("<object/>", bounded.MaxItems-1)+"</container>"), target.ContainerLevel, model.XML, expect.Lists()},
	} {
		allocated, failure := c.cost(g, server)

		g.Expect(failure).NotTo(ContainSubstring("too large"), c.name)
		g.Expect(allocated).To(BeNumerically("<", 8*bodyLimit), c.name)
	}
}

func TestAnInfoOfTooManyItemsIsNotDecoded(t *testing.T) {
	g, server := NewWithT(t), newCannedServer(t)
	server.connect(g, "swift") // This loads the profile.
	info := okAs(model.JSON, `{"tempurl":{"methods":[`+flood(`"",`)+`""]}}`)
	server.answer(info)

	g.Expect(allocatedBy(func() { server.connect(g, "swift") })).To(BeNumerically("<", 16*len(info)))
}

func TestALogKeepsOnlyTheStartOfABody(t *testing.T) {
	g, server := NewWithT(t), newCannedServer(t)
	session := server.connect(g, "pithos")
	scratch := session.NewScratch(silentCheck{})
	server.answer(okWith("", strings.Repeat("x", mib)))
	object := scratch.Unused().At("object")

	object.Get()
	fault := object.Get()
	object.Get()

	log := scratch.Log().Exchanges
	g.Expect(log).To(HaveEach(HaveField("Body", HaveLen(32<<10))))
	g.Expect(fault.Body).To(HaveLen(mib))
	var result reports.Result
	evidence.Formatter{Session: session}.Attach(&result, log, fault, nil)
	g.Expect(result.Exchanges).To(HaveLen(2))
	g.Expect(result.Exchanges).To(HaveEach(HaveField("Response", ContainSubstring(fmt.Sprintf("[%d more bytes]", mib-600)))))
}

func TestASessionRemembersOnlySoManySecrets(t *testing.T) {
	g, server := NewWithT(t), newCannedServer(t)
	object := server.connect(g, "pithos").NewScratch(silentCheck{}).Unused().At("object")
	get := func(i int) *target.Response {
		server.answer(okWith("X-New-Token: "+strconv.Itoa(i)+strings.Repeat("t", mib-1000)+"\r\n", ""))
		return object.Get()
	}
	for i := range 16 {
		g.Expect(get(i).Err).To(Succeed())
	}

	refused := get(16)

	g.Expect(refused.Err).To(MatchError(wire.ErrTooLarge))
	g.Expect(refused.Header).To(BeEmpty(), "a secret that cannot be hidden must not be shown")
}
