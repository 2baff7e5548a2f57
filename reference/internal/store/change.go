package store

import (
	"cmp"
	"errors"
	"time"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// change is one write transaction. Its methods keep everything that is derived from objects
// (counters, times, indexes and block references) consistent with the objects.
type change struct {
	records
	refs refs
	txn  engine.Txn

	accountQuota int64
	growth       map[Path]int64
}

// usage is a difference in what an account or a container holds.
type usage struct{ containers, objects, bytes int64 }

// editAccount applies edit and updates the account's modification time. It returns that time,
// which is later than any other in the account, even if the clock has stepped back.
func (c *change) editAccount(p Path, edit func(*Account)) (stamp time.Time, err error) {
	account, err := c.account(p)
	if err != nil {
		return stamp, err
	}
	stamp = c.now().UTC().Truncate(time.Microsecond)
	if !stamp.After(account.Modified) {
		stamp = account.Modified.Add(time.Microsecond)
	}
	edit(&account)
	account.Created, account.Modified = cmp.Or(account.Created, stamp), stamp
	return stamp, c.txn.Set(accountKey(p), account.encode())
}

func (u usage) plus(v usage) usage {
	return usage{u.containers + v.containers, u.objects + v.objects, u.bytes + v.bytes}
}

func (c *change) addUsage(p Path, policy StoragePolicy, by usage) (stamp time.Time, err error) {
	return c.editAccount(p, func(a *Account) {
		a.addToPolicy(policy, by)
		a.Containers += by.containers
		a.Objects += by.objects
		a.Bytes += by.bytes
	})
}

// putContainer writes the container's record, and adds by to the counters of the container and
// its account. It sets Modified, and also Created and Configured if they are zero.
func (c *change) putContainer(p Path, container Container, by usage) (stamp time.Time, err error) {
	stamp, err = c.addUsage(p, container.StoragePolicy, by)
	if err != nil {
		return stamp, err
	}
	c.noteGrowth(p.Parent(), container.Quota, by.bytes)
	c.noteGrowth(Path{Account: p.Account}, c.accountQuota, by.bytes)
	container.Objects += by.objects
	container.Bytes += by.bytes
	container.Modified = stamp
	container.Created, container.Configured = cmp.Or(container.Created, stamp), cmp.Or(container.Configured, stamp)
	return stamp, c.txn.Set(containerKey(p), container.encode())
}

// touch updates the modification time of p's container.
func (c *change) touch(p Path) error {
	container, err := c.container(p)
	if err == nil {
		_, err = c.putContainer(p, container, usage{})
	}
	return err
}

// putObject makes object the current version at p, and returns it as stored.
func (c *change) putObject(p Path, object Object) (Object, error) {
	container, err := c.container(p)
	if err != nil {
		return Object{}, err
	}
	return c.putObjectIn(container, p, object)
}

func (c *change) putObjectIn(container Container, p Path, object Object) (Object, error) {
	by := usage{bytes: object.Size}
	old, found, err := c.findStored(p)
	if err != nil {
		return Object{}, err
	} else if !found {
		by.objects = 1
	}
	staysAsNoncurrent := old.VersionID != 0 && old.VersionID != object.VersionID
	if !staysAsNoncurrent {
		by.bytes -= old.Size
	}

	object.Name, object.Access, object.Superseded = p.Object, Access{}, time.Time{}
	object.Modified, err = c.putContainer(p, container, by)
	if err != nil {
		return Object{}, err
	}
	if by.objects == 0 && !c.expired(old) {
		object.UUID, object.Access = cmp.Or(object.UUID, old.UUID), old.Access
		if err := cmp.Or(checkDirectoryChange(p, old, object), c.keepVersion(container, p, old, object.Modified)); err != nil {
			return Object{}, err
		}
	}
	if object.UUID == (UUID{}) || object.UUID == newUUID {
		object.UUID = uuidOf(p, object.Version())
	}
	if staysAsNoncurrent {
		err = c.putNoncurrent(p, old)
	}
	return object, errors.Join(err, c.updateReferences(p, old, object), c.txn.Set(objectKey(p), object.encode()),
		c.forgetExpired(container, p), c.queueSync(container, p, object.Modified))
}

// backdate gives the object just written at p an earlier time. It does nothing in a container that
// keeps Pithos's versions, since those are found by their times.
func (c *change) backdate(container Container, p Path, object Object, to time.Time) (Object, error) {
	if container.KeepsVersions {
		return object, nil
	}
	object.Modified = to
	return object, c.txn.Set(objectKey(p), object.encode())
}

// deleteObject removes the object at p, even one that has expired.
func (c *change) deleteObject(p Path) error { return c.unlink(p, true) }

// unlink removes the object at p. With keepVersion it stays as an earlier version, of Pithos's kind
// if the container keeps those, and of Swift's if it has a version ID.
func (c *change) unlink(p Path, keepVersion bool) error {
	old, err := c.stored(p)
	if err != nil {
		return err
	}
	container, err := c.container(p)
	if err != nil {
		return err
	}
	by := usage{objects: -1, bytes: -old.Size}
	if keepVersion && old.VersionID != 0 {
		by.bytes = 0
		if err := c.putNoncurrent(p, old); err != nil {
			return err
		}
	}
	stamp, err := c.putContainer(p, container, by)
	if err == nil && keepVersion && !c.expired(old) {
		err = c.keepVersion(container, p, old, stamp)
	}
	return errors.Join(err, c.updateReferences(p, old, Object{}), c.txn.Delete(objectKey(p)), c.queueSync(container, p, stamp))
}

// updateReferences moves the index entries and the block reference from old to next.
func (c *change) updateReferences(p Path, old, next Object) error {
	if err := cmp.Or(c.reindex(old.indexKeys(p), next.indexKeys(p), nil), c.reindexAccess(p, old, next)); err != nil {
		return err
	}
	if err := c.refs.retain(next.root, p.Account); err != nil {
		return err
	}
	return c.refs.release(old.root, p.Account)
}

// indexKeys returns the object's keys in the metadata index and the expiry index.
func (d Description) indexKeys(p Path) (keys [][]byte) {
	for _, f := range d.Meta {
		keys = append(keys, metaIndexKey(p, f.Key))
	}
	if d.Expires != 0 {
		keys = append(keys, expiryKey(d.Expires, p))
	}
	return keys
}

// reindex deletes the keys in old, and then sets the keys in next to value.
func (c *change) reindex(old, next [][]byte, value []byte) (err error) {
	for i := 0; err == nil && i < len(old); i++ {
		err = c.txn.Delete(old[i])
	}
	for i := 0; err == nil && i < len(next); i++ {
		err = c.txn.Set(next[i], value)
	}
	return err
}
