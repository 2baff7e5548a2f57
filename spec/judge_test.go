package spec_test

import (
	"net/http"
	"net/url"
	"strings"
	"sync"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos"
	"github.com/pithos-api/pithos/spec"
)

var load = sync.OnceValues(func() (*spec.Profile, error) { return spec.Load(spec.DefaultProfile) })

func profile(t *testing.T) *spec.Profile {
	t.Helper()
	p, err := load()
	NewWithT(t).Expect(err).To(Succeed())
	return p
}

// header reads lines of "Name: value". A later one adds a value, and a bare name removes it.
func header(lines ...string) http.Header {
	h := http.Header{}
	for line := range strings.Lines(strings.Join(lines, "\n")) {
		if name, value, ok := strings.Cut(strings.TrimSpace(line), ": "); ok {
			h.Add(name, value)
		} else {
			h.Del(name)
		}
	}
	return h
}

const (
	modified  = "Last-Modified: Tue, 31 May 2011 09:30:00 GMT\n"
	object    = modified + "ETag: abc\n"
	container = modified + "X-Container-Object-Count: 1\nX-Container-Bytes-Used: 2\nX-Container-Block-Size: 3\nX-Container-Block-Hash: sha1\n"
	account   = "X-Account-Container-Count: 1\nX-Account-Bytes-Used: 2\n"

	asJSON, asXML = "Content-Type: application/json; charset=utf-8", "Content-Type: application/xml"
	asParts       = "Content-Type: multipart/byteranges; boundary=example"

	entry = `"name":"a","hash":"b","bytes":1,"content_type":"c/d","last_modified":"2011-05-31T09:30:00"`
)

func exchange(request string, status int, headers, body string) spec.Exchange {
	line, requestHeader, _ := strings.Cut(request, "\n")
	method, target, _ := strings.Cut(line, " ")
	u, _ := url.Parse(target)
	return spec.Exchange{
		Method: method, Path: u.EscapedPath(), Query: u.Query(), RequestHeader: header(requestHeader),
		Status: status, Header: header(headers), Body: []byte(body),
	}
}

func ids(departures []spec.Departure) string {
	var list []string
	for _, d := range departures {
		list = append(list, strings.TrimPrefix(d.ID(), "description."))
	}
	return strings.Join(list, " ")
}

func TestJudge(t *testing.T) {
	for _, c := range []struct {
		request       string
		status        int
		headers, body string
		departures    string
	}{
		{"HEAD /a/c", 204, container, "", ""},
		{"HEAD /a/c/", 500, "", "", "status/headContainer.500"},
		{"HEAD /a/c", 204, container + "X-Container-Block-Size", "", "header/headContainer.204.x-container-block-size"},
		{"HEAD /a/c", 204, container + "X-Container-Bytes-Used: 3", "", "header/headContainer.204.x-container-bytes-used"},
		{"HEAD /a", 204, account + "X-Account-Object-Count: many\nLast-Modified: 2011", "",
			"header/headAccount.204.last-modified header/headAccount.204.x-account-object-count"},
		{"HEAD /a/c/d/e", 204, object + "Content-Type: a/b", "", "header/headObject.204.content-length"},
		{"HEAD /a/c/o", 404, "", "gone", "body/headObject.404.none"},
		{"HEAD /a/c/o", 404, "", "0\r\n\r\n", "framing/last-chunk"},
		{"GET /a/c/o", 304, "", "data", "body/getObject.304.none"},
		{"GET /a/c/o", 404, "Content-Type: text/html", "<p>", ""},
		{"MOVE /a/c/o", 204, "", "", "status/moveObject.204"},
		{"PATCH /a/c/o", 418, "", "", ""},
		{"PUT /a/c/o", 201, "", "", "header/putObject.201.etag"},
		{"PUT /a/c/o\nX-Copy-From: /c/p", 201, "", "", ""},

		{"GET /a/c", 200, container + asJSON, `[{` + entry + `,"extra":1},{"subdir":"d/"}]`, ""},
		{"GET /a/c", 200, container + asJSON, `[{` + entry + `,"x_object_meta_n":1}]`, "body/listObjects.200.json"},
		{"GET /a/c", 200, container + asJSON, `[{"subdir":"d/","bytes":0}]`, "body/listObjects.200.json"},
		{"GET /a/c", 200, container + asJSON, `[] []`, "body/listObjects.200.json"},
		{"GET /a/c", 200, container + asXML, `<container name="c"><subdir name="d/"/></container>`, ""},
		{"GET /a/c", 200, container + asXML, `<container name="c"><subdir><name>d/</name></subdir></container>`, "body/listObjects.200.xml"},
		{"GET /a/c", 200, container + asXML, `<container name="c"><object><name>a</name></object></container>`, "body/listObjects.200.xml"},
		{"GET /a/c", 200, container + asXML, `<account name="c"/>`, "body/listObjects.200.xml"},
		{"GET /a/c", 200, container + asXML, `<container name="c"/><more/>`, "body/listObjects.200.xml"},
		{"GET /a/c", 200, container + asXML, `<container name="c"/>more`, "body/listObjects.200.xml"},
		{"GET /a/c", 200, container + asXML, ` <?xml version="1.0"?><container name="c"/>`, "body/listObjects.200.xml"},
		{"GET /a/c", 200, container + asXML, "\ufeff<?xml version='1.0'?>\n<!-- c --><container name='c'/>\n", ""},
		{"GET /a/c", 200, container + "Content-Type: text/plain", "caf\xe9\n", "body/listObjects.200.plain"},
		{"GET /a/c", 200, container + "Content-Type: image/png", "a\n", "body/listObjects.200.type"},

		{"GET /a/c/o", 200, object + asJSON, "an object that is not JSON", ""},
		{"GET /a/c/o?format=json", 200, object + asJSON, `{"bytes":1}`, "body/getObject.200.json"},
		{"GET /a/c/o\nAccept: text/xml", 200, object + "Content-Type: a/b", "data", "body/getObject.200.xml"},
		{"GET /a/c/o?format=json", 200, object + "Content-Type: a/b", `{"bytes":0,"block_size":4,"block_hash":"sha1","hashes":[]}`, ""},
		{"GET /a/c/o", 206, object + asParts, "--example\r\n\r\nab\r\n--example--\r\n", "body/getObject.206.byteranges"},
		{"GET /a/c/o", 206, object + asParts, "--example\r\nContent-Range: bytes 0-1/9\r\n\r\nab", "body/getObject.206.byteranges"},
	} {
		departures := profile(t).Judge(exchange(c.request, c.status, c.headers, c.body))

		NewWithT(t).Expect(ids(departures)).To(Equal(c.departures), "%s, %d: %s", c.request, c.status, c.body)
	}
}

func TestAnEditedDescriptionJudgesDifferently(t *testing.T) {
	g := NewWithT(t)
	edited, err := spec.Parse(spec.DefaultProfile, []byte(strings.Replace(string(pithos.OpenAPI()), "'409':", "'423':", 1)))
	g.Expect(err).To(Succeed())

	g.Expect(ids(edited.Judge(exchange("DELETE /a/c", 409, "", "")))).To(Equal("status/deleteContainer.409"))
	g.Expect(edited.Statuses(edited.Find("DELETE", "/a/c"), spec.NotEmpty)).To(ConsistOf(423))
}

func TestABrokenDescriptionIsRefused(t *testing.T) {
	for says, edit := range map[string][2]string{
		"not valid OpenAPI":          {"example: 100", "example: 0"},
		"give each status by number": {"'409':", "'4XX':"},
		"x-wildcard":                 {"x-wildcard: true", "x-wildcard: maybe"},
	} {
		document := strings.Replace(string(pithos.OpenAPI()), edit[0], edit[1], 1)

		NewWithT(t).Expect(spec.Parse(spec.DefaultProfile, []byte(document))).Error().To(MatchError(ContainSubstring(says)))
	}
}
