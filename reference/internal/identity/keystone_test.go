package identity_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
)

// realKeystone names the variable that holds the URL of the Keystone that fixtures/peers/swift-keystone starts.
const realKeystone = "KEYSTONE_URL"

// TestTheRepliesAreKeystones runs only if it is given a real Keystone, as it is by `make interop`.
func TestTheRepliesAreKeystones(t *testing.T) {
	if os.Getenv(realKeystone) == "" {
		t.Skip(realKeystone + " is not set")
	}
	ours, theirs := serve(t, reference.Config{Profile: "swift"}), newService(t, strings.TrimSuffix(os.Getenv(realKeystone), "/v3"))
	theirs.createCredential()

	for _, q := range questions {
		t.Run(q.name, func(t *testing.T) {
			g, got, want := NewWithT(t), q.ask(ours.in(t)), q.ask(theirs.in(t))
			if q.keystone != 0 {
				g.Expect(want.status).To(Equal(q.keystone), want.body)
				return
			}
			g.Expect(got.status).To(Equal(want.status), want.body)
			if !q.otherForm {
				g.Expect(outline(g, got)).To(ConsistOf(outline(g, want)), want.body)
			}
		})
	}
}

// createCredential gives tester an application credential in a real Keystone, until the test ends.
func (s *service) createCredential() {
	signedIn := post(password(tester, inTest))(s)
	var holder struct {
		Token struct{ User struct{ ID string } }
	}
	s.decode(signedIn, &holder)
	path, token := "/v3/users/"+holder.Token.User.ID+"/application_credentials", "X-Auth-Token: "+signedIn.header.Get("X-Subject-Token")

	var made struct {
		Credential struct{ ID, Secret string } `json:"application_credential"`
	}
	s.decode(s.do("POST "+path, `{"application_credential": {"name": "pithos"}}`, token), &made)
	s.credentialID, s.credentialSecret = made.Credential.ID, made.Credential.Secret
	s.t.Cleanup(func() { s.Expect(s.do("DELETE "+path+"/"+s.credentialID, "", token).status).To(Equal(204)) })
}

// outline returns what must be alike in two replies: which headers they have, and the path and
// type of each value in their bodies.
func outline(g *WithT, r reply) []string {
	lines := map[string]bool{}
	for _, name := range []string{"X-Subject-Token", "Location", "Allow", "X-Openstack-Request-Id"} {
		lines[fmt.Sprintf("has %s: %t", name, r.header.Get(name) != "")] = true
	}
	scheme, _, _ := strings.Cut(r.header.Get("WWW-Authenticate"), "=")
	lines["challenge: "+scheme] = true
	if r.body != "" {
		lines["type: "+r.header.Get("Content-Type")] = true
		var body any
		g.Expect(json.Unmarshal([]byte(r.body), &body)).To(Succeed(), r.body)
		addShape(lines, "", body)
	}
	return slices.Sorted(maps.Keys(lines))
}

// wordsThatMatter are the members whose values clients act on, and that do not depend on the installation.
var wordsThatMatter = []string{".methods[]", ".interface", ".region", ".region_id", ".catalog[].type", ".domain.id", ".domain.name", ".user.name", ".project.name", ".error.code"}

func addShape(lines map[string]bool, path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for name, member := range value {
			addShape(lines, path+"."+name, member)
		}
	case []any:
		for _, item := range value {
			addShape(lines, path+"[]", item)
		}
	default:
		if slices.ContainsFunc(wordsThatMatter, func(end string) bool { return strings.HasSuffix(path, end) }) {
			lines[fmt.Sprintf("%s = %v", path, value)] = true
		} else {
			lines[fmt.Sprintf("%s is %T", path, value)] = true
		}
	}
}
