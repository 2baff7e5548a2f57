// Package v2 has the messages of the Identity API's version 2.0, which Keystone and Astakos both speak.
package v2

import (
	"cmp"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
)

// Auth is a request for a token. It has either Password or Token.
type Auth struct {
	Password *struct {
		UserName string `json:"username"`
		UserID   string `json:"userId"`
		Password string `json:"password"`
	} `json:"passwordCredentials"`
	Token *struct {
		ID string `json:"id"`
	} `json:"token"`
	TenantName string `json:"tenantName"`
	TenantID   string `json:"tenantId"`
}

// ReadAuth reads a request for a token.
func ReadAuth(r *api.Request) (Auth, error) {
	body, err := message.Read[struct {
		Auth Auth `json:"auth"`
	}](r)
	if err != nil {
		return Auth{}, err
	}
	a := body.Auth
	switch {
	case a.Token == nil && a.Password == nil:
		err = api.BadRequest("auth must have passwordCredentials or token")
	case a.Token != nil && a.Token.ID == "":
		err = api.BadRequest("auth.token must have an id")
	case a.Token == nil && (a.Password.Password == "" || a.Password.UserName+a.Password.UserID == ""):
		err = api.BadRequest("auth.passwordCredentials must have a password, and a username or a userId")
	}
	return a, cmp.Or(message.RequireJSONType(r), err)
}

// Tenant returns the account that the request asks for, or "". A tenant's ID is its name.
func (a Auth) Tenant() string { return cmp.Or(a.TenantID, a.TenantName) }

// Reply is the body that answers a request for a token.
type Reply struct {
	Access Access `json:"access"`
}

// Access has only a catalogue if the request had no credentials.
type Access struct {
	Token   *Token    `json:"token,omitempty"`
	User    *User     `json:"user,omitempty"`
	Catalog []Service `json:"serviceCatalog"`
}

// Token is a token and its scope.
type Token struct {
	ID      string `json:"id"`
	Issued  string `json:"issued_at"`
	Expires string `json:"expires"`
	Tenant  Named  `json:"tenant"`
}

// User is the holder of a token.
type User struct {
	Named
	UserName   string   `json:"username"`
	Roles      []Named  `json:"roles"`
	RolesLinks []string `json:"roles_links"`
}

// Named is a tenant, a role, or anything else that is known by an ID and a name.
type Named struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

// Service is an entry of the catalogue.
type Service struct {
	Type           string     `json:"type"`
	Name           string     `json:"name"`
	Endpoints      []Endpoint `json:"endpoints"`
	EndpointsLinks []string   `json:"endpoints_links"`
}

// Endpoint is where a service answers.
type Endpoint struct {
	Region      string `json:"region"`
	PublicURL   string `json:"publicURL"`
	InternalURL string `json:"internalURL"`
	AdminURL    string `json:"adminURL"`

	// Only Astakos sends these.
	VersionID string `json:"versionId,omitempty"`
	UIURL     string `json:"SNF:uiURL,omitempty"`
}

// NewService returns a service with one endpoint, whose three interfaces are all at url.
func NewService(serviceType, name, url string) Service {
	endpoint := Endpoint{Region: auth.Region, PublicURL: url, InternalURL: url, AdminURL: url}
	return Service{Type: serviceType, Name: name, Endpoints: []Endpoint{endpoint}, EndpointsLinks: []string{}}
}

// RoleOf returns a user's role, under the name that Swift's default configuration gives it.
func RoleOf(who auth.Identity) Named {
	name := "member"
	if who.Owner {
		name = "swiftoperator"
	}
	if who.Reseller {
		name = "ResellerAdmin"
	}
	return Named{auth.StableID("role", name), name}
}

// NewReply describes a session, whose user the caller knows as user.
func NewReply(session auth.Session, user Named, catalog []Service) Reply {
	return Reply{Access{
		Token: &Token{
			ID: session.Token, Tenant: Named{session.Account, session.Account},
			Issued: session.Issued.UTC().Format(TimeLayout), Expires: session.Expires.UTC().Format("2006-01-02T15:04:05Z"),
		},
		User:    &User{Named: user, UserName: user.Name, Roles: []Named{RoleOf(session.Identity)}, RolesLinks: []string{}},
		Catalog: catalog,
	}}
}

// TimeLayout is how Keystone writes a time.
const TimeLayout = "2006-01-02T15:04:05.000000Z"
