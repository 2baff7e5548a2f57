package store

import (
	"crypto/rand"
	"errors"
	"fmt"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/acl"
	"github.com/pithos-api/pithos/reference/internal/engine"
)

// Access is who besides its owner can reach an object. It outlasts the object's
// versions, and ends when the object is deleted or moved.
type Access struct {
	Sharing acl.Sharing

	// PublicID, if any, names the object to anyone who knows it.
	PublicID string
}

// AccessEdit changes what is not nil.
type AccessEdit struct {
	Sharing *acl.Sharing
	Public  *bool
}

// These stand in the index of grantees for every shared or public object. No
// name has a comma.
const (
	allShared = ",shared"
	allPublic = ",public"
)

// isDirectory reports whether the objects under this one's name inherit its sharing.
func (o Object) isDirectory() bool {
	mediaType, _, _ := strings.Cut(o.ContentType, ";")
	mediaType = strings.ToLower(strings.TrimSpace(mediaType))
	return mediaType == "application/directory" || mediaType == "application/folder"
}

// checkHeir keeps a writer from widening their own rights by a change of type. A
// directory's list reaches its children, and hides from them the list above it.
func checkHeir(p Path, old, next Object) error {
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
		if next.PublicID = ""; *edit.Public {
			next.PublicID = strings.ToLower(rand.Text())
		}
	}
	if next.Access == object.Access {
		return object, nil
	}
	return next, errors.Join(c.regrant(p, object, next), c.txn.Set(objectKey(p), next.encode()))
}

// regrant moves the index entries of old's access to those of next's.
func (c *change) regrant(p Path, old, next Object) error {
	if old.Access == (Access{}) && next.Access == (Access{}) {
		return nil
	}
	var reach []byte
	if next.isDirectory() {
		reach = []byte(inherited)
	}
	return errors.Join(c.reindex(old.sharingKeys(p), next.sharingKeys(p), reach), c.reindex(old.publicKeys(p), next.publicKeys(p), objectKey(p)))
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

// Grant returns the object's own list or, if it has none, that of the nearest
// directory above it that has one.
func (v View) Grant(p Path) (Grant, error) { return v.records.grant(p) }

// OverridesSharing reports whether the object at p has a list of its own, and a
// directory above it has one too, which would apply in its place if it went.
func (v View) OverridesSharing(p Path) (bool, error) {
	object, err := v.records.object(p)
	if exists, err := present(err); !exists || object.Sharing == "" {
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
	if err != nil && !gone(err) {
		return Grant{}, err
	}
	g := Grant{Sharing: object.Sharing, From: object.Name}
	if g.Sharing == "" {
		g, err = r.inheritedGrant(p)
	}
	g.Public = object.PublicID != ""
	return g, err
}

// inheritedGrant returns the list of the nearest directory above p that has one.
func (r records) inheritedGrant(p Path) (Grant, error) {
	name := p.Object
	for end := len(name) - 1; end > 0; end-- {
		if name[end-1] != '/' && name[end] != '/' { // "a/" and "a" are both above "a/b"
			continue
		}
		object, err := r.object(p.child(name[:end]))
		if err != nil && !gone(err) {
			return Grant{}, err
		}
		if object.Sharing != "" && object.isDirectory() {
			return Grant{Sharing: object.Sharing, From: object.Name}, nil
		}
	}
	return Grant{}, nil
}

// Published returns the object that has a public ID.
func (v View) Published(id string) (Path, error) {
	key, err := v.records.Get(makeKey(publicKind, id))
	if errors.Is(err, engine.ErrNotFound) {
		return Path{}, ErrNoObject
	} else if err != nil {
		return Path{}, err
	}
	return splitPath(key[1:])
}
