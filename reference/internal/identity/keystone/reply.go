package keystone

import (
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
	v2 "github.com/pithos-api/pithos/reference/internal/identity/internal/v2"
)

// tokenBody describes a token in version 3.
type tokenBody struct {
	Methods  []string `json:"methods"`
	User     userBody `json:"user"`
	AuditIDs []string `json:"audit_ids"`
	Issued   string   `json:"issued_at"`
	Expires  string   `json:"expires_at"`

	// An unscoped token has none of the rest.
	Project               *inDomain       `json:"project,omitempty"`
	IsDomain              *bool           `json:"is_domain,omitempty"`
	Roles                 []v2.Named      `json:"roles,omitempty"`
	Catalog               []service       `json:"catalog,omitempty"`
	ApplicationCredential *credentialBody `json:"application_credential,omitempty"`
}

type userBody struct {
	inDomain
	PasswordExpires *string `json:"password_expires_at"` // always null
}

type credentialBody struct {
	reference
	Restricted bool `json:"restricted"`
}

type service struct {
	reference
	Type      string     `json:"type"`
	Endpoints []endpoint `json:"endpoints"`
}

type endpoint struct {
	ID        string `json:"id"`
	Interface string `json:"interface"`
	RegionID  string `json:"region_id"`
	Region    string `json:"region"`
	URL       string `json:"url"`
}

var methodNames = []struct {
	method auth.Methods
	name   string
}{{auth.ByToken, "token"}, {auth.ByPassword, "password"}, {auth.ByApplicationCredential, "application_credential"}}

func (o Options) sendToken(r *api.Request, status int, token string, claims auth.Claims) error {
	domain := &reference{auth.DomainID, auth.DomainName}
	body := tokenBody{
		User:     userBody{inDomain: inDomain{reference{o.userID(claims.Identity), claims.UserName()}, domain}},
		AuditIDs: []string{claims.ID.String()},
		Issued:   claims.Issued.UTC().Format(v2.TimeLayout), Expires: claims.Expires.UTC().Format(v2.TimeLayout),
	}
	if claims.Chain != (auth.AuditID{}) {
		body.AuditIDs = append(body.AuditIDs, claims.Chain.String())
	}
	for _, m := range methodNames {
		if claims.Methods&m.method != 0 {
			body.Methods = append(body.Methods, m.name)
		}
	}
	if !claims.Unscoped {
		body.Project, body.IsDomain = &inDomain{reference{claims.Account, claims.Account}, domain}, new(false)
		body.Roles = []v2.Named{v2.RoleOf(claims.Identity)}
	}
	if !claims.Unscoped && !r.HasParam("nocatalog") {
		body.Catalog = []service{
			newService("object-store", "swift", storageURL(r, claims.Account)),
			newService("identity", "keystone", version3.url(r)),
		}
	}
	if claims.Methods&auth.ByApplicationCredential != 0 {
		body.ApplicationCredential = &credentialBody{reference{claims.ApplicationCredentialID(), auth.ApplicationCredentialName}, true}
	}
	r.Set(subjectHeader, token)
	r.Vary("X-Auth-Token")
	return message.Send(r, status, struct {
		Token tokenBody `json:"token"`
	}{body})
}

func newService(serviceType, name, url string) service {
	s := service{reference: reference{auth.StableID("service", name), name}, Type: serviceType}
	for _, kind := range []string{"public", "internal", "admin"} {
		s.Endpoints = append(s.Endpoints, endpoint{auth.StableID("endpoint", name+" "+kind), kind, auth.Region, auth.Region, url})
	}
	return s
}
