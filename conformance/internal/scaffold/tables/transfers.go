package tables

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Transfer is one of the four requests that copy or move an object.
type Transfer struct {
	Name   string // Name is the method, or the header of a PUT.
	Header string
	Moves  bool
}

// The transfers, singly and in lists.
var (
	ByCopy     = Transfer{Name: "COPY", Header: "Destination"}
	ByMove     = Transfer{Name: "MOVE", Header: "Destination", Moves: true}
	ByCopyFrom = Transfer{Name: "X-Copy-From", Header: "X-Copy-From"}
	ByMoveFrom = Transfer{Name: "X-Move-From", Header: "X-Move-From", Moves: true}

	Transfers     = []Transfer{ByCopy, ByCopyFrom, ByMove, ByMoveFrom}
	CopyTransfers = []Transfer{ByCopy, ByCopyFrom}
	MoveTransfers = []Transfer{ByMove, ByMoveFrom}
)

// Operands returns the object in the request's URL and the object in its header.
func (via Transfer) Operands(from, to Object) (subject, other Object) {
	if via.Header == via.Name {
		return to, from
	}
	return from, to
}

// Send sends the copy or move.
func (via Transfer) Send(from, to Object, options ...Option) *Response {
	subject, other := via.Operands(from, to)
	method := via.Name
	if via.Header == via.Name {
		method = http.MethodPut
	}
	return subject.Do(method, Header(via.Header, other.Path()), All(options...))
}

// SendAcross is Send between accounts, with the headers that Pithos uses for that.
func (via Transfer) SendAcross(from, to Object, options ...Option) *Response {
	_, other := via.Operands(from, to)
	header := DestinationAccountHeader
	if via.Header == via.Name {
		header = SourceAccountHeader
	}
	return via.Send(from, to, Header(header, other.AccountName()), All(options...))
}

// Needs returns the features that the transfer uses.
func (via Transfer) Needs() Labels {
	if via.Moves {
		return Needs(Moves)
	}
	return Needs()
}

// Describe defines checks under the requirement "copy.<requirement>" or "move.<requirement>".
func (via Transfer) Describe(text, requirement string, checks func()) {
	area := "copy."
	if via.Moves {
		area = "move."
	}
	Describe(text, Requirement(area+requirement), via.Needs(), func() { Context(via.Name, checks) })
}

// ExpectTransferred expects the destination to have the source's data. The source must remain
// after a copy, and be gone after a move.
func (via Transfer) ExpectTransferred(from, to Object) {
	Expect(to.Get()).To(Reply(Reads(from.Data), ETag(model.MD5(from.Data))))
	if via.Moves {
		Expect(from.Get()).To(Reply(Absent()))
	} else {
		Expect(from.Get()).To(Reply(Reads(from.Data)))
	}
}

// RequireMoved moves an object, or blocks the check. The status is not enough: a server without
// moves takes X-Move-From for an empty upload, and succeeds.
func RequireMoved(via Transfer, from, to Object) *Response {
	reply := scratch.Require(via.Send(from, to))
	if from.Head().Succeeded() {
		scratch.Block(reply, via.Name+" left its source in place")
	}
	return reply
}
