package signin

import (
	"encoding/json"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// kamaki shows users by name, and shares with them by the id that names their account.
var _ = Describe("the user catalogue", Requirement("signin.catalogue"), Needs(SignIn, SecondUser), func() {
	ask := func(question model.UserQuestion) *Response {
		body, _ := json.Marshal(question) // Marshalling this type cannot fail.
		return scratch.UserCatalogue().Post(Token(scratch.Token()), Header("Content-Type", "application/json"), Data(string(body)))
	}

	It("translates an id to a name and back", func() {
		id := SecondUserName()

		named := ask(model.UserQuestion{IDs: []string{id}, Names: []string{}})

		Expect(named).To(Reply(NamesUser(id)))
		users, _ := model.ParseUsers(named.Body) // NamesUser has parsed it.
		Expect(ask(model.UserQuestion{IDs: []string{}, Names: []string{users.Names[id]}})).To(Reply(IdentifiesUser(users.Names[id], id)))
	})
})
