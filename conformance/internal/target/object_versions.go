package target

import (
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// The headers of Swift's object versioning.
const (
	VersionsEnabledHeader = "X-Versions-Enabled"
	VersionIDHeader       = "X-Object-Version-Id"
)

// keptVersion is a version or a delete marker that a container keeps.
type keptVersion struct{ name, id string }

// maxVersionPages bounds the listing of a faulty server that never comes to an end.
const maxVersionPages = 1000

// suspendVersions stops a container from keeping new versions, so that a delete adds no marker.
func (c Container) suspendVersions(retry *retrier) {
	c.sendRetrying(retry, http.MethodPost, Unspecified(), Header(VersionsEnabledHeader, "false"))
}

// removeVersions deletes every version and delete marker that the container lists. Until they are
// gone, the container cannot be deleted.
func (c Container) removeVersions(retry *retrier) {
	versions := c.keptVersions(retry)
	c.scratch.inParallel(len(versions), func(i int) {
		c.At(versions[i].name).sendRetrying(retry, http.MethodDelete, Unspecified(), Query("version-id", versions[i].id))
	})
}

// keptVersions lists the container's versions. A server without object versioning lists none.
func (c Container) keptVersions(retry *retrier) (versions []keptVersion) {
	seen, after := map[keptVersion]bool{}, All()
	for range maxVersionPages {
		reply := c.sendRetrying(retry, http.MethodGet, Unspecified(), RawQuery("versions"), In(model.JSON), after)
		if !reply.Succeeded() {
			break
		}
		page, _ := reply.Listing()
		before := len(versions)
		for _, entry := range page.Entries {
			v := keptVersion{entry.Name, entry.Fields["version_id"]}
			if v.id != "" && staysInContainer(v.name) && !seen[v] {
				seen[v], versions = true, append(versions, v)
				after = All(After(v.name), Query("version_marker", v.id))
			}
		}
		if len(versions) == before {
			break
		}
	}
	return versions
}

// staysInContainer reports whether a listed name is safe to delete. A server that resolves ".."
// would delete something outside the container.
func staysInContainer(name string) bool { return name != "" && !strings.Contains("/"+name+"/", "/../") }
