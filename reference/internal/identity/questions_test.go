package identity_test

import (
	"strings"

	. "github.com/onsi/gomega"
)

// question is a request that the reference and Keystone are both sent.
type question struct {
	name string
	ask  func(*service) reply

	status int

	// These are the known differences, which reference/identity.md lists: Keystone's status if it
	// is another, and whether its refusal has a form of its own.
	keystone  int
	otherForm bool
}

func post(body string, headers ...string) func(*service) reply {
	return func(s *service) reply { return s.do("POST "+tokens, body, headers...) }
}

func plain(line string) func(*service) reply { return func(s *service) reply { return s.do(line, "") } }

// about sends a request about a token. The two functions return the caller's token and that token.
func about(method, query string, caller, subject func(*service) string) func(*service) reply {
	return func(s *service) reply {
		return s.do(method+" "+tokens+query, "", "X-Auth-Token: "+caller(s), "X-Subject-Token: "+subject(s))
	}
}

func exchange(token func(*service) string, scope string) func(*service) reply {
	return func(s *service) reply { return post(authBody("token", `{"id": "`+token(s)+`"}`, scope))(s) }
}

// byCredential signs in with tester's application credential, whose values replace $id and $secret.
func byCredential(members, scope string) func(*service) reply {
	return func(s *service) reply {
		filled := strings.NewReplacer("$id", s.credentialID, "$secret", s.credentialSecret).Replace(members)
		return post(authBody("application_credential", "{"+filled+"}", scope))(s)
	}
}

func tokenFrom(ask func(*service) reply) func(*service) string {
	return func(s *service) string {
		r := ask(s)
		s.Expect(r.status).To(Equal(201), r.body)
		return r.header.Get("X-Subject-Token")
	}
}

func fixed(token string) func(*service) string { return func(*service) string { return token } }

var (
	owners      = tokenFrom(post(password(tester, inTest)))
	members     = tokenFrom(post(password(`"name": "tester3", "password": "testing3", `+inDefault, inTest)))
	unscoped    = tokenFrom(post(password(tester, `"unscoped"`)))
	credentials = tokenFrom(byCredential(`"id": "$id", "secret": "$secret"`, ""))
)

func revoked(s *service) string {
	token := owners(s)
	s.revoke(token)
	return token
}

// orphaned returns a token that was given in exchange for one that has since been revoked.
func orphaned(s *service) string {
	parent := owners(s)
	child := tokenFrom(exchange(fixed(parent), inTest))(s)
	s.revoke(parent)
	return child
}

func byIDs(s *service) reply {
	var known struct {
		Token struct{ User, Project struct{ ID string } }
	}
	s.decode(post(password(tester, inTest))(s), &known)
	return post(password(`"id": "`+known.Token.User.ID+`", "password": "testing"`, `{"project": {"id": "`+known.Token.Project.ID+`"}}`))(s)
}

func byTwoMethods(token func(*service) string) func(*service) reply {
	return func(s *service) reply {
		return post(`{"auth": {"identity": {"methods": ["password", "token"], "password": {"user": {` + tester + `}}, "token": {"id": "` + token(s) + `"}}}}`)(s)
	}
}

var questions = []question{
	{name: "the versions", ask: plain("GET /"), status: 300},
	{name: "version 3", ask: plain("GET /v3"), status: 200},
	{name: "version 3, with a slash", ask: plain("GET /v3/"), status: 200},
	{name: "version 2.0", ask: plain("GET /v2.0"), status: 200, keystone: 404},
	{name: "another method", ask: plain("PUT " + tokens), status: 405, otherForm: true},
	{name: "another call", ask: func(s *service) reply { return s.do("GET /v3/auth/projects", "", "X-Auth-Token: "+owners(s)) }, status: 404, keystone: 200},

	{name: "a password", ask: post(password(tester, inTest)), status: 201},
	{name: "IDs", ask: byIDs, status: 201},
	{name: "the domain's ID", ask: post(password(`"name": "tester", "password": "testing", "domain": {"id": "default"}`, inTest)), status: 201},
	{name: "the domain in lower case", ask: post(password(`"name": "tester", "password": "testing", "domain": {"name": "default"}`, inTest)), status: 201, keystone: 401},
	{name: "no scope", ask: post(password(tester, "")), status: 201},
	{name: "unscoped", ask: post(password(tester, `"unscoped"`)), status: 201},
	{name: "no catalogue", ask: func(s *service) reply { return s.do("POST "+tokens+"?nocatalog", password(tester, inTest)) }, status: 201},
	{name: "a wrong password", ask: post(password(`"name": "tester", "password": "wrong", `+inDefault, inTest)), status: 401},
	{name: "no password", ask: post(password(`"name": "tester", `+inDefault, inTest)), status: 401},
	{name: "an unknown user", ask: post(password(`"name": "nobody", "password": "testing", `+inDefault, "")), status: 401},
	{name: "an unknown domain", ask: post(password(`"name": "tester", "password": "testing", "domain": {"name": "Other"}`, inTest)), status: 401},
	{name: "a user without a domain", ask: post(password(`"name": "tester", "password": "testing"`, inTest)), status: 400},
	{name: "a user without a name", ask: post(password(`"password": "testing", `+inDefault, inTest)), status: 400},
	{name: "a number as the password", ask: post(password(`"name": "tester", "password": 12345, `+inDefault, inTest)), status: 400},
	{name: "another's project", ask: post(password(tester, inTest2)), status: 401},
	{name: "an unknown project", ask: post(password(tester, `{"project": {"id": "none"}}`)), status: 401},
	{name: "a project without a domain", ask: post(password(tester, `{"project": {"name": "test"}}`)), status: 400},
	{name: "the domain as the scope", ask: post(password(tester, "{"+inDefault+"}")), status: 401},
	{name: "the system as the scope", ask: post(password(tester, `{"system": {"all": true}}`)), status: 401},
	{name: "two scopes", ask: post(password(tester, `{"project": {"id": "test"}, `+inDefault+"}")), status: 400},
	{name: "an empty scope", ask: post(password(tester, "{}")), status: 400},

	{name: "no body", ask: post(""), status: 400},
	{name: "not JSON", ask: post(`{"auth": `), status: 400},
	{name: "not declared as JSON", ask: post(password(tester, inTest), "Content-Type: text/plain"), status: 400},
	{name: "no identity", ask: post(`{"auth": {}}`), status: 400},
	{name: "no methods", ask: post(`{"auth": {"identity": {"methods": []}}}`), status: 401},
	{name: "a method without its member", ask: post(`{"auth": {"identity": {"methods": ["password"]}}}`), status: 400},
	{name: "an unknown method", ask: post(authBody("guess", "{}", "")), status: 401, otherForm: true},
	{name: "a body that is too large", ask: post(password(tester, inTest) + strings.Repeat(" ", 112<<10)), status: 413, otherForm: true},

	{name: "a token", ask: exchange(owners, inTest), status: 201},
	{name: "an unscoped token", ask: exchange(unscoped, inTest), status: 201},
	{name: "a token, for another's project", ask: exchange(owners, inTest2), status: 401},
	{name: "an unknown token", ask: exchange(fixed("unknown"), inTest), status: 404},
	{name: "a revoked token", ask: exchange(revoked, inTest), status: 404},
	{name: "two methods", ask: byTwoMethods(owners), status: 201},
	{name: "two methods for two users", ask: byTwoMethods(members), status: 401},

	{name: "a credential by ID", ask: byCredential(`"id": "$id", "secret": "$secret"`, ""), status: 201},
	{name: "a credential by name", ask: byCredential(`"name": "pithos", "secret": "$secret", "user": {"name": "tester", `+inDefault+"}", ""), status: 201},
	{name: "a credential by name, without its user", ask: byCredential(`"name": "pithos", "secret": "$secret"`, ""), status: 400},
	{name: "a credential with a scope", ask: byCredential(`"id": "$id", "secret": "$secret"`, inTest), status: 401},
	{name: "a wrong secret", ask: byCredential(`"id": "$id", "secret": "testing"`, ""), status: 401},
	{name: "an unknown credential", ask: byCredential(`"id": "none", "secret": "$secret"`, ""), status: 401, keystone: 404},
	{name: "a credential's token", ask: exchange(credentials, inTest), status: 403},

	{name: "validating", ask: about("GET", "", owners, owners), status: 200},
	{name: "validating without the catalogue", ask: about("GET", "?nocatalog", owners, owners), status: 200},
	{name: "validating an unscoped token", ask: about("GET", "", unscoped, unscoped), status: 200},
	{name: "validating a credential's token", ask: about("GET", "", owners, credentials), status: 200},
	{name: "validating without a token", ask: about("GET", "", fixed(""), owners), status: 401},
	{name: "validating with a revoked token", ask: about("GET", "", revoked, owners), status: 401},
	{name: "validating nothing", ask: about("GET", "", owners, fixed("")), status: 403},
	{name: "validating an unknown token", ask: about("GET", "", owners, fixed("unknown")), status: 404},
	{name: "validating a revoked token", ask: about("GET", "", owners, revoked), status: 404},
	{name: "validating a revoked token's successor", ask: about("GET", "", owners, orphaned), status: 200},
	{name: "validating another's token", ask: about("GET", "", members, owners), status: 403},
	{name: "checking", ask: about("HEAD", "", owners, owners), status: 200},
	{name: "checking an unknown token", ask: about("HEAD", "", owners, fixed("unknown")), status: 404},
	{name: "revoking", ask: about("DELETE", "", owners, owners), status: 204},
	{name: "revoking twice", ask: about("DELETE", "", owners, revoked), status: 404},
	{name: "revoking without a token", ask: about("DELETE", "", fixed(""), owners), status: 401},
	{name: "revoking another's token", ask: about("DELETE", "", members, owners), status: 403},
}
