package setup

import (
	"net/url"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// The headers of sharing, and of copies between accounts.
const (
	SharingHeader            = "X-Object-Sharing"
	SourceAccountHeader      = "X-Source-Account"
	DestinationAccountHeader = "Destination-Account"
)

// PublicHeader publishes an object, and gives its public URL in a reply.
const PublicHeader = "X-Object-Public"

// Published publishes an object.
var Published = Header(PublicHeader, "true")

// SharedAs shares an object, as in "read=alice;write=bob".
func SharedAs(lists string) Option { return Header(SharingHeader, lists) }

// OwnerOf returns the name of the user who owns a resource.
func OwnerOf(r Resource) string {
	name, _ := url.PathUnescape(r.AccountName()) // The name comes from a parsed URL, so it is valid.
	return name
}

// SecondUserName returns the name by which X-Object-Sharing refers to the second user.
func SecondUserName() string { return OwnerOf(scratch.Second().Account) }

// SharedDirectory stores a directory object, whose sharing the names beneath it inherit.
func SharedDirectory(c Container, name, lists string) Object {
	return c.Object(name, "", Header("Content-Type", "application/directory"), SharedAs(lists))
}

// ExpectSharedRead expects a GET by the second user to succeed if allowed is true, and otherwise
// to be forbidden.
func ExpectSharedRead(o Object, allowed bool) {
	GinkgoHelper()
	expected := Outcome(spec.Forbidden)
	if allowed {
		expected = Success()
	}
	Expect(o.Get(scratch.Second().Token())).To(Reply(expected))
}
