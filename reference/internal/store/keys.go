package store

import (
	"strings"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// The first byte of a catalogue key is its kind. Names follow, separated by NULs, so that the
// children of an account or a container are adjacent and in byte order.
//
// An object's key holds only its current version, so listings never have to skip earlier versions.
const (
	accountKind      = 'a' // account
	containerKind    = 'c' // account, container
	objectKind       = 'o' // account, container, object
	versionKind      = 'v' // account, container, object, time
	noncurrentKind   = 'n' // account, container, object, version ID inverted
	setAsideKind     = 'z' // account, container, object
	setAsideEndKind  = 'y' // time, account, container, object
	syncQueueKind    = 'q' // account, container, object
	metaIndexKind    = 'm' // account, container, metadata key, object
	grantKind        = 'g' // grantee, account, container, object
	memberKind       = 'b' // member, group
	publicKind       = 'p' // public ID
	expiryKind       = 'e' // time, account, container, object
	stagedKind       = 'u' // holder, block ID
	stagedExpiryKind = 'x' // time, holder, block ID
	refsKind         = 'r' // block ID
	migratingKind    = 'w' // nothing; it is there only while a migration is unfinished
)

// afterAll sorts after any continuation of a name, since the byte FF never occurs in UTF-8.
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

func metaIndexKey(p Path, metaKey string) []byte {
	return makeKey(metaIndexKind, p.Account, p.Container, metaKey, p.Object)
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
