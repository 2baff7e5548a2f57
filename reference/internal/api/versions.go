package api

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"time"

	"github.com/valyala/fasthttp"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/store"
)

const sourceVersion = "X-Source-Version"

// versionIn reads an identifier. Text that is none names a version that no object has.
func (c *call) versionIn(text string) store.Version {
	if text == "" || !c.dialect.versions {
		return 0
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && n > 0 {
		return store.Version(n)
	}
	return -1
}

// earliestVersion returns the first that the caller, who may read p, may see of it.
// Sharing stops at a delete, which ended any list that had hidden the object. What
// is open to all is only the present.
func (c *call) earliestVersion(v store.View, p store.Path) (store.Version, error) {
	if rank, err := c.rankIn(v, p.Account); err != nil || rank >= acl.ReadOnly {
		return 0, err
	}
	if settings, err := v.ContainerSettings(p); err != nil || acl.Container(settings.Read.Text).Names(c.caller.names()) {
		return 0, err
	}
	shared, err := c.sharingAllows(v, p, toRead)
	if err != nil {
		return 0, err
	}
	first, current, err := v.Lineage(p)
	if shared {
		return first, err
	}
	return current, err
}

var timestampForm = regexp.MustCompile(`^(\d{1,12})(?:\.(\d+))?$`)

// until returns the time that the request looks back to, or zero.
func (c *call) until() (time.Time, error) {
	if !c.dialect.versions || !c.hasParam("until") {
		return time.Time{}, nil
	}
	match := timestampForm.FindStringSubmatch(c.param("until"))
	switch {
	case match == nil: // which, ignored, would turn a purge into a delete
		return time.Time{}, fmt.Errorf("%w: until is %q, and must be a Unix time", errBadRequest, c.param("until"))
	case !c.caller.isAdmin():
		return time.Time{}, fmt.Errorf("%w: only the owner can use until", store.ErrDenied)
	}
	micros, err := strconv.ParseInt(match[1]+(match[2] + "000000")[:6], 10, 64)
	return time.UnixMicro(micros), err
}

func timestampOf(v store.Version) string { return fmt.Sprintf("%d.%06d", v/1e6, v%1e6) }

func (c *call) describeVersion(o store.Resolved) {
	c.set("X-Object-Hash", o.Merkle)
	c.set("X-Object-UUID", o.UUID.String())
	c.setNumber("X-Object-Version", int64(o.VersionRead))
	c.set("X-Object-Version-Timestamp", httpDate(o.VersionRead.Time()))
	c.setText("X-Object-Modified-By", cmp.Or(o.ModifiedBy, o.At.Account))
}

// announceVersion names the version that a write has made.
func (c *call) announceVersion(o store.Object) {
	if c.dialect.versions {
		c.setNumber("X-Object-Version", int64(o.Version()))
	}
}

func (c *call) listVersion(l listing, o store.Object) {
	l.text("x_object_hash", o.Merkle)
	l.text("x_object_uuid", o.UUID.String())
	l.number("x_object_version", int64(o.Version()))
	l.text("x_object_version_timestamp", timestampOf(o.Version()))
	l.text("x_object_modified_by", cmp.Or(o.ModifiedBy, c.path.Account))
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

func (c *call) listVersions() error {
	f, err := c.extendedFormat("a list of versions")
	if err != nil {
		return err
	}
	list := versionList{Name: c.path.Object}
	err = c.Store.WithView(c.ctx, func(v store.View) error {
		earliest, err := c.earliestVersion(v, c.path)
		if err != nil {
			return err
		}
		versions, err := v.Versions(c.path)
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
		return fmt.Errorf("%w: %q", store.ErrNoObject, c.path.Object)
	}
	body, err := marshal(f, list)
	if err != nil {
		return err
	}
	return c.sendDocument(f, body)
}

// purge answers a DELETE that has until, and reports whether the request is one.
func (c *call) purge() (done bool, _ error) {
	until, err := c.until()
	if err != nil || until.IsZero() {
		return err != nil, err
	}
	if err := c.Store.Purge(c.ctx, c.path, until); err != nil {
		return true, err
	}
	return true, c.finish(fasthttp.StatusNoContent)
}
