package expect

import (
	"io"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
	"github.com/pithos-api/pithos/spec"
)

// Each expectation gets a reply that it must accept, and a similar reply that it must reject. A
// reply is written as its status, its header lines, an empty line and its body.
func TestExpectationsTellRightFromWrong(t *testing.T) {
	const multipart = "206\nContent-Type: multipart/byteranges; boundary=b\n\n"
	part := func(span, data string) string {
		return "--b\r\nContent-Range: bytes " + span + "/10\r\n\r\n" + data + "\r\n"
	}
	then := time.Date(2011, 5, 31, 9, 30, 0, 0, time.UTC)

	for name, c := range map[string]struct {
		expectation  Expectation
		right, wrong string
	}{
		"Outcome":       {Outcome(spec.NotFound), "404\n\n", "400\n\n"},
		"Either":        {Either(Refusal(), Reads("a")), "200\n\na", "200\n\nb"},
		"Reads":         {Reads("a"), "200\n\na", "404\n\na"},
		"ETag":          {ETag("ab"), "200\nETag: \"AB\"\n\n", "200\nETag: abc\n\n"},
		"Lacks":         {Lacks("A"), "200\nB: 1\n\n", "200\nA: \n\n"},
		"CarriesOther":  {CarriesOther("A", "1"), "200\nA: 2\n\n", "200\n\n"},
		"CarriesAmong":  {CarriesAmong("A", "GET", "put"), "200\nA: PUT, get\n\n", "200\nA: GET, PUTS\n\n"},
		"MediaType":     {MediaType("text/xml"), "200\nContent-Type: Text/XML; a=b\n\n", "200\nContent-Type: text/xml2\n\n"},
		"HasMetadata":   {HasMetadata(target.Metadata{"KEY": "v"}), "200\nX-Object-Meta-Key: v\n\n", "200\nX-Object-Meta-Key: v\nX-Object-Meta-B: v\n\n"},
		"ModifiedAfter": {ModifiedAfter(then), "200\nLast-Modified: Tue, 31 May 2011 09:30:01 GMT\n\n", "200\nLast-Modified: Tue, 31 May 2011 09:30:00 GMT\n\n"},
		"ServesRange":   {ServesRange("0123456789", Span{2, 3}), "206\nContent-Range: bytes 2-3/*\n\n23", "206\nContent-Range: bytes 2-3/11\n\n23"},
		"ServesRanges": {
			ServesRanges("0123456789", Span{0, 1}, Span{2, 3}, Span{6, 6}),
			multipart + part("6-6", "6") + part("0-3", "0123") + "--b--", multipart + part("0-6", "0123456") + "--b--",
		},
		"Lists":        {Lists("a", "b"), "200\n\n" + `[{"name":"a"},{"subdir":"b"}]`, "200\n\n" + `[{"name":"b"},{"name":"a"}]`},
		"ListsBetween": {ListsBetween([]string{"a"}, []string{"b"}), "200\n\n" + `[{"name":"a"}]`, "200\n\n" + `[{"name":"b"}]`},
		"EntryHas":     {EntryHas("a", model.Fields{"bytes": "0"}), "200\n\n" + `[{"name":"a","bytes":0}]`, "200\n\n" + `[{"name":"a"}]`},
		"EntryDate": {
			EntryDate("a", then),
			"200\n\n" + `[{"name":"a","last_modified":"2011-05-31T12:30:00"}]`, "200\n\n" + `[{"name":"a","last_modified":"2011-05-31T12:30:00Z"}]`,
		},
		"Versions": {Versions("1", "2"), "200\n\n" + `{"versions":[[2,5],[1,5]]}`, "200\n\n" + `{"versions":[[1,6],[2,5]]}`},
	} {
		NewWithT(t).Expect(c.expectation(replyOf(t, c.right))).To(BeEmpty(), name)
		NewWithT(t).Expect(c.expectation(replyOf(t, c.wrong))).NotTo(BeEmpty(), name)
	}
}

func TestAFailureListsEveryMismatchButNotThoseThatFollowFromAnError(t *testing.T) {
	for reply, mismatches := range map[string]int{"200\n\nb": 2, "503\n\nb": 1} {
		g, response := NewWithT(t), replyOf(t, reply)
		m := &matcher{want: Both(Reads("a"), HasMetadata(target.Metadata{"Key": "v"}))}

		g.Expect(m.Match(response)).To(BeFalse())
		g.Expect(m.mismatches).To(HaveLen(mismatches), m.FailureMessage(response))
	}
}

// replyOf has a server send the reply to a GET of an object in JSON.
func replyOf(t *testing.T, text string) *target.Response {
	t.Helper()
	head, body, _ := strings.Cut(text, "\n\n")
	lines := strings.Split(head, "\n")
	stub := targettest.New(t, target.Config{}, func(w http.ResponseWriter, _ *http.Request) {
		for _, line := range lines[1:] {
			name, value, _ := strings.Cut(line, ": ")
			w.Header().Add(name, value)
		}
		status, _ := strconv.Atoi(lines[0])
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	})
	return stub.Scratch.Unused().At("object").Get(target.In(model.JSON))
}
