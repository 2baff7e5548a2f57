package sharing

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const groupPrefix = "X-Account-Group-"

// editGroups changes nothing if the request names no group. An empty list removes a group.
func editGroups(r *api.Request, settings *store.AccountSettings) error {
	sent, err := r.Metadata(groupPrefix)
	if err != nil || len(sent) == 0 {
		return err
	}
	for i, group := range sent {
		sent[i].Value, err = normalMembers(r.DecodeText(group.Key), group.Value)
		if err != nil {
			return err
		}
	}
	if !r.Merges() {
		settings.Groups = nil
	}
	settings.Groups = slices.DeleteFunc(settings.Groups.Merged(sent), func(f store.Field) bool { return f.Value == "" })
	return r.CheckMetadata(groupPrefix, settings.Groups)
}

// normalMembers returns a group's members in their stored form. It refuses a group that no sharing list could name.
func normalMembers(group, list string) (string, error) {
	members, err := acl.ParseNames(list)
	if err != nil || len(members) == 0 {
		return "", err
	}
	if names, err := acl.ParseNames(group); err != nil || !slices.Equal(names, []string{group}) || !utf8.ValidString(group) {
		return "", api.BadRequest("%q cannot be the name of a group", group)
	}
	return strings.Join(members, ","), nil
}

func describeGroups(r *api.Request, account *store.Account) {
	if r.Caller.ManagesAccess() {
		r.SetMetadata(groupPrefix, account.Groups)
	}
}
