package identity

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/gophercloud/gophercloud/v2"
	tokens2 "github.com/gophercloud/gophercloud/v2/openstack/identity/v2/tokens"
	tokens3 "github.com/gophercloud/gophercloud/v2/openstack/identity/v3/tokens"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// documentLimit is the largest reply of an identity service that is decoded. The catalogue of a
// large cloud has tens of kilobytes.
const documentLimit = 1 << 20

type keystoneV3 struct{}

func (keystoneV3) request(l Login) (*wire.Request, error) {
	options := l.cloud().authOptions(l.Key)
	if options.TokenID != "" && *options.Scope == (gophercloud.AuthScope{}) {
		// With no project to ask for, the token is used as it is. Validating it gives its catalogue.
		return &wire.Request{
			Method: http.MethodGet, Target: "/auth/tokens",
			Header: wire.Header{{Name: "X-Auth-Token", Value: l.Key}, {Name: "X-Subject-Token", Value: l.Key}},
		}, nil
	}
	scope, err := options.ToTokenV3ScopeMap()
	if err != nil {
		return nil, err
	}
	body, err := options.ToTokenV3CreateMap(scope)
	if err != nil {
		return nil, err
	}
	return postJSON("/auth/tokens", body)
}

func (m keystoneV3) read(l Login, reply wire.Response) (Grant, error) {
	grant := Grant{Token: reply.Header.Get(m.tokenHeader())}
	var document struct {
		Token struct {
			tokens3.ServiceCatalog
			User      tokens3.User    `json:"user"`
			Project   tokens3.Project `json:"project"`
			ExpiresAt string          `json:"expires_at"`
		} `json:"token"`
	}
	if err := decode(reply.Body, &document); err != nil {
		return grant, err
	}
	token := document.Token
	var catalogue []endpoint
	for _, service := range token.Entries {
		for _, e := range service.Endpoints {
			catalogue = append(catalogue, endpoint{service.Type, cmp.Or(e.RegionID, e.Region), e.Interface, e.URL})
		}
	}
	grant.Lifetime = lifetime(token.ExpiresAt, reply)
	return l.complete(grant, catalogue, token.Project.ID, token.User.ID)
}

func (keystoneV3) tokenHeader() string { return "X-Subject-Token" }

type keystoneV2 struct{}

func (keystoneV2) request(l Login) (*wire.Request, error) {
	cloud := l.cloud()
	if cloud.Secret == ApplicationSecret {
		return nil, errors.New("an application credential needs version 3 of the identity API")
	}
	options := cloud.authOptions(l.Key)
	options.Username = cmp.Or(cloud.Auth.Username, options.UserID)
	if cloud.Secret == Token {
		options.Username = ""
	}
	options.TenantID, options.TenantName = options.Scope.ProjectID, options.Scope.ProjectName
	body, err := options.ToTokenV2CreateMap()
	if err != nil {
		return nil, err
	}
	return postJSON("/tokens", body)
}

func (keystoneV2) read(l Login, reply wire.Response) (Grant, error) {
	// gophercloud's own type for the token refuses the times that Pithos clouds send.
	var document struct {
		Access struct {
			Token struct {
				ID      string `json:"id"`
				Expires string `json:"expires"`
				Tenant  struct {
					ID string `json:"id"`
				} `json:"tenant"`
			} `json:"token"`
			User     tokens2.User           `json:"user"`
			Services []tokens2.CatalogEntry `json:"serviceCatalog"`
		} `json:"access"`
	}
	err := decode(reply.Body, &document)
	access := document.Access
	grant := Grant{Token: access.Token.ID, Lifetime: lifetime(access.Token.Expires, reply)}
	if err != nil {
		return grant, err
	}
	var catalogue []endpoint
	for _, service := range access.Services {
		for _, e := range service.Endpoints {
			catalogue = append(catalogue,
				endpoint{service.Type, e.Region, "public", e.PublicURL},
				endpoint{service.Type, e.Region, "internal", e.InternalURL},
				endpoint{service.Type, e.Region, "admin", e.AdminURL},
			)
		}
	}
	return l.complete(grant, catalogue, access.Token.Tenant.ID, access.User.ID)
}

func (keystoneV2) tokenHeader() string { return "" }

// complete adds to a grant what both versions take from the catalogue and the ids.
func (l Login) complete(grant Grant, catalogue []endpoint, projectID, userID string) (Grant, error) {
	if grant.Token == "" || strings.ContainsFunc(grant.Token+projectID+userID, unicode.IsControl) {
		return grant, errors.New("the reply has no token that fits in a header")
	}
	if projectID == "" && len(catalogue) == 0 {
		return grant, errors.New("the token is for no project: name one, as OS_PROJECT_NAME does, or as in --user project:user")
	}
	storage, err := l.cloud().choose(catalogue, "object-store")
	if err != nil {
		return grant, err
	}
	// Only a Pithos cloud has this service. Its catalogue gives the API's root, below which the
	// user's id names the account. radosgw's may end in /v1 too, and is then the account itself.
	if account, err := l.cloud().choose(catalogue, "account"); err == nil {
		grant.Catalogue = account.JoinPath("user_catalogs").String()
		if IsAPIRoot(storage.Path) {
			storage = storage.JoinPath(userID)
		}
	}
	grant.Storage, grant.ACLName = storage, projectID+":"+userID
	return grant, nil
}

// postJSON returns a POST of a body that gophercloud has built.
func postJSON(target string, body map[string]any) (*wire.Request, error) {
	encoded, err := json.Marshal(body)
	if err != nil {
		return nil, err
	}
	return &wire.Request{Method: http.MethodPost, Target: target, Body: string(encoded), Header: wire.Header{
		{Name: "Content-Type", Value: "application/json"}, {Name: "Accept", Value: "application/json"},
		{Name: "Content-Length", Value: strconv.Itoa(len(encoded))},
	}}, nil
}

func decode[T any](body string, document *T) error {
	if len(body) > documentLimit {
		return fmt.Errorf("the reply has %d bytes, and no more than %d are read", len(body), documentLimit)
	}
	if err := json.Unmarshal([]byte(body), document); err != nil {
		return fmt.Errorf("the reply is not an identity service's: %w", err)
	}
	return nil
}

// lifetime returns how long a token lasts by the server's clock, or 0 if that is not known.
func lifetime(expires string, reply wire.Response) time.Duration {
	end, err := time.Parse(time.RFC3339, expires)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(reply.Header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return max(end.Sub(now), 0)
}

// keystoneMessage returns a colon and the message of Keystone's error body, or "" for another body.
func keystoneMessage(body string) string {
	var document struct {
		Error struct {
			Message string `json:"message"`
		} `json:"error"`
	}
	if decode(body, &document) != nil || document.Error.Message == "" {
		return ""
	}
	return ": " + document.Error.Message
}
