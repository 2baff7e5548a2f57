package identity_test

import (
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"

	"github.com/pithos-api/pithos/reference"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

func usersFile(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "users")
	NewWithT(t).Expect(os.WriteFile(path, []byte(text), 0o600)).To(Succeed())
	return path
}

func (s *service) statusOfAccount(token string) int {
	return s.do("HEAD /v1/AUTH_test", "", "X-Auth-Token: "+token).status
}

func TestTheCatalogueLeadsToTheDialectThatWasAsked(t *testing.T) {
	const public = "https://files.example/store"
	s := serve(t, reference.Config{PublicURL: public + "/"})

	for prefix, storage := range map[string]string{"": "/v1/AUTH_test", "/swift": "/swift/v1/AUTH_test", "/pithos-0.16": "/pithos-0.16/v1/AUTH_test"} {
		s.Expect(s.do("GET "+prefix+"/", "").header.Get("Location")).To(Equal(public + prefix + "/v3/"))
		s.Expect(s.do("POST "+prefix+tokens, password(tester, "")).body).To(And(
			ContainSubstring(`"url":"%s"`, public+storage), ContainSubstring(`"url":"%s/v3"`, public+prefix)))
		if prefix == "/pithos-0.16" { // There version 2.0 is Astakos, whose clients append the account.
			storage = prefix + "/v1"
		}
		s.Expect(s.do("POST "+prefix+"/v2.0/tokens", passwordV2("tester", "testing", "")).body).To(ContainSubstring(`"publicURL":"%s"`, public+storage))
	}
	s.Expect(s.do("GET /", "", "X-Auth-User: test:tester").body).To(Equal("no such path: the API is under /v1/\n"))
}

func TestIDsNeverChange(t *testing.T) {
	s := serve(t, reference.Config{})

	// ACLs and users' settings hold these values. The first is `printf 'user\ntest:tester' | sha256sum`, halved.
	s.Expect(post(password(tester, ""))(s).body).To(And(
		ContainSubstring(`"user":{"id":"488f30cde965f0a0b479789ec744c71a"`), ContainSubstring(`"project":{"id":"test"`)))
	s.Expect(s.credentialID + " " + s.credentialSecret).To(Equal("2c185708557c13217c76ab1af66aaae4 secret.-qfj0VKymXrPxh-fQmx9sRVGJECk4UlhOQ9eovabY2M"))
	s.Expect(s.statusOfAccount("lasting.dGVzdDp0ZXN0ZXI.w09E6cPMFQusLwsv4TLpyn1VA7BTu5fKWuiJh941CIk")).To(Equal(204))
}

func TestOnlyAGoodTokenWithAScopeReachesTheData(t *testing.T) {
	s := serve(t, reference.Config{Profile: "swift", Control: true})
	kept, lasting := owners(s), auth.TestUsers()[0].LastingToken()

	s.Expect(s.statusOfAccount(revoked(s))).To(Equal(401))
	s.Expect(s.statusOfAccount(unscoped(s))).To(Equal(401))
	s.Expect(s.statusOfAccount(members(s))).To(Equal(403))
	s.Expect(s.statusOfAccount(credentials(s))).To(Equal(204))
	s.Expect(s.statusOfAccount(kept)).To(Equal(204))

	s.do("POST /control/clock", `{"advance_seconds": 86000}`)
	successor := tokenFrom(exchange(fixed(kept), inTest))(s)
	s.do("POST /control/clock", `{"advance_seconds": 401}`)
	s.Expect(s.statusOfAccount(successor)).To(Equal(401), "an exchange does not prolong a token")
	s.Expect(about("DELETE", "", fixed(lasting), fixed(lasting))(s).status).To(Equal(403))
	s.Expect(s.statusOfAccount(lasting)).To(Equal(204))
}

func TestChangingAKeyEndsWhatWasDerivedFromIt(t *testing.T) {
	s := serve(t, reference.Config{UsersFile: usersFile(t, "test:tester 9f2c81")})

	s.Expect(s.statusOfAccount(auth.TestUsers()[0].LastingToken())).To(Equal(401))
	s.Expect(s.statusOfAccount(auth.User{}.LastingToken())).To(Equal(401))
	s.Expect(byCredential(`"id": "$id", "secret": "$secret"`, "")(s).status).To(Equal(401))
}

func TestUsersOfDifferentProjectsMayShareAName(t *testing.T) {
	s := serve(t, reference.Config{UsersFile: usersFile(t, "a:admin 9f2c\nb:admin 9f2c\nc:admin 41aa\nzoë 77d1\n")})

	for body, storage := range map[string]string{
		password(`"name": "admin", "password": "9f2c", `+inDefault, `{"project": {"id": "b"}}`): "AUTH_b",
		password(`"name": "admin", "password": "9f2c", `+inDefault, ""):                         "AUTH_a",
		password(`"name": "admin", "password": "41aa", `+inDefault, ""):                         "AUTH_c",
		password(`"name": "zoë", "password": "77d1", `+inDefault, ""):                           "AUTH_zo%C3%AB",
	} {
		s.Expect(post(body)(s).body).To(ContainSubstring(`/v1/%s"`, storage))
	}
	s.Expect(post(password(`"name": "admin", "password": "41aa", `+inDefault, `{"project": {"id": "a"}}`))(s).status).To(Equal(401))
}

func TestAStoredAccountWithThePrefixOutlivesItsUsers(t *testing.T) {
	data := t.TempDir()
	s := serve(t, reference.Config{DataDir: data, UsersFile: usersFile(t, "AUTH_test:tester testing")})
	token := "X-Auth-Token: " + tokenFrom(post(password(tester, "")))(s)
	s.do("PUT /v1/AUTH_test/c", "", token, "X-Container-Read: .r:*")
	s.do("PUT /v1/AUTH_test/c/o", "old", token)
	s.Expect(s.close()).To(Succeed())

	s = serve(t, reference.Config{DataDir: data})

	s.Expect(s.do("GET /v1/AUTH_test/c/o", "").body).To(Equal("old"))
	s.Expect(post(password(tester, ""))(s).body).To(ContainSubstring(`/v1/test"`))
}

func TestAstakosNamesAUserByTheirAccount(t *testing.T) {
	s := serve(t, reference.Config{Profile: "pithos-0.16"})
	token := owners(s)

	s.Expect(s.do(tokensV2, tokenV2(token, "")).body).To(And(
		ContainSubstring(`"token":{"id":"%s"`, token), ContainSubstring(`"user":{"id":"test",`), ContainSubstring(`"publicURL":"%s/v1"`, s.origin)))
	s.Expect(s.do(tokensV2, "").body).To(HavePrefix(`{"access":{"serviceCatalog":[`))
	s.Expect(s.do(tokensV2, tokenV2("unknown", "")).body).To(HavePrefix(`{"unauthorized":{"code":401,`))
	s.Expect(s.do(userCatalogs, `{"uuids": ["test2", "none"], "displaynames": ["test:tester", "none"]}`, "X-Auth-Token: "+token).body).To(
		MatchJSON(`{"uuid_catalog": {"test2": "test2:tester2"}, "displayname_catalog": {"test:tester": "test"}}`))
}

func TestNoSecretIsLoggedOrQuoted(t *testing.T) {
	log := gbytes.NewBuffer()
	s := serve(t, reference.Config{Control: true, Logger: slog.New(slog.NewTextHandler(log, nil))})
	token, lasting := owners(s), auth.TestUsers()[0].LastingToken()
	var seen strings.Builder

	for _, ask := range []func(*service) reply{
		post(password(`"name": "hush", "password": "hush", `+inDefault, "")),
		post(password(`"name": "tester", "password": 1234567891234, `+inDefault, "")),
		post(password(`"name": "tester", "password": hush, `+inDefault, "")),
		post(authBody("hush", "{}", "")),
		exchange(fixed("hush"), ""),
		byCredential(`"id": "$secret", "secret": "hush"`, ""),
		about("HEAD", "", fixed(lasting), fixed(token)),
		send(astakosTokens, passwordV2("hush", token, "")),
		send("GET /v2.0/tokens/"+token, ""),
		send("HEAD /pithos-0.16/v1/test?X-Auth-Token="+lasting, ""),
	} {
		seen.WriteString(ask(s).body)
	}
	seen.WriteString(s.do("GET /control/requests", "").body)
	seen.Write(log.Contents())

	s.Expect(seen.String()).To(And(ContainSubstring("path=/v2.0/tokens/(hidden)"), ContainSubstring(`"X-Subject-Token":["(hidden)"]`)))
	for _, secret := range []string{"hush", "testing", "1234567891234", token, lasting, s.credentialSecret} {
		s.Expect(seen.String()).NotTo(ContainSubstring(secret))
	}
}

func TestAChunkedBodyIsBoundedToo(t *testing.T) {
	s := serve(t, reference.Config{})
	chunked := io.MultiReader(strings.NewReader(password(tester, "") + strings.Repeat(" ", 112<<10)))

	response, err := s.client.Post(s.origin+tokens, "application/json", chunked)

	s.Expect(err).To(Succeed())
	s.Expect(response.Body.Close()).To(Succeed())
	s.Expect(response.StatusCode).To(Equal(413))
}
