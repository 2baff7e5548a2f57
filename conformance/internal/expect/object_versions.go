package expect

import (
	"fmt"
	"slices"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/reports"
)

// VersionKey names an entry of a listing of Swift's object versions. A subdir has no ID.
type VersionKey struct{ Name, ID string }

func (k VersionKey) String() string { return fmt.Sprintf("%s (%s)", k.Name, k.ID) }

// VersionKeys returns the key of each entry.
func VersionKeys(l model.Listing) (keys []VersionKey) {
	for _, entry := range l.Entries {
		keys = append(keys, VersionKey{entry.Name, entry.Fields["version_id"]})
	}
	return keys
}

func keyTexts(keys []VersionKey) (texts []string) {
	for _, key := range keys {
		texts = append(texts, key.String())
	}
	return texts
}

// ListsVersionKeys expects a listing of exactly these versions, in this order.
func ListsVersionKeys(keys ...VersionKey) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch {
		return sameList("versions", keyTexts(keys), keyTexts(VersionKeys(l)))
	})
}

// KeepsVersions expects a listing of exactly these versions, in any order.
func KeepsVersions(keys ...VersionKey) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch {
		return sameList("sorted versions", slices.Sorted(slices.Values(keyTexts(keys))), slices.Sorted(slices.Values(keyTexts(VersionKeys(l)))))
	})
}

// KeepsVersionLike expects a listing in which some version of this name has these fields.
func KeepsVersionLike(name string, fields model.Fields) Expectation {
	return withListing(func(l model.Listing) []reports.Mismatch {
		if _, found := FindVersion(l, name, fields); found {
			return nil
		}
		return mismatch("versions", fmt.Sprintf("one of %q with %v", name, fields), fmt.Sprint(l.Entries))
	})
}

// FindVersion returns the first version of this name that has these fields.
func FindVersion(l model.Listing, name string, fields model.Fields) (_ VersionKey, found bool) {
	for _, entry := range l.Entries {
		if entry.Name == name && len(fieldMismatches(entry, fields, false)) == 0 {
			return VersionKey{name, entry.Fields["version_id"]}, true
		}
	}
	return VersionKey{}, false
}

// CarriesVersion expects the X-Object-Version-Id of this version.
func CarriesVersion(id string) Expectation { return Carries(target.VersionIDHeader, id) }
