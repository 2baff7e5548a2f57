// Package versions reads and lists the earlier versions of an object, and shows each
// version's identifier, author, UUID and Merkle hash.
package versions

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"strconv"

	"github.com/pithos-api/pithos/reference/internal/access"
	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/listing"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const sourceHeader = "X-Source-Version"

// New returns the extension.
func New() api.Extension {
	return api.Extension{
		Routes: []api.Route{{At: api.Object, Method: "GET", When: api.ParamIs("version", "list"), Needs: access.Read, Handle: listVersions}},
		Prepare: func(r *api.Request) error {
			r.Caller.AsksForVersion = r.HasParam("version") || r.Sent(sourceHeader)
			return nil
		},
		ReadObject: readObject,
		List: func(_ *api.Request, query *store.Query) error {
			query.WithMerkle = true
			return nil
		},
		DescribeObject: describeObject,
		DescribeWrite:  describeWrite,
		ListObject:     listObject,
	}
}

func readObject(r *api.Request, opts *store.ReadOptions, isSource bool) {
	opts.EarliestVersion = r.Caller.EarliestVersion
	if isSource {
		opts.Version = parseVersion(r.Header(sourceHeader))
	} else {
		opts.Version, opts.WithMerkleAndGrant = parseVersion(r.Param("version")), true
	}
}

// parseVersion returns 0, the current version, for empty text. For text that is not
// an identifier, it returns a version that no object has.
func parseVersion(text string) store.Version {
	if text == "" {
		return 0
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && n > 0 {
		return store.Version(n)
	}
	return -1
}

func timestampOf(v store.Version) string { return fmt.Sprintf("%d.%06d", v/1e6, v%1e6) }

func describeObject(r *api.Request, object *store.Resolved) {
	r.Set("X-Object-Hash", object.Merkle)
	r.Set("X-Object-UUID", object.UUID.String())
	r.SetNumber("X-Object-Version", int64(object.VersionRead))
	r.SetTime("X-Object-Version-Timestamp", object.VersionRead.Time())
	r.SetText("X-Object-Modified-By", r.SpellAccount(cmp.Or(object.ModifiedBy, object.At.Account)))
}

func describeWrite(r *api.Request, object *store.Object) {
	if redirected := r.Method() == "POST" && object.IsLink(); !redirected {
		r.SetNumber("X-Object-Version", int64(object.Version()))
	}
}

func listObject(r *api.Request, list *api.Listing, object *store.Object) {
	list.Text("x_object_hash", object.Merkle)
	list.Text("x_object_uuid", object.UUID.String())
	list.Number("x_object_version", int64(object.Version()))
	list.Text("x_object_version_timestamp", timestampOf(object.Version()))
	list.Text("x_object_modified_by", r.SpellAccount(cmp.Or(object.ModifiedBy, r.Path.Account)))
}

type versionList struct {
	XMLName  xml.Name      `json:"-"        xml:"object"`
	Name     string        `json:"-"        xml:"name,attr"`
	Versions []versionItem `json:"versions" xml:"version"`
}

type versionItem struct {
	ID        store.Version `xml:",chardata"`
	Timestamp string        `xml:"timestamp,attr"`
}

func (v versionItem) MarshalJSON() ([]byte, error) {
	return fmt.Appendf(nil, "[%d,%q]", v.ID, v.Timestamp), nil
}

func listVersions(r *api.Request) error {
	format, err := r.StructuredFormat("a list of versions")
	if err != nil {
		return err
	}
	list := versionList{Name: r.Path.Object}
	err = r.Store().WithView(r.Ctx, func(v store.View) error {
		earliest, err := r.Caller.EarliestVersion(v, r.Path)
		if err != nil {
			return err
		}
		versions, err := v.Versions(r.Path)
		list.Versions = nil // The view may have been started again.
		for _, version := range versions {
			if version >= earliest {
				list.Versions = append(list.Versions, versionItem{version, timestampOf(version)})
			}
		}
		return err
	})
	if err != nil {
		return err
	}
	if list.Versions == nil {
		return fmt.Errorf("%w: %q", store.ErrNoObject, r.Path.Object)
	}
	body, err := listing.Marshal(format, list)
	if err != nil {
		return err
	}
	return r.SendDocument(format, body)
}
