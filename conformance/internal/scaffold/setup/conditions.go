package setup

import (
	"net/http"
	"strings"
	"time"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// HTTPDate formats a time for a header.
func HTTPDate(t time.Time) string { return t.UTC().Format(http.TimeFormat) }

// ETagCondition returns a conditional header whose value has the MD5 of Digits or of "other". If
// the server's ETags are Merkle hashes and the profile allows that, they replace the MD5s.
func ETagCondition(header, value string) Option {
	if !Profile().MerkleETags {
		return Header(header, value)
	}
	for _, data := range []string{Digits, "other"} {
		head := scratch.Object(data).Head()
		if !head.HasMerkleETag() {
			break
		}
		md5, merkle := model.MD5(data), head.NeededETag()
		value = strings.NewReplacer(md5, merkle, md5[:len(md5)/2], merkle[:len(merkle)/2]).Replace(value)
	}
	return Header(header, value)
}

// ExpectModifiedSince expects both a HEAD and a conditional GET to show that the resource has
// changed.
func ExpectModifiedSince(subject Resource, since time.Time, options ...Option) {
	Expect(subject.Head()).To(Reply(ModifiedAfter(since), ModifiedLately()))
	Expect(subject.Get(Header("If-Modified-Since", HTTPDate(since)), All(options...))).To(Reply(Success()))
}
