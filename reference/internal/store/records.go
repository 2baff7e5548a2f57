package store

import (
	"errors"
	"fmt"
	"time"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Account is the state of an account. Any change within the account updates Modified.
type Account struct {
	Containers, Objects, Bytes int64
	Created, Modified          time.Time
	AsOf                       time.Time // for a query about the past, the last change up to that time
	AccountSettings

	// otherPolicies has the part of the counters that is not in the default storage policy.
	otherPolicies []policyUsage
}

// Switch is a setting that can be on, off, or never set.
type Switch int64

// The positions of a switch.
const (
	Unset Switch = iota
	Off
	On
)

// AccountSettings are the parts of an account that users can set.
type AccountSettings struct {
	Meta Metadata
	ACL  string

	// Groups gives each group's members, separated by commas.
	Groups Metadata

	Quotas      []AccountQuota
	QuotedETags Switch
}

// Container is the state of a container. Any change within the container updates Modified, but
// only a write of the container itself updates Configured.
type Container struct {
	Name           string
	Objects, Bytes int64

	Created, Configured, Modified time.Time
	AsOf                          time.Time // as in [Account]
	ContainerSettings

	// lastExpiry is the latest expiry among the expired objects that were set aside.
	lastExpiry int64
}

// ContainerSettings are the parts of a container that users can set.
type ContainerSettings struct {
	Meta        Metadata
	Read, Write ACL
	Archiving
	Policy

	// StoragePolicy is set when the container is made, and must not change afterwards.
	StoragePolicy StoragePolicy
	Versioning    Versioning
	Sync          Sync
	QuotedETags   Switch
}

// Policy is Pithos's settings of a container.
type Policy struct {
	// KeepsVersions is Pithos's versioning: every change of an object keeps the previous version.
	KeepsVersions bool

	// Quota limits the bytes of the current versions. Zero means no limit.
	Quota int64
}

// ACL says who besides the owner has a right. The store keeps it, but does not interpret it.
type ACL struct {
	Text   string
	Public bool // anyone has the right, whatever Text says
}

// Object is one version of an object, without its data.
type Object struct {
	Name     string
	Size     int64
	Modified time.Time

	// ETag is the MD5 of the data, in hex, unless Patched is set. An update or a large hashmap
	// upload sets Patched when it gives the object an ETag that is cheaper to compute.
	ETag    string
	Patched bool

	Description
	Link   Link
	Static Static

	// UUID stays with the object through changes and moves. ModifiedBy is who wrote this version.
	UUID       UUID
	ModifiedBy string

	// Merkle is the Merkle hash of the hashmap, in hex. It may be empty unless the read asked for it.
	Merkle string

	// Access is set only on the current version. Superseded is set only on earlier versions, and
	// is when the version was replaced or deleted.
	Access
	Superseded time.Time

	// VersionID is zero unless the object was written, or replaced, under Swift's [Versioning].
	VersionID VersionID

	// isMarker tells a delete marker among those versions from an object that a user gave the same type.
	isMarker bool

	root engine.ID // of the hashmap; zero when there is no data

	md5    string // of Patched data, once it has been needed
	origin string // the container that archived this version
}

// Description is the part of an object that can change without a write of its data.
type Description struct {
	ContentType string
	Attributes

	// Headers are other headers to return with the data.
	Headers Metadata

	// Expires is the Unix time at which the object expires, or 0.
	Expires int64
}

func (a Account) encode() []byte {
	e := encoder{}.number(a.Containers).number(a.Objects).number(a.Bytes).time(a.Modified).metadata(a.Meta).
		time(a.Created).text(a.ACL).metadata(a.Groups).number(int64(a.QuotedETags)).number(int64(len(a.Quotas)))
	for _, q := range a.Quotas {
		e = e.number(int64(q.Policy)).flag(q.OfObjects).number(q.Limit)
	}
	e = e.number(int64(len(a.otherPolicies)))
	for _, u := range a.otherPolicies {
		e = e.number(int64(u.policy)).number(u.containers).number(u.objects).number(u.bytes)
	}
	return e
}

func decodeAccount(record []byte) (Account, error) {
	d := decoder{rest: string(record)}
	a := Account{Containers: d.number(), Objects: d.number(), Bytes: d.number(), Modified: d.time()}
	a.Meta, a.Created, a.ACL, a.Groups = d.metadata(), d.timeOr(a.Modified), d.text(), d.metadata()
	a.QuotedETags = Switch(d.number())
	for range d.count() {
		a.Quotas = append(a.Quotas, AccountQuota{StoragePolicy(d.number()), d.flag(), d.number()})
	}
	for range d.count() {
		a.otherPolicies = append(a.otherPolicies, policyUsage{StoragePolicy(d.number()), usage{d.number(), d.number(), d.number()}})
	}
	return a, d.err
}

func (c Container) encode() []byte {
	return encoder{}.number(c.Objects).number(c.Bytes).time(c.Modified).metadata(c.Meta).time(c.Created).time(c.Configured).
		text(c.Read.Text).flag(c.Read.Public).text(c.Write.Text).flag(c.Write.Public).text(c.Archive).flag(c.History).
		flag(c.KeepsVersions).number(c.Quota).number(int64(c.StoragePolicy)).number(int64(c.Versioning)).number(int64(c.QuotedETags)).
		text(c.Sync.To).text(c.Sync.Target.Account).text(c.Sync.Target.Container).text(c.Sync.Key).number(c.lastExpiry)
}

func decodeContainer(name string, record []byte) (Container, error) {
	d := decoder{rest: string(record)}
	c := Container{Name: name, Objects: d.number(), Bytes: d.number(), Modified: d.time()}
	c.Meta, c.Created, c.Configured = d.metadata(), d.timeOr(c.Modified), d.timeOr(c.Modified)
	c.Read, c.Write, c.Archiving = ACL{d.text(), d.flag()}, ACL{d.text(), d.flag()}, Archiving{d.text(), d.flag()}
	c.Policy = Policy{d.flag(), d.number()}
	c.StoragePolicy, c.Versioning, c.QuotedETags = StoragePolicy(d.number()), Versioning(d.number()), Switch(d.number())
	c.Sync, c.lastExpiry = Sync{d.text(), Path{Account: d.text(), Container: d.text()}, d.text()}, d.number()
	return c, d.err
}

func (o Object) encode() []byte {
	e := make(encoder, 0, 192).number(o.Size).time(o.Modified).text(o.ETag).flag(o.Patched).text(o.ContentType).
		text(o.Encoding).text(o.Disposition).text(o.Manifest).metadata(o.Meta).text(string(o.root[:])).
		metadata(o.Headers).number(o.Expires).text(o.md5).text(o.origin).text(o.Static.ETag).number(o.Static.Size).
		text(o.Link.Account).text(o.Link.Container).text(o.Link.Object).text(o.Link.ETag).number(o.Link.Size).text(o.Link.StaticETag).
		text(string(o.UUID[:])).text(o.ModifiedBy).text(o.Merkle).text(string(o.Sharing)).text(o.PublicID)
	switch {
	case o.VersionID != 0: // A zero Superseded must be written too, or the ID would be read in its place.
		return e.time(o.Superseded).number(int64(o.VersionID)).flag(o.isMarker)
	case !o.Superseded.IsZero():
		return e.time(o.Superseded)
	}
	return e
}

func decodeObject(p Path, record []byte) (Object, error) {
	d := decoder{rest: string(record)}
	o := Object{Name: p.Object, Size: d.number(), Modified: d.time(), ETag: d.text(), Patched: d.flag()}
	o.ContentType, o.Attributes = d.text(), Attributes{Encoding: d.text(), Disposition: d.text(), Manifest: d.text(), Meta: d.metadata()}
	copy(o.root[:], d.text())
	o.Headers, o.Expires, o.md5, o.origin = d.metadata(), d.number(), d.text(), d.text()
	o.Static = Static{ETag: d.text(), Size: d.number()}
	o.Link = Link{Path: Path{d.text(), d.text(), d.text()}, ETag: d.text(), Size: d.number(), StaticETag: d.text()}
	if copy(o.UUID[:], d.text()) == 0 {
		o.UUID = uuidOf(p, 0)
	}
	o.ModifiedBy, o.Merkle, o.Access, o.Superseded = d.text(), d.text(), Access{acl.Sharing(d.text()), d.text()}, d.timeOr(time.Time{})
	o.VersionID, o.isMarker = VersionID(d.number()), d.flag()
	return o, d.err
}

// records reads accounts, containers and objects from the catalogue.
type records struct {
	engine.Reader
	now   func() time.Time
	grace int64 // of expired objects, in seconds
}

// account returns the zero Account for one that has never been written.
func (r records) account(p Path) (Account, error) {
	record, err := r.Get(accountKey(p))
	if errors.Is(err, engine.ErrNotFound) {
		return Account{}, nil
	} else if err != nil {
		return Account{}, err
	}
	return decodeAccount(record)
}

func (r records) container(p Path) (Container, error) {
	record, err := r.Get(containerKey(p))
	if errors.Is(err, engine.ErrNotFound) {
		return Container{}, fmt.Errorf("%w: %q", ErrNoContainer, p.Container)
	} else if err != nil {
		return Container{}, err
	}
	return decodeContainer(p.Container, record)
}

// object returns the current version at p, or ErrNoObject if it has expired.
func (r records) object(p Path) (Object, error) {
	object, err := r.stored(p)
	if r.expired(object) {
		return Object{}, fmt.Errorf("%w: %q", ErrNoObject, p.Object)
	}
	return object, err
}

// stored returns the current version at p, even if it has expired.
func (r records) stored(p Path) (Object, error) {
	object, found, err := r.findStored(p)
	if found || err != nil {
		return object, err
	}
	if _, err := r.container(p); err != nil {
		return Object{}, err
	}
	return Object{}, fmt.Errorf("%w: %q", ErrNoObject, p.Object)
}

// findStored is stored for a caller who need not know why the object is missing.
func (r records) findStored(p Path) (_ Object, found bool, _ error) {
	record, err := r.Get(objectKey(p))
	if errors.Is(err, engine.ErrNotFound) {
		return Object{}, false, nil
	} else if err != nil {
		return Object{}, false, err
	}
	object, err := decodeObject(p, record)
	return object, true, err
}
