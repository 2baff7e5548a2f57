package keystone

import (
	"cmp"
	"encoding/json"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
)

// authRequest is the "auth" member of a request for a token in version 3.
type authRequest struct {
	Identity struct {
		Methods  []string `json:"methods"`
		Password *struct {
			User *passwordUser `json:"user"`
		} `json:"password"`
		Token                 *reference             `json:"token"`
		ApplicationCredential *applicationCredential `json:"application_credential"`
	} `json:"identity"`
	Scope *scope `json:"scope"`
}

// reference names something by its ID, or else by its name.
type reference struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

// inDomain is a reference to a user or a project, whose name needs a domain.
type inDomain struct {
	reference
	Domain *reference `json:"domain"`
}

type passwordUser struct {
	inDomain
	Password string `json:"password"`
}

type applicationCredential struct {
	reference
	Secret string    `json:"secret"`
	User   *inDomain `json:"user"`
}

// scope is an object with one member, or the string "unscoped".
type scope struct {
	Project *inDomain        `json:"project"`
	Domain  *reference       `json:"domain"`
	System  *json.RawMessage `json:"system"`
	Trust   *reference       `json:"OS-TRUST:trust"`

	// Unscoped is how Keystone's own client once spelled the string.
	Unscoped *struct{} `json:"unscoped"`
}

func (s *scope) UnmarshalJSON(text []byte) error {
	if string(text) == `"unscoped"` {
		s.Unscoped = &struct{}{}
		return nil
	}
	type fields scope // It has no methods, so it is decoded in the ordinary way.
	return json.Unmarshal(text, (*fields)(s))
}

func readAuthRequest(r *api.Request) (authRequest, error) {
	body, err := message.Read[struct {
		Auth authRequest `json:"auth"`
	}](r)
	if err := cmp.Or(err, message.RequireJSONType(r)); err != nil {
		return authRequest{}, err
	}
	if body.Auth.Identity.Methods == nil {
		return authRequest{}, api.BadRequest("auth.identity.methods is missing")
	}
	return body.Auth, body.Auth.Scope.validate()
}

func (s *scope) validate() error {
	if s == nil {
		return nil
	}
	members := 0
	for _, present := range []bool{s.Project != nil, s.Domain != nil, s.System != nil, s.Trust != nil, s.Unscoped != nil} {
		if present {
			members++
		}
	}
	switch {
	case members != 1:
		return api.BadRequest(`auth.scope must name one project, or be "unscoped"`)
	case s.Project != nil:
		return s.Project.validate("auth.scope.project")
	}
	return nil
}

// validate refuses a reference that is missing or incomplete. field is its place in the request.
func (ref *inDomain) validate(field string) error {
	switch {
	case ref == nil || ref.ID+ref.Name == "":
		return api.BadRequest("%s must have an id or a name", field)
	case ref.ID == "" && (ref.Domain == nil || ref.Domain.ID+ref.Domain.Name == ""):
		return api.BadRequest("%s has a name, so it must have a domain: %s", field, auth.DomainName)
	}
	return nil
}

// matches reports whether a valid reference is to the user or the project that has this ID and name.
func (ref *inDomain) matches(id, name string) bool {
	if ref.ID != "" {
		return ref.ID == id
	}
	return ref.Name == name && ref.Domain.isDefaultDomain()
}

func (ref *reference) isDefaultDomain() bool {
	if ref.ID != "" {
		return ref.ID == auth.DomainID
	}
	// Keystone's usual database compares names without case, and many an openrc has "default".
	return strings.EqualFold(ref.Name, auth.DomainName)
}
