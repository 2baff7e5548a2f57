package identity_test

import (
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
)

const (
	tokensV2      = "POST /v2.0/tokens"
	astakosTokens = "POST /pithos-0.16/v2.0/tokens"
	userCatalogs  = "POST /pithos-0.16/account/v1.0/user_catalogs"
)

func passwordV2(user, password, more string) string {
	return `{"auth": {"passwordCredentials": {"username": "` + user + `", "password": "` + password + `"}` + more + `}}`
}

func tokenV2(token, more string) string {
	return `{"auth": {"token": {"id": "` + token + `"}` + more + `}}`
}

func send(line, body string, headers ...string) func(*service) reply {
	return func(s *service) reply { return s.do(line, body, headers...) }
}

// sendToken is send, with a token in place of $token in the body and the headers.
func sendToken(token func(*service) string, line, body, header string) func(*service) reply {
	return func(s *service) reply {
		fill := strings.NewReplacer("$token", token(s)).Replace
		return s.do(line, fill(body), fill(header))
	}
}

// ownQuestions are about what today's Keystone lacks.
var ownQuestions = []question{
	{name: "2.0: a password", ask: send(tokensV2, passwordV2("tester", "testing", `, "tenantName": "test"`)), status: 200},
	{name: "2.0: a wrong password", ask: send(tokensV2, passwordV2("tester", "testing2", "")), status: 401},
	{name: "2.0: another's tenant", ask: send(tokensV2, passwordV2("tester", "testing", `, "tenantId": "test2"`)), status: 401},
	{name: "2.0: a token", ask: sendToken(unscoped, tokensV2, tokenV2("$token", `, "tenantId": "test"`), ""), status: 200},
	{name: "2.0: a token, for another's tenant", ask: sendToken(owners, tokensV2, tokenV2("$token", `, "tenantId": "test2"`), ""), status: 401},
	{name: "2.0: a revoked token", ask: sendToken(revoked, tokensV2, tokenV2("$token", ""), ""), status: 401},
	{name: "2.0: a credential's token", ask: sendToken(credentials, tokensV2, tokenV2("$token", ""), ""), status: 403},
	{name: "2.0: no credentials", ask: send(tokensV2, `{"auth": {}}`), status: 400},
	{name: "2.0: no body", ask: send(tokensV2, ""), status: 400},

	{name: "Astakos: no body", ask: send(astakosTokens, ""), status: 200},
	{name: "Astakos: a token", ask: sendToken(owners, astakosTokens, tokenV2("$token", `, "tenantName": "test"`), ""), status: 200},
	{name: "Astakos: a token as the password", ask: sendToken(owners, astakosTokens, passwordV2("test", "$token", ""), ""), status: 200},
	{name: "Astakos: another's token as the password", ask: sendToken(owners, astakosTokens, passwordV2("test2", "$token", ""), ""), status: 401},
	{name: "Astakos: a key as the password", ask: send(astakosTokens, passwordV2("tester", "testing", "")), status: 200},
	{name: "Astakos: a wrong key", ask: send(astakosTokens, passwordV2("tester", "testing3", "")), status: 401},
	{name: "Astakos: an unknown token", ask: send(astakosTokens, tokenV2("unknown", "")), status: 401},
	{name: "Astakos: an unscoped token", ask: sendToken(unscoped, astakosTokens, tokenV2("$token", ""), ""), status: 401},
	{name: "Astakos: another's tenant", ask: sendToken(owners, astakosTokens, tokenV2("$token", `, "tenantName": "test2"`), ""), status: 400},
	{name: "Astakos: users", ask: sendToken(owners, userCatalogs, `{"uuids": ["test"]}`, "X-Auth-Token: $token"), status: 200},
	{name: "Astakos: users, without a token", ask: send(userCatalogs, `{}`), status: 401},
	{name: "Astakos: users, not as a list", ask: sendToken(owners, userCatalogs, `{"uuids": "test"}`, "X-Auth-Token: $token"), status: 400},

	{name: "settings", ask: send("GET /config/openrc", "", "X-Auth-User: test:tester", "X-Auth-Key: testing"), status: 200},
	{name: "settings, for a wrong key", ask: send("GET /config/openrc", "", "X-Auth-User: test:tester", "X-Auth-Key: testing3"), status: 401},
	{name: "settings, for a guest", ask: send("GET /config/kamakirc", "", "X-Auth-User: guest", "X-Auth-Key: any"), status: 401},
	{name: "settings, for a token", ask: sendToken(owners, "GET /config/kamakirc", "", "X-Auth-Token: $token"), status: 401},
}

func TestTheRepliesMatchTheOpenAPIDocument(t *testing.T) {
	s := serve(t, reference.Config{})
	doc, err := openapi3.NewLoader().LoadFromData([]byte(s.do("GET /openapi/identity.json", "").body))
	s.Expect(errors.Join(err, doc.Validate(t.Context()))).To(Succeed())
	s.Expect(doc.Servers[0].Variables["origin"].Default).To(Equal(s.origin))
	used := map[string]bool{}

	for _, q := range slices.Concat(questions, ownQuestions) {
		t.Run(q.name, func(t *testing.T) {
			g, r := NewWithT(t), q.ask(s.in(t))
			g.Expect(r.status).To(Equal(q.status), r.body)

			route := routeOf(doc, r)
			if route == nil { // The document does not have the call, so the server must not have it either.
				g.Expect(r.status).To(BeElementOf(404, 405))
				g.Expect(r.body).To(HavePrefix(`{"error":{"code":%d,`, r.status))
				return
			}
			used[route.Operation.OperationID] = true
			g.Expect(openapi3filter.ValidateResponse(t.Context(), &openapi3filter.ResponseValidationInput{
				RequestValidationInput: &openapi3filter.RequestValidationInput{Request: r.request, Route: route},
				Status:                 r.status, Header: r.header, Body: io.NopCloser(strings.NewReader(r.body)),
				Options: &openapi3filter.Options{IncludeResponseStatus: true},
			})).To(Succeed())
		})
	}
	for _, item := range doc.Paths.Map() {
		for _, operation := range item.Operations() {
			s.Expect(used).To(HaveKey(operation.OperationID))
		}
	}
}

var configFile = regexp.MustCompile(`^/config/.*`)

// routeOf returns the operation that a reply answers, or nil.
func routeOf(doc *openapi3.T, r reply) *routers.Route {
	path := configFile.ReplaceAllString(strings.TrimPrefix(r.request.URL.Path, "/pithos-0.16"), "/config/{file}")
	item := doc.Paths.Find(cmp.Or(strings.TrimSuffix(path, "/"), "/"))
	if item == nil || item.GetOperation(r.request.Method) == nil {
		return nil
	}
	return &routers.Route{Spec: doc, PathItem: item, Operation: item.GetOperation(r.request.Method)}
}
