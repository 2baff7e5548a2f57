package reference_test

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/spec/profiles"
)

type fixture struct {
	*WithT
	t      *testing.T
	origin string
	client http.Client
	server *reference.Server
}

func serve(t *testing.T, config reference.Config) *fixture {
	t.Helper()
	f := &fixture{WithT: NewWithT(t), t: t}
	var err error
	f.server, err = reference.New(config)
	f.Expect(err).To(Succeed())
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	f.Expect(err).To(Succeed())
	served := make(chan error, 1)
	go func() { served <- f.server.Serve(ln) }()
	t.Cleanup(func() { f.Expect(errors.Join(f.server.Close(), <-served)).To(Succeed()) })
	f.origin = "http://" + ln.Addr().String()
	return f
}

type reply struct {
	Status  int
	Header  http.Header
	Body    string
	request *http.Request
}

func (f *fixture) do(line, body string, headers ...string) reply {
	method, path, _ := strings.Cut(line, " ")
	request, err := http.NewRequest(method, f.origin+path, strings.NewReader(body))
	f.Expect(err).To(Succeed())
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
		if name == "Host" {
			request.Host = value
		}
	}
	response, err := f.client.Do(request)
	f.Expect(err).To(Succeed())
	text, err := io.ReadAll(response.Body)
	f.Expect(errors.Join(err, response.Body.Close())).To(Succeed())
	return reply{response.StatusCode, response.Header, string(text), request}
}

func (f *fixture) signIn() reply {
	return f.do("GET /v1/", "", "X-Auth-User: test:tester", "X-Auth-Key: testing")
}

func (f *fixture) token() string { return "X-Auth-Token: " + f.signIn().Header.Get("X-Auth-Token") }

func writeFiles(t *testing.T, files map[string]string) (dir string) {
	dir = t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		NewWithT(t).Expect(errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600))).To(Succeed())
	}
	return dir
}

func TestTLS(t *testing.T) {
	certSource := httptest.NewTLSServer(nil) // started only for its certificate for 127.0.0.1
	defer certSource.Close()
	pair := certSource.TLS.Certificates[0]
	key, err := x509.MarshalPKCS8PrivateKey(pair.PrivateKey)
	NewWithT(t).Expect(err).To(Succeed())
	dir := writeFiles(t, map[string]string{
		"cert": string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: pair.Certificate[0]})),
		"key":  string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})),
	})
	log := gbytes.NewBuffer()
	f := serve(t, reference.Config{TLSCert: filepath.Join(dir, "cert"), TLSKey: filepath.Join(dir, "key"), Logger: slog.New(slog.NewTextHandler(log, nil))})
	f.Expect(f.do("GET /healthcheck", "")).To(And(HaveField("Status", 400), HaveField("Body", ContainSubstring("HTTPS"))))
	f.Expect(http.Get(strings.Replace(f.origin, "http", "https", 1))).Error().To(HaveOccurred()) //nolint:bodyclose // there is none
	f.Eventually(log).WithTimeout(time.Minute).Should(gbytes.Say("TLS handshake failed.*certificate"))
	roots := x509.NewCertPool()
	roots.AddCert(certSource.Certificate())
	f.origin, f.client.Transport = strings.Replace(f.origin, "http", "https", 1), &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}}

	f.Expect(f.signIn().Header.Get("X-Storage-Url")).To(Equal(f.origin + "/v1/test"))
	f.Expect(f.do("GET /openapi.yaml", "").Body).To(ContainSubstring(f.origin))
	large := strings.Repeat("x", 1<<20)
	f.do("PUT /v1/test/c", "", f.token())
	f.do("PUT /v1/test/c/o", large, f.token(), "Content-Type: a/b")
	f.Expect(f.do("GET /v1/test/c/o", "", f.token()).Body).To(Equal(large))
}

func TestThePublicURLIsInEveryLink(t *testing.T) {
	f := serve(t, reference.Config{Profile: "pithos-0.16", PublicURL: "https://files.example:8443/store/"})
	f.do("PUT /v1/test/c", "", f.token())
	f.do("PUT /v1/test/c/o", "", f.token(), "Content-Type: a/b", "X-Object-Public: true")
	f.do("PUT /v1/test/c/link", "", f.token(), "X-Symlink-Target: c/o")

	f.Expect(f.signIn().Header.Get("X-Storage-Url")).To(Equal("https://files.example:8443/store/v1/test"))
	f.Expect(f.do("HEAD /v1/test/c/link", "", f.token()).Header).To(And(
		HaveKeyWithValue("X-Object-Public", ConsistOf(HavePrefix("https://files.example:8443/store/public/"))),
		HaveKeyWithValue("Content-Location", ConsistOf("/store/v1/test/c/o"))))
	f.Expect(f.do("GET /openapi/swift.json", "").Body).To(ContainSubstring(`"default":"https://files.example:8443/store/swift"`))
	f.client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	f.Expect(f.do("GET /openapi", "").Header.Get("Location")).To(Equal("openapi/"))
}

func TestASeedReplacesNothing(t *testing.T) {
	config := reference.Config{DataDir: t.TempDir(), SeedDir: writeFiles(t, map[string]string{"c/a b/π.html": "seed", "c/.kept": "", ".git/config": ""})}
	f := serve(t, config)
	f.Expect(f.do("GET /v1/test", "", f.token()).Body + f.do("GET /v1/test/c", "", f.token()).Body).To(Equal("c\n.kept\na b/π.html\n"))
	f.Expect(f.do("GET /v1/test/c/a%20b/π.html", "", f.token())).To(And(
		HaveField("Body", "seed"), HaveField("Header", HaveKeyWithValue("Content-Security-Policy", ConsistOf("sandbox")))))
	f.do("PUT /v1/test/c/.kept", "mine", f.token(), "Content-Type: a/b")
	f.Expect(f.server.Close()).To(Succeed())

	f = serve(t, config)
	f.Expect(f.do("GET /v1/test/c/.kept", "", f.token()).Body).To(Equal("mine"))
}

func TestHealthAndMetrics(t *testing.T) {
	f := serve(t, reference.Config{})
	f.do("PUT /v1/test/c", "", f.token())
	f.do("PUT /v1/test/c/o", "hello", f.token(), "Content-Type: a/b")
	f.do("GET /v1/test/c/o", "", f.token())
	f.do("BREW /v1/test/c/o", "")

	f.Expect(f.do("GET /healthcheck", "")).To(And(HaveField("Status", 200), HaveField("Body", "OK")))
	f.Expect(strings.Split(f.do("GET /metrics", "").Body, "\n")).To(ContainElements(
		`pithos_requests_total{code="201",method="PUT"} 2`, `pithos_requests_total{code="401",method="other"} 1`,
		`pithos_request_bytes_total{method="PUT"} 5`, `pithos_response_bytes_total{method="GET"} 5`,
		`pithos_request_duration_seconds_count{method="GET"} 4`))
	f.Expect(f.do("POST /control/reset", "")).To(And(HaveField("Status", 404), HaveField("Body", ContainSubstring("--control"))))
}

func TestMetricsCountAResetUploadAs444(t *testing.T) {
	f := serve(t, reference.Config{Control: true})
	f.do("POST /control/faults", `{"method": "POST", "break": "reset-upload"}`)

	f.Expect(http.Post(f.origin+"/v1/test", "a/b", strings.NewReader("data"))).Error().To(HaveOccurred()) //nolint:bodyclose // there is none

	f.Eventually(func() string { return f.do("GET /metrics", "").Body }).Should(ContainSubstring(`pithos_requests_total{code="444",method="POST"} 1`))
}

func TestEachProfilesDocumentIsServed(t *testing.T) {
	f := serve(t, reference.Config{Profile: "swift"})

	for _, name := range profiles.Names() {
		text, err := profiles.Document(name)
		f.Expect(err).To(Succeed())
		here := strings.ReplaceAll(string(text), "default: http://127.0.0.1:8080", "default: "+strings.TrimSuffix(f.origin+"/"+name, "/swift"))
		here = strings.ReplaceAll(here, "default: 'http://127.0.0.1:8080'", "default: '"+strings.TrimSuffix(f.origin+"/"+name, "/swift")+"'")
		f.Expect(here).To(ContainSubstring(f.origin))
		f.Expect(f.do("GET /openapi/"+name+".yaml", "").Body).To(MatchYAML(here), name)
		f.Expect(f.do("GET /openapi/"+name+".json", "").Body).To(And(HavePrefix(`{"openapi":`), MatchYAML(here)), name)

		portable, err := profiles.Portable([]byte(here))
		f.Expect(err).To(Succeed())
		f.Expect(f.do("GET /openapi/portable/"+name+".yaml", "").Body).To(MatchYAML(portable), name)
	}
	f.Expect(f.do("GET /openapi/portable.json", "").Body).To(MatchYAML(f.do("GET /openapi/portable/swift.yaml", "").Body))
	f.Expect(f.do("GET /openapi.json", "").Body).To(Equal(f.do("GET /openapi/swift.json", "").Body))
	f.Expect(f.do("GET /openapi/control.yaml", "").Status).To(Equal(404))
}

func TestTheControlsMatchTheirOpenAPIDocument(t *testing.T) {
	seed := writeFiles(t, map[string]string{"first/o": ""})
	f := serve(t, reference.Config{Control: true, SeedDir: seed})
	doc, err := openapi3.NewLoader().LoadFromData([]byte(f.do("GET /openapi/control.json", "").Body))
	f.Expect(errors.Join(err, doc.Validate(t.Context()))).To(Succeed())
	used, token := map[string]bool{}, f.token()
	control := func(line, body string, status int, headers ...string) string {
		t.Helper()
		r := f.do(strings.Replace(line, " ", " /control", 1), body, headers...)
		item := doc.Paths.Find(r.request.URL.Path)
		route := &routers.Route{Spec: doc, PathItem: item, Operation: item.GetOperation(r.request.Method)}
		used[route.Operation.OperationID] = true
		f.Expect(r.Status).To(Equal(status), "%s: %s", line, r.Body)
		f.Expect(openapi3filter.ValidateResponse(t.Context(), &openapi3filter.ResponseValidationInput{
			RequestValidationInput: &openapi3filter.RequestValidationInput{Request: r.request, Route: route},
			Status:                 r.Status, Header: r.Header, Body: io.NopCloser(bytes.NewBufferString(r.Body)),
			Options: &openapi3filter.Options{IncludeResponseStatus: true},
		})).To(Succeed(), line)
		return r.Body
	}

	f.Expect(control("GET /requests", "", 200)).To(And(ContainSubstring(`"X-Auth-Key":["(hidden)"]`), Not(ContainSubstring("/control/"))))
	control("DELETE /requests", "", 204)
	f.Expect(control("GET /requests", "", 200)).To(MatchJSON(`[]`))

	control("POST /seed", `[{"container": "c", "object": "t", "text": "hi"}, {"container": "c", "object": "b", "base64": "AAE="}]`, 204)
	f.Expect(control("POST /seed", `[{"container": "d"}, {"container": "a/b"}]`, 400)).To(ContainSubstring("item 1"))
	control("POST /seed", `[{"container": "d", "object": "o", "content_type": "a\r\nb: c"}]`, 400)
	f.Expect(f.do("GET /v1/test/c/b", "", token).Body + f.do("GET /v1/test", "", token).Body).To(Equal("\x00\x01c\nfirst\n"))

	control("POST /faults", `{"path": "*/t", "status": 502, "delay_seconds": 0.001}`, 200)
	f.Expect(control("POST /faults", `{"staus": 500}`, 400)).To(ContainSubstring("staus"))
	f.Expect(control("POST /faults", `{"status": "500"}`, 400)).To(Equal("invalid body: status cannot be a JSON string\n"))
	f.Expect(control("POST /seed", `{}`, 400)).To(Equal("invalid body: it cannot be a JSON object\n"))
	f.Expect(control("POST /seed", "[{},"+strings.Repeat("x", 100), 400)).To(HavePrefix("item 0"), "the rest is not decoded first")
	f.Expect(control("POST /faults", `{"status": 500, "path": "`+strings.Repeat("*", 64<<10)+`"}`, 400)).To(ContainSubstring("over 65536 bytes"))
	f.Expect(f.do("GET /v1/test/c/t", "", token).Status).To(Equal(502))
	f.Expect(control("GET /faults", "", 200)).To(MatchJSON(`[{"id": 1, "fired": 1, "fault": {"path": "*/t", "times": 1, "status": 502, "delay_seconds": 0.001}}]`))
	control("DELETE /faults", "", 204)
	f.Expect(control("GET /faults", "", 200)).To(MatchJSON(`[]`))

	f.Expect(control("GET /quirks/known", "", 200)).To(ContainSubstring(`"name":"stale-reads"`))
	f.Expect(control("PUT /quirks", `{"names": ["stale"]}`, 400)).To(ContainSubstring(`unknown quirk "stale": choose from lagging-listings`))
	f.Expect(control("PUT /quirks", `{"names": ["short-pages"], "lag_seconds": -1}`, 400)).To(ContainSubstring("lag"))
	control("PUT /quirks", `{"names": ["short-pages"], "seed": 7}`, 200)
	f.Expect(control("GET /quirks", "", 200)).To(MatchJSON(`{"names": ["short-pages"], "seed": 7, "lag_seconds": 5, "rate": 20}`))
	f.Expect(f.do("GET /v1/test", "", token).Body).To(Equal("c\n"))
	control("DELETE /quirks", "", 204)
	f.Expect(f.do("GET /v1/test", "", token).Body).To(Equal("c\nfirst\n"))
	control("PUT /quirks", `{"names": ["legal"], "rate": 1000}`, 200)

	control("GET /clock", "", 200)
	control("POST /clock", `{"advance_seconds": 1e300}`, 400)
	control("POST /clock", `{"advance_seconds": 86401}`, 200)
	f.Expect(f.do("GET /v1/test", "", token).Status).To(Equal(401))

	control("POST /reset", "", 403, "Origin: http://elsewhere.example")
	control("GET /requests", "", 403, "Host: rebound.example:8080")
	control("GET /requests", "", 200, "Host: localhost:8080")
	control("POST /reset", "", 204)
	f.Expect(control("GET /quirks", "", 200)).To(ContainSubstring(`"names":[]`))
	chunked, err := http.Post(f.origin+"/control/reset", "", io.MultiReader()) // a body of unknown length
	f.Expect(errors.Join(err, chunked.Body.Close())).To(Succeed())
	f.Expect(chunked.StatusCode).To(Equal(204))
	f.Expect(f.do("GET /v1/test", "", token).Body).To(Equal("first\n"))
	f.Expect(os.WriteFile(filepath.Join(seed, "loose"), nil, 0o600)).To(Succeed())
	control("POST /reset", "", 503)

	for _, item := range doc.Paths.Map() {
		for _, operation := range item.Operations() {
			f.Expect(used).To(HaveKey(operation.OperationID))
		}
	}
}

func TestBadSettingsSayWhatIsWrong(t *testing.T) {
	file := filepath.Join(writeFiles(t, map[string]string{"file": "text"}), "file")
	for says, config := range map[string]reference.Config{
		"both a certificate and its key": {TLSCert: file},
		"loading the TLS certificate":    {TLSCert: file, TLSKey: file},
		"the public URL must be":         {PublicURL: "files.example:8443"},
		"http(s)://host":                 {PublicURL: "http://:80"},
		`unknown quirk "slow"`:           {Quirks: reference.Quirks{Names: []string{"legal", "slow"}}},
		"the quirks' rate is -1":         {Quirks: reference.Quirks{Rate: -1}},
		"it is not a folder":             {SeedDir: file},
		"without a data directory":       {Control: true, DataDir: t.TempDir()},
	} {
		NewWithT(t).Expect(reference.New(config)).Error().To(MatchError(ContainSubstring(says)))
	}
}
