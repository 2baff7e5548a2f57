package target

import (
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/wire"
)

// OwnKey starts every metadata key that the suite gives the account. It is compared without regard
// to case.
const OwnKey = "Pithos-Conformance"

func hasPrefixFold(name, prefix string) bool {
	return len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix)
}

func isMetadata(name string) bool { return hasPrefixFold(name, AccountLevel.MetaPrefix()) }
func isGroup(name string) bool    { return hasPrefixFold(name, GroupPrefix) }

func isTempURLKey(name string) bool {
	key := AccountLevel.MetaPrefix() + "Temp-URL-Key"
	return strings.EqualFold(name, key) || strings.EqualFold(name, key+"-2")
}

// isReserved reports whether a header names metadata or a group that only the suite makes.
func isReserved(name string) bool {
	return hasPrefixFold(strings.ReplaceAll(name, "_", "-"), AccountLevel.MetaPrefix()+OwnKey) || hasPrefixFold(name, GroupPrefix+ownGroup)
}

// isSetBySuite reports whether the suite set a header of the account. A temporary URL key has a
// fixed name, so the suite's key is recognised by its value. An empty key counts too, because a
// server that replaces metadata stores the suite's removal as an empty value.
func isSetBySuite(f wire.Field) bool {
	return isReserved(f.Name) || isTempURLKey(f.Name) && (f.Value == "" || strings.HasPrefix(f.Value, Prefix))
}
