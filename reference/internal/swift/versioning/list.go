package versioning

import (
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const markerParam = "version_marker"

// listObject shows a current version in an ordinary listing as the symlink that Swift has.
func listObject(r *api.Request, list *api.Listing, object *store.Object) {
	if object.VersionID == 0 || list.Format != listing.JSON || r.HasParam("versions") {
		return
	}
	object.Link = store.Link{} // A version that is a symlink itself shows its target only in a listing of versions.
	list.Text("symlink_path", withID(r.URLPathOf(store.Path{Account: r.Path.Account, Container: r.Path.Container, Object: object.Name}), object.VersionID))
	list.Flag("version_symlink", true)
}

func listVersions(r *api.Request) error {
	format, query, err := r.ReadListingRequest()
	if err == nil {
		_, err = r.Store().ContainerSettings(r.Ctx, r.Path)
	}
	if err != nil {
		return err
	}
	if format != listing.JSON && (r.Param("format") != "" || !acceptsJSON(r.Header("Accept"))) {
		return fmt.Errorf("%w: a listing of versions is JSON", api.ErrNotAcceptable)
	}
	after, err := readVersionMarker(r)
	if err != nil {
		return err
	}
	if strings.ContainsAny(query.Delimiter, "0123456789.\x00") { // Swift would find these in the IDs.
		return api.Saying(api.BadRequest("the delimiter of a listing of versions cannot have a digit or a dot"), "invalid delimiter param")
	}
	container, entries, err := r.Store().ObjectVersions(r.Ctx, r.Path, query, after)
	if err != nil {
		return err
	}
	r.DescribeContainer(&container)
	r.Unset("Vary")

	list := r.NewListing(listing.JSON, query, listing.Options{Entries: len(entries)})
	for i := range entries {
		entry := &entries[i]
		r.ListObject(list, &entry.Entry, func() {
			list.Text("version_id", entry.VersionID.String())
			list.Flag("is_latest", entry.Latest)
		})
	}
	return r.SendListing(list)
}

func acceptsJSON(accept string) bool {
	isJSON := func(f listing.Format) bool { return f == listing.JSON || f == "application/*" || f == "*/*" }
	return accept == "" || listing.BestAccepted(accept, isJSON) != ""
}

func readVersionMarker(r *api.Request) (store.VersionID, error) {
	after := parseID(r.Param(markerParam))
	switch {
	case !r.HasParam(markerParam):
	case !r.HasParam("marker"):
		return 0, api.Saying(api.BadRequest("%s needs marker, to name its object", markerParam), "%s param requires marker", markerParam)
	case after == 0:
		return 0, api.Saying(api.BadRequest("%s must be a version's ID", markerParam), "invalid %s param", markerParam)
	}
	return after, nil
}
