// Package until serves the parameter "until". A listing with it shows an account or a
// container as it was at that time, and a DELETE with it purges the versions up to that time.
package until

import (
	"regexp"
	"strconv"
	"time"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		Routes: []api.Route{
			{At: api.Container, Method: "DELETE", When: api.HasParam("until"), Needs: access.Write, Handle: purge},
			{At: api.Object, Method: "DELETE", When: api.HasParam("until"), Needs: access.Delete, Handle: purge},
		},
		List: readQuery,
		DescribeAccount: func(r *api.Request, account *store.Account) {
			r.SetTime("X-Account-Until-Timestamp", account.AsOf)
		},
		DescribeContainer: func(r *api.Request, container *store.ContainerSummary) {
			r.SetTime("X-Container-Until-Timestamp", container.AsOf)
		},
		ListContainer: listContainer,
	}
}

var unixTime = regexp.MustCompile(`^(\d{1,12})(?:\.(\d+))?$`)

// readTime refuses a value that is not a time. Ignoring it would turn a purge into a delete.
func readTime(r *api.Request) (time.Time, error) {
	match := unixTime.FindStringSubmatch(r.Param("until"))
	if match == nil {
		return time.Time{}, api.BadRequest("until is %q, and must be a Unix time", r.Param("until"))
	}
	if err := r.Caller.RequireAdmin(r.Path.Account, "use until"); err != nil {
		return time.Time{}, err
	}
	seconds, fraction := match[1], match[2]+"000000"
	microseconds, err := strconv.ParseInt(seconds+fraction[:6], 10, 64)
	return time.UnixMicro(microseconds), err
}

func readQuery(r *api.Request, query *store.Query) (err error) {
	if r.HasParam("until") {
		query.Until, err = readTime(r)
	}
	return err
}

func purge(r *api.Request) error {
	until, err := readTime(r)
	if err != nil {
		return err
	}
	return r.Deleted(r.Store().Purge(r.Ctx, r.Path, until))
}

func listContainer(_ *api.Request, list *api.Listing, container *store.Container) {
	if !container.AsOf.IsZero() {
		list.Time("x_container_until_timestamp", container.AsOf)
	}
}
