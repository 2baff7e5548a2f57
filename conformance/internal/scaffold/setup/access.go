package setup

import (
	"strings"

	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// ReadableBy sets a container's read ACL.
func ReadableBy(acl string) Option { return Header("X-Container-Read", acl) }

// WritableBy sets a container's write ACL.
func WritableBy(acl string) Option { return Header("X-Container-Write", acl) }

// Denied expects a 401 or a 403, for a check that does not care which of the two it gets.
var Denied = Outcome(spec.Unauthenticated, spec.Forbidden)

// TokenInQuery sends a token as a query parameter instead of a header.
func TokenInQuery(token string) Option { return All(Anonymous(), Query("X-Auth-Token", token)) }

// ConcealsContent expects a reply to contain neither the last 16 bytes of data nor its MD5.
func ConcealsContent(data string) Expectation {
	return Both(Conceals("the object's data", data[len(data)-16:]), Conceals("the object's MD5", model.MD5(data)))
}

// ExpectWithheld expects the body not to contain data. Unlike Reply, it accepts a reply that was
// cut short.
func ExpectWithheld(reply *Response, data string) {
	if strings.Contains(reply.Body, data) {
		Expect(reply).To(Reply(Withholds(data)))
	}
}
