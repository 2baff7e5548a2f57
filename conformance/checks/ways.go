package checks

import (
	"net/http"

	. "github.com/onsi/ginkgo/v2"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// way is one of the four requests that copy or move an object.
type way struct {
	name   string // of the method, or of the header on a PUT
	header string
	moves  bool
}

var (
	byCopy     = way{name: "COPY", header: "Destination"}
	byMove     = way{name: "MOVE", header: "Destination", moves: true}
	byCopyFrom = way{name: "X-Copy-From", header: "X-Copy-From"}
	byMoveFrom = way{name: "X-Move-From", header: "X-Move-From", moves: true}

	ways     = []way{byCopy, byCopyFrom, byMove, byMoveFrom}
	copyWays = []way{byCopy, byCopyFrom}
)

// ends returns the object that the request goes to, and the one in its header.
func (w way) ends(from, to Object) (subject, other Object) {
	if w.header == w.name {
		return to, from
	}
	return from, to
}

func (w way) send(from, to Object, options ...Option) *Response {
	subject, other := w.ends(from, to)
	method := w.name
	if w.header == w.name {
		method = http.MethodPut
	}
	return subject.Do(method, Header(w.header, other.Path()), All(options...))
}

// across is send between accounts, as Pithos names them.
func (w way) across(from, to Object, options ...Option) *Response {
	_, other := w.ends(from, to)
	header := destinationAccount
	if w.header == w.name {
		header = sourceAccount
	}
	return w.send(from, to, Header(header, other.AccountName()), All(options...))
}

func (w way) needs() Labels {
	if w.moves {
		return Needs(Moves)
	}
	return Needs()
}
