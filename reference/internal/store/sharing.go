package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Access says who besides the owner can access an object. It carries over to new versions, and
// ends when the object is deleted or moved.
type Access struct {
	Sharing acl.Sharing

	// PublicID, if set, lets anyone who knows it read the object.
	PublicID string
}

// AccessEdit is a change of an object's [Access]. A nil field changes nothing.
type AccessEdit struct {
	Sharing *acl.Sharing
	Public  *bool
}

// These pseudo-grantees index every shared object and every public object. They cannot collide
// with a real grantee, whose name has no comma.
const (
	allShared = ",shared"
	allPublic = ",public"
)

// isDirectory reports whether the objects under o's name inherit its sharing.
func (o Object) isDirectory() bool {
	mediaType, _, _ := strings.Cut(o.ContentType, ";")
	mediaType = strings.ToLower(strings.TrimSpace(mediaType))
	return mediaType == "application/directory" || mediaType == "application/folder"
}

// checkDirectoryChange lets only the owner turn a shared object into a directory, or the
// reverse. A directory's sharing list applies to its children and overrides the list above it,
// so either change could widen a writer's rights.
func checkDirectoryChange(p Path, old, next Object) error {
	if old.Sharing != "" && old.isDirectory() != next.isDirectory() && next.ModifiedBy != p.Account {
		return fmt.Errorf("%w: only the owner can make a shared object a directory, or stop it being one", ErrDenied)
	}
	return nil
}

func (c *change) editAccess(p Path, object Object, edit AccessEdit) (Object, error) {
	next := object
	if edit.Sharing != nil {
		next.Sharing = *edit.Sharing
	}
	if edit.Public != nil && *edit.Public != (object.PublicID != "") {
		next.PublicID = ""
		if *edit.Public {
			next.PublicID = strings.ToLower(rand.Text())
		}
	}
	if next.Access == object.Access {
		return object, nil
	}
	return next, errors.Join(c.reindexAccess(p, object, next), c.txn.Set(objectKey(p), next.encode()))
}

// reindexAccess replaces the sharing and public index entries of old with the entries of next.
func (c *change) reindexAccess(p Path, old, next Object) error {
	if old.Access == (Access{}) && next.Access == (Access{}) {
		return nil
	}
	var value []byte
	if next.isDirectory() {
		value = []byte(inherited)
	}
	return errors.Join(c.reindex(old.sharingKeys(p), next.sharingKeys(p), value), c.reindex(old.publicKeys(p), next.publicKeys(p), objectKey(p)))
}

func (a Access) sharingKeys(p Path) (keys [][]byte) {
	if a.Sharing != "" {
		for _, name := range append(a.Sharing.Grantees(), allShared) {
			keys = append(keys, grantKey(name, p))
		}
	}
	return keys
}

func (a Access) publicKeys(p Path) [][]byte {
	if a.PublicID == "" {
		return nil
	}
	return [][]byte{grantKey(allPublic, p), makeKey(publicKind, a.PublicID)}
}

// inherited is the value of a directory's entries in the index of grantees.
const inherited = "/"

func grantKey(grantee string, p Path) []byte {
	return makeKey(grantKind, grantee, p.Account, p.Container, p.Object)
}

// Grant is the sharing that applies at a path, whether or not an object is there.
type Grant struct {
	Sharing acl.Sharing
	From    string // the object that has the list

	Public bool
}

// Grant returns the sharing list of the object at p. If the object has no list, it returns the
// list of the nearest directory above p that has a list.
func (v View) Grant(p Path) (Grant, error) { return v.records.grant(p) }

// OverridesSharing reports whether the object at p has a sharing list that hides the list of a
// directory above it.
func (v View) OverridesSharing(p Path) (bool, error) {
	object, err := v.records.object(p)
	if exists, err := wasFound(err); !exists || object.Sharing == "" {
		return false, err
	}
	above, err := v.records.inheritedGrant(p)
	return above.Sharing != "", err
}

func (r records) grant(p Path) (Grant, error) {
	if p.Object == "" {
		return Grant{}, nil
	}
	object, err := r.object(p)
	if err != nil && !isNotFound(err) {
		return Grant{}, err
	}
	g := Grant{Sharing: object.Sharing, From: object.Name}
	if g.Sharing == "" {
		g, err = r.inheritedGrant(p)
	}
	g.Public = object.PublicID != ""
	return g, err
}

// inheritedGrant returns the sharing list of the nearest directory above p that has a list.
func (r records) inheritedGrant(p Path) (Grant, error) {
	name := p.Object
	for end := len(name) - 1; end > 0; end-- {
		if name[end-1] != '/' && name[end] != '/' { // "a/" and "a" are both above "a/b"
			continue
		}
		object, err := r.object(p.child(name[:end]))
		if err != nil && !isNotFound(err) {
			return Grant{}, err
		}
		if object.Sharing != "" && object.isDirectory() {
			return Grant{Sharing: object.Sharing, From: object.Name}, nil
		}
	}
	return Grant{}, nil
}

// PublicPath returns the path of the object with the given public ID.
func (v View) PublicPath(id string) (Path, error) {
	key, err := v.records.Get(makeKey(publicKind, id))
	if errors.Is(err, engine.ErrNotFound) {
		return Path{}, ErrNoObject
	} else if err != nil {
		return Path{}, err
	}
	return splitPath(key[1:])
}
