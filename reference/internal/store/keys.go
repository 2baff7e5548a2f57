package store

import (
	"strings"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// The first byte of a catalogue key says what it holds. Names follow, separated
// by NULs, so that the children of an account or a container lie together in
// byte order.
//
// An object's key holds its current version alone, which keeps listings from
// stepping over history.
const (
	accountKind   = 'a' // account
	containerKind = 'c' // account, container
	objectKind    = 'o' // account, container, object
	versionKind   = 'v' // account, container, object, time
	taggedKind    = 'm' // account, container, metadata key, object
	grantKind     = 'g' // grantee, account, container, object
	memberKind    = 'b' // member, group
	publicKind    = 'p' // public ID
	expiryKind    = 'e' // time, account, container, object
	stagedKind    = 'u' // holder, block ID
	lapseKind     = 'x' // time, holder, block ID
	refsKind      = 'r' // block ID
)

// afterAll sorts after any continuation of a name, since UTF-8 never uses it.
const afterAll = "\xff"

func makeKey(kind byte, names ...string) []byte {
	size := len(names)
	for _, name := range names {
		size += len(name)
	}
	key := append(make([]byte, 0, size), kind)
	for i, name := range names {
		if i > 0 {
			key = append(key, 0)
		}
		key = append(key, name...)
	}
	return key
}

func accountKey(p Path) []byte   { return makeKey(accountKind, p.Account) }
func containerKey(p Path) []byte { return makeKey(containerKind, p.Account, p.Container) }
func objectKey(p Path) []byte    { return makeKey(objectKind, p.Account, p.Container, p.Object) }

func taggedKey(p Path, metaKey string) []byte {
	return makeKey(taggedKind, p.Account, p.Container, metaKey, p.Object)
}

func refsKey(id engine.ID) []byte { return append([]byte{refsKind}, id[:]...) }

// splitPath reads the three names of an object from the end of a key.
func splitPath(key []byte) (Path, error) {
	names := strings.Split(string(key), "\x00")
	if len(names) != 3 {
		return Path{}, errDamagedRecord
	}
	return Path{names[0], names[1], names[2]}, nil
}
