package astakos

import (
	"net/http"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
	"github.com/pithos-api/pithos/reference/internal/identity/internal/message"
)

type catalogsRequest struct {
	IDs   []string `json:"uuids"`
	Names []string `json:"displaynames"`
}

type catalogsReply struct {
	NameByID map[string]string `json:"uuid_catalog"`
	IDByName map[string]string `json:"displayname_catalog"`
}

// userCatalogs translates users' IDs into the names with which they sign in, and back. It leaves
// out those that it does not know.
func userCatalogs(r *api.Request) error {
	if r.Token() == "" {
		return access.ErrNoToken
	}
	caller, err := r.Authority().Identify([]byte(r.Token()))
	if err != nil {
		return err
	}
	request, err := message.Read[catalogsRequest](r)
	if err != nil {
		return err
	}
	known := catalogsReply{map[string]string{}, map[string]string{}}
	add := func(who auth.Identity) {
		known.IDByName[who.Name] = who.PithosID()
		if known.NameByID[who.PithosID()] == "" { // An account's owners share one ID.
			known.NameByID[who.PithosID()] = who.Name
		}
	}
	add(caller) // The caller may be a guest.
	for user := range r.Authority().Users() {
		add(user.Identity)
	}
	return message.Send(r, http.StatusOK, catalogsReply{only(known.NameByID, request.IDs), only(known.IDByName, request.Names)})
}

func only(catalog map[string]string, keys []string) map[string]string {
	found := map[string]string{}
	for _, key := range keys {
		if value, ok := catalog[key]; ok {
			found[key] = value
		}
	}
	return found
}
