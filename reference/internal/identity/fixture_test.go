package identity_test

import (
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

// Parts of requests for a token.
const (
	tokens    = "/v3/auth/tokens"
	inDefault = `"domain": {"name": "Default"}`
	tester    = `"name": "tester", "password": "testing", ` + inDefault
	inTest    = `{"project": {"name": "test", ` + inDefault + `}}`
	inTest2   = `{"project": {"name": "test2", ` + inDefault + `}}`
)

// authBody returns a request for a token by one method. scope may be empty.
func authBody(method, proof, scope string) string {
	if scope != "" {
		scope = `, "scope": ` + scope
	}
	return `{"auth": {"identity": {"methods": ["` + method + `"], "` + method + `": ` + proof + `}` + scope + `}}`
}

func password(user, scope string) string { return authBody("password", `{"user": {`+user+`}}`, scope) }

// service is an identity service that has the built-in users.
type service struct {
	*WithT
	t      *testing.T
	origin string
	client *http.Client
	close  func() error

	credentialID, credentialSecret string // tester's
}

func newService(t *testing.T, origin string) *service {
	transport := &http.Transport{} // It uses no proxy.
	t.Cleanup(transport.CloseIdleConnections)
	return &service{WithT: NewWithT(t), t: t, origin: origin, client: &http.Client{Transport: transport}}
}

func serve(t *testing.T, config reference.Config) *service {
	t.Helper()
	g := NewWithT(t)
	server, err := reference.New(config)
	g.Expect(err).To(Succeed())
	ln, err := net.Listen("tcp", "127.0.0.1:0")
	g.Expect(err).To(Succeed())
	served := make(chan error, 1)
	go func() { served <- server.Serve(ln) }()
	t.Cleanup(func() { g.Expect(errors.Join(server.Close(), <-served)).To(Succeed()) })

	s, user := newService(t, "http://"+ln.Addr().String()), auth.TestUsers()[0]
	s.close, s.credentialID, s.credentialSecret = server.Close, user.ApplicationCredentialID(), user.ApplicationCredentialSecret()
	return s
}

// in returns the service for use in a subtest.
func (s service) in(t *testing.T) *service {
	s.WithT, s.t = NewWithT(t), t
	return &s
}

type reply struct {
	status  int
	header  http.Header
	body    string
	request *http.Request
}

// do sends a request. It leaves out a header whose value is empty.
func (s *service) do(line, body string, headers ...string) reply {
	method, path, _ := strings.Cut(line, " ")
	request, err := http.NewRequest(method, s.origin+path, strings.NewReader(body))
	s.Expect(err).To(Succeed())
	request.Header.Set("Content-Type", "application/json")
	for _, header := range headers {
		if name, value, _ := strings.Cut(header, ": "); value != "" {
			request.Header.Set(name, value)
		}
	}
	response, err := s.client.Do(request)
	s.Expect(err).To(Succeed())
	text, err := io.ReadAll(response.Body)
	s.Expect(errors.Join(err, response.Body.Close())).To(Succeed())
	return reply{response.StatusCode, response.Header, string(text), request}
}

func (s *service) decode(r reply, into any) {
	s.t.Helper()
	s.Expect(r.status).To(BeNumerically("<", 300), r.body)
	s.Expect(json.Unmarshal([]byte(r.body), into)).To(Succeed())
}

func (s *service) revoke(token string) {
	s.t.Helper()
	s.Expect(s.do("DELETE "+tokens, "", "X-Auth-Token: "+token, "X-Subject-Token: "+token).status).To(Equal(204))
}
