package api

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"
	"time"

	"github.com/valyala/fasthttp"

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

func (c *call) describeVersion(o store.Found) {
	c.set("X-Object-Hash", o.Merkle)
	c.set("X-Object-UUID", o.UUID.String())
	c.setNumber("X-Object-Version", int64(o.Written))
	c.set("X-Object-Version-Timestamp", httpDate(o.Written.Time()))
	c.setText("X-Object-Modified-By", cmp.Or(o.By, o.At.Account))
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
	l.text("x_object_modified_by", cmp.Or(o.By, c.path.Account))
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
	versions, err := c.Store.Versions(c.ctx, c.path)
	if err != nil {
		return err
	}
	list := versionList{Name: c.path.Object}
	for _, v := range versions {
		list.Versions = append(list.Versions, versionItem{v, timestampOf(v)})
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
