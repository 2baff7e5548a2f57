package expect

import (
	"github.com/pithos-api/pithos/conformance/internal/identity"
	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
	"github.com/pithos-api/pithos/spec"
)

// GrantsAccount expects a sign-in to give a token and this storage URL.
func GrantsAccount(storageURL string) Expectation {
	return withGrant(func(granted string) []reports.Mismatch { return equal("storage URL", storageURL, granted) })
}

// GrantsOtherAccount expects a sign-in to give a token and any storage URL but this one.
func GrantsOtherAccount(storageURL string) Expectation {
	return withGrant(func(granted string) []reports.Mismatch {
		if granted == storageURL {
			return mismatch("storage URL", "that of another account", granted)
		}
		return nil
	})
}

func withGrant(judge func(storageURL string) []reports.Mismatch) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		grant, err := r.Granted()
		if err != nil {
			return mismatch("reply", "a token and a storage URL", err.Error())
		}
		return judge(grant.Storage.String())
	})
}

// RefusesSignIn expects a refusal without a token. The description does not cover an identity
// service, so any 4xx from one will do.
func RefusesSignIn() Expectation {
	return func(r *target.Response) []reports.Mismatch {
		if r.Login != nil && r.Login.Protocol != identity.Headers {
			return Both(Refusal(), Lacks("X-Subject-Token"))(r)
		}
		return Both(Outcome(spec.Unauthenticated), Lacks("X-Auth-Token"))(r)
	}
}

// NamesUser expects a user catalogue to give a name for this id.
func NamesUser(id string) Expectation {
	return withUsers(func(users model.Users) []reports.Mismatch {
		if users.Names[id] == "" {
			return mismatch("the name of "+id, "present", "absent")
		}
		return nil
	})
}

// IdentifiesUser expects a user catalogue to give this id for the name.
func IdentifiesUser(name, id string) Expectation {
	return withUsers(func(users model.Users) []reports.Mismatch { return equal("the id of "+name, id, users.IDs[name]) })
}

func withUsers(judge func(model.Users) []reports.Mismatch) Expectation {
	return onSuccess(func(r *target.Response) []reports.Mismatch {
		users, err := model.ParseUsers(r.Body)
		if err != nil {
			return mismatch("body", "the two catalogues in JSON", err.Error())
		}
		return judge(users)
	})
}
