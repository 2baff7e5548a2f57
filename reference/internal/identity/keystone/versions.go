package keystone

import (
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
)

// version is a version of the Identity API, with the ID and the date that Keystone gives it.
type version struct{ id, path, status, updated string }

var (
	version3 = version{"v3.14", "v3", "stable", "2020-04-07T00:00:00Z"}
	version2 = version{"v2.0", "v2.0", "deprecated", "2016-08-04T00:00:00Z"}
)

type versionBody struct {
	ID         string      `json:"id"`
	Status     string      `json:"status"`
	Updated    string      `json:"updated"`
	Links      []link      `json:"links"`
	MediaTypes []mediaType `json:"media-types"`
}

type link struct {
	Rel  string `json:"rel"`
	Href string `json:"href"`
}

type mediaType struct {
	Base string `json:"base"`
	Type string `json:"type"`
}

func (v version) url(r *api.Request) string { return r.BaseURL() + "/" + v.path }

func (v version) describe(r *api.Request) versionBody {
	return versionBody{
		ID: v.id, Status: v.status, Updated: v.updated,
		Links:      []link{{"self", v.url(r) + "/"}},
		MediaTypes: []mediaType{{"application/json", "application/vnd.openstack.identity-" + v.path + "+json"}},
	}
}

func (v version) show(r *api.Request) error {
	return message.Send(r, http.StatusOK, struct {
		Version versionBody `json:"version"`
	}{v.describe(r)})
}

func listVersions(r *api.Request) error {
	if r.Sent("X-Auth-User") { // A client of the other sign-in has the wrong URL, and a 300 would not tell it so.
		return api.ErrNoRoute
	}
	var body struct {
		Versions struct {
			Values []versionBody `json:"values"`
		} `json:"versions"`
	}
	body.Versions.Values = []versionBody{version3.describe(r), version2.describe(r)}
	r.Set("Location", version3.url(r)+"/")
	return message.Send(r, http.StatusMultipleChoices, body)
}
