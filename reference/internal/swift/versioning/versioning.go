// Package versioning is Swift's object versioning: X-Versions-Enabled, version-id and listings of
// versions. The store keeps the versions.
package versioning

import (
	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const (
	enabledHeader = "X-Versions-Enabled"
	idHeader      = "X-Object-Version-Id"
	idParam       = "version-id"
)

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		Routes: []api.Route{
			{At: api.Container, Method: "GET", When: api.HasParam("versions"), Needs: access.Read, Handle: listVersions},
			{At: api.Object, Method: "PUT", When: isRestore, Needs: access.Write, Handle: restore},
			{At: api.Object, Method: "DELETE", When: deletesOneVersion, Needs: access.Delete, Handle: deleteVersion},
			{At: api.Object, Method: "GET", When: asksForLink, Needs: access.Read, Handle: showLink},
			{At: api.Object, Method: "HEAD", When: asksForLink, Needs: access.Read, Handle: showLink},
		},
		Check:             check,
		ReadObject:        readObject,
		ReadTransfer:      func(r *api.Request, t *api.Transfer) error { return checkID(r, t.From, access.Read) },
		EditContainer:     editContainer,
		DescribeContainer: describeContainer,
		DescribeObject:    describeObject,
		DescribeWrite:     describeWrite,
		DescribeCopy:      describeCopy,
		DescribeDelete:    describeDelete,
		ListObject:        listObject,
		Info:              api.Info("object_versioning", struct{}{}),
	}
}

func editContainer(r *api.Request, settings *store.ContainerSettings, _ bool) error {
	switch {
	case !r.Sent(enabledHeader):
	case settings.Archive != "":
		return store.ErrVersioningAndArchive
	case settings.Sync.To != "":
		return api.Saying(api.BadRequest("a container that is synced to another cannot have object versioning"),
			"Cannot enable object versioning on a container configured as source of container syncing.")
	case api.IsTrue(r.Header(enabledHeader)):
		settings.Versioning = store.VersioningEnabled
	case settings.Versioning.HasBegun():
		settings.Versioning = store.VersioningSuspended
	default:
		settings.Versioning = store.VersioningDeclined
	}
	return nil
}

func describeContainer(r *api.Request, container *store.ContainerSummary) {
	switch container.Versioning {
	case store.VersioningUnset:
	case store.VersioningEnabled:
		r.SetSwitch(enabledHeader, store.On)
	default:
		r.SetSwitch(enabledHeader, store.Off)
	}
}

// hasBegun reports whether the request's container may hold versions. If that cannot be read, the
// request is about to fail for the same reason.
func hasBegun(r *api.Request) bool {
	settings, err := r.Settings()
	return err == nil && settings.Container.Versioning.HasBegun()
}
