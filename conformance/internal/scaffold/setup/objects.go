package setup

import (
	"fmt"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// The headers that identify an object's content, and the object itself.
const (
	MerkleHeader = "X-Object-Hash"
	UUIDHeader   = "X-Object-UUID"
)

// ExpectInEveryRead applies one expectation to a HEAD, a GET and a ranged GET.
func ExpectInEveryRead(o Object, as Option, expected Expectation) {
	GinkgoHelper()
	Expect(o.Head(as)).To(Reply(Success(), expected))
	Expect(o.Get(as)).To(Reply(Success(), expected))
	Expect(o.Get(as, Header("Range", "bytes=0-0"))).To(Reply(Success(), expected))
}

// RequireUpdated blocks the check unless an update was applied. The status is not enough: a server
// without updates takes the request for a metadata POST, and succeeds.
func RequireUpdated(reply *Response) *Response {
	reply.Needed("ETag")
	return reply
}

// ClosedRange returns the Content-Range of an update that writes patch at offset.
func ClosedRange(offset int, patch string) string {
	return fmt.Sprintf("bytes %d-%d/*", offset, offset+len(patch)-1)
}

// SourcedFrom makes an update take its data from another object.
func SourcedFrom(source Object) Option { return Header("X-Source-Object", source.Path()) }

// ExpiresIn expects X-Delete-At to be about d after now, which is the server's time.
func ExpiresIn(d time.Duration, now time.Time) Expectation {
	return CarriesTime("X-Delete-At", now.Add(d-ClockSlack), now.Add(d+ClockSlack))
}
