package reports_test

import (
	"encoding/json"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reports"
)

func savedCauses(t *testing.T, results ...reports.Result) []reports.Cause {
	t.Helper()
	var read reports.Report
	NewWithT(t).Expect(json.Unmarshal(saved(t, run(results...), "report.json"), &read)).To(Succeed())
	return read.Causes
}

func TestResultsOfEveryKindShareACause(t *testing.T) {
	warning, known, lone := failure("warned", 404), failure("known", 404), failure("lone", 500)
	warning.Status, known.Status, lone.Status = reports.Warn, reports.Known, reports.Warn
	blocked := reports.Result{ID: "blocked", Status: reports.Skip, Blocked: true, Message: "blocked: object GET answered 404"}
	skipped := reports.Result{ID: "skipped", Status: reports.Skip, Message: "needs symlinks"}
	results := []reports.Result{lone, blocked, warning, known, skipped, failure("failed", 404)}
	g := NewWithT(t)

	g.Expect(savedCauses(t, results...)).To(Equal([]reports.Cause{
		{Symptom: "object GET answered 404", Totals: reports.Totals{Fail: 1, Warn: 1, Skip: 1}, Example: "area.failed/check"},
		{Symptom: "the server answered 500", Totals: reports.Totals{Warn: 1}, Example: "area.lone/check"},
	}))
	for _, name := range []string{"report.html", "summary.md"} {
		g.Expect(string(saved(t, run(results...), name))).To(ContainSubstring("1 failure, 1 warning, 1 blocked check"))
	}
}

func TestASymptomLeavesOutWhatIsParticular(t *testing.T) {
	const get = "object GET answered 200"
	for symptom, result := range map[string]reports.Result{
		"object GET answered 200 instead of 412": {Message: get + "\nWhy this value", Mismatches: differs("status", "412", "200")},
		"a reply lacks ETag":                     {Message: get, Mismatches: differs("ETag", "present", "absent")},
		"a reply has a wrong ETag":               {Message: get, Mismatches: differs("ETag", "0a", "1b")},
		"object GET differs in bytes of …":       {Message: get, Mismatches: differs(`bytes of "a"`, "1", "2")},
		"no whole reply: read tcp … reset":       {Message: "object GET failed", Mismatches: differs("reply", "a reply", "read tcp 127.0.0.1:4711: reset")},
		"a.b: … is left":                         {Requirement: "a.b", Message: "pithos-conformance-x7-c1 is left"},
	} {
		result.Status = reports.Fail
		NewWithT(t).Expect(result.Symptom()).To(Equal(symptom))
	}
}

func differs(subject, expected, actual string) []reports.Mismatch {
	return []reports.Mismatch{{Subject: subject, Expected: expected, Actual: actual}}
}

func TestAHintNeedsItsEvidence(t *testing.T) {
	const (
		page   = "\nServer: nginx\nContent-Type: text/html\n"
		server = "\nServer: nginx\nContent-Type: text/html\nX-Trans-Id: tx1\n"

		manyKeys   = "POST /c HTTP/1.1\nX-Container-Meta-Pithos-Conformance-0: v\n[89 more headers]\n"
		largeBody  = "PUT /c/o HTTP/1.1\nTransfer-Encoding: chunked\n\n100001\nabc[3000000 more bytes]\n"
		underscore = "PUT /c/o HTTP/1.1\nX-Object-Meta-my_tag: red\n"
		removal    = "POST /c HTTP/1.1\nX-Remove-Container-Meta-my_tag: x\n"
		twoLines   = "GET /c/o HTTP/1.1\nIf-Match: a\nIf-Match: b\n"
		expecting  = "PUT /c/o HTTP/1.1\nExpect: 100-continue\n"
	)
	status, lostKey, late := differs("status", "2xx", "other"), differs("metadata", `"my-tag: red"`, `""`), differs("before the body", "a refusal", "none")
	keptKey := differs("metadata", `""`, `"my-tag: red"`)

	for name, c := range map[string]struct {
		write, request, reply string
		mismatches            []reports.Mismatch
		nginx                 string
	}{
		"502 after many keys":        {manyKeys, "HEAD /c", "502" + page, status, "proxy_buffer_size"},
		"502 after one key":          {underscore, "HEAD /c/o", "502" + page, status, ""},
		"502 from another resource":  {manyKeys, "HEAD /d", "502" + page, status, ""},
		"502 from the server":        {manyKeys, "HEAD /c", "502" + server, status, ""},
		"400 for a long header":      {"", "GET /c HTTP/1.1\nX-A: a[9000 more bytes]\n", "400" + page, status, "large_client_header_buffers"},
		"414":                        {"", "GET /c", "414" + page, status, "large_client_header_buffers"},
		"400 for a short header":     {"", "GET /c HTTP/1.1\nX-A: a\n", "400" + page, status, ""},
		"413 for a large body":       {"", largeBody, "413" + page, status, "client_max_body_size"},
		"413 for a small body":       {"", "PUT /c/o HTTP/1.1\n\nabc\n", "413" + page, status, ""},
		"413 from the server":        {"", largeBody, "413" + server, status, ""},
		"a lost key":                 {underscore, "HEAD /c/o", "200" + server, lostKey, "underscores_in_headers"},
		"a query for a lost key":     {underscore, "GET /c?meta=my_tag", "204" + server, differs("names", `["o"]`, "[]"), "underscores_in_headers"},
		"a key that is respelt":      {underscore, "HEAD /c/o", "200" + server + "X-Object-Meta-My-Tag: red\n", lostKey, ""},
		"a lost key with a hyphen":   {strings.ReplaceAll(underscore, "_", "-"), "HEAD /c/o", "200" + server, lostKey, ""},
		"another fault beside a key": {underscore, "HEAD /c/o", "200" + server, differs("Date", "present", "absent"), ""},
		"a lost removal":             {removal, "HEAD /c", "204" + server, keptKey, "underscores_in_headers"},
		"a removal without nginx":    {removal, "HEAD /c", "204\n", keptKey, ""},
		"merged slashes":             {"PUT /c/a//b", "GET /c", "200" + server, differs("names", `["a//b"]`, `["a/b"]`), "merge_slashes"},
		"resolved dots":              {"PUT /c/a/../b", "GET /c", "200" + server, differs("names", `["a/"]`, `["b"]`), "proxy_pass"},
		"another name is lost":       {"PUT /c/a//b", "GET /c", "200" + server, differs("names", `["a//b" "z"]`, `["a//b"]`), ""},
		"a plain name is lost":       {"PUT /c/a/b", "GET /c", "200" + server, differs("names", `["a/b"]`, "[]"), ""},
		"400 for two lines":          {"", twoLines, "400" + page, status, "no setting"},
		"412 for two lines":          {"", twoLines, "412" + server, status, ""},
		"a late refusal":             {"", expecting, "412" + server, late, "no setting"},
		"no refusal":                 {"", expecting, "201" + server, late, ""},
	} {
		result := failure("any", 0)
		result.Mismatches = c.mismatches
		result.Exchanges = []reports.Exchange{{Request: c.write, Response: "HTTP/1.1 201" + server}, {Request: c.request, Response: "HTTP/1.1 " + c.reply}}
		g := NewWithT(t)

		cause := savedCauses(t, result)[0]

		hinted, expected := cause.Hint != "", c.nginx != ""
		g.Expect(hinted).To(Equal(expected), name)
		g.Expect(cause.Nginx).To(ContainSubstring(c.nginx), name)
		g.Expect(run(result).Text()).To(ContainSubstring(cause.Nginx), name)
	}
}

func TestOnlyAReplyThroughNginxGetsItsDirective(t *testing.T) {
	result := failure("any", 414)
	result.Exchanges[0].Response += "Server: Apache\nContent-Type: text/html\n"

	NewWithT(t).Expect(savedCauses(t, result)).To(ConsistOf(And(HaveField("Hint", ContainSubstring("buffers")), HaveField("Nginx", ""))))
}
