package operation

import (
	"net/http"
	"slices"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

// Input is a header or a query parameter of an operation.
type Input struct {
	spec.Parameter
	Op *spec.Operation
}

// framing lists the headers that say where a request ends. They have checks of their own.
var framing = []string{"Content-Length", "Transfer-Encoding", "Expect"}

// Inputs returns the headers and the query parameters of op, but for those of framing.
func Inputs(op *spec.Operation) (inputs []Input) {
	for _, p := range op.Parameters {
		if p.In != spec.InPath && !slices.Contains(framing, p.Name) {
			inputs = append(inputs, Input{p, op})
		}
	}
	return inputs
}

// Features returns the optional features that the input belongs to.
func (in Input) Features() []Feature {
	if in.Feature == "" {
		return nil
	}
	return []Feature{Feature(in.Feature)}
}

// IsBatch reports whether the input turns a request into a batch, which answers 200 and reports
// its failures in the body.
func (in Input) IsBatch() bool {
	return in.Name == "extract-archive" || in.Name == "bulk-delete" || in.Name == "multipart-manifest" && in.Op.Method == http.MethodDelete
}

// NamesObject reports whether the input's value has the form "container/object".
func (in Input) NamesObject() bool {
	return slices.Contains([]string{"Destination", "X-Copy-From", "X-Move-From", "X-Source-Object", "X-Object-Manifest", "X-Symlink-Target"}, in.Name)
}

// ValidValues returns a value of each kind that the input takes. stored is an object that exists.
func (in Input) ValidValues(stored Object) []string {
	switch {
	case in.Name == "Destination":
		return []string{stored.Container.At("copy").Path()}
	case in.Name == "X-Object-Manifest" || in.Name == "X-Symlink-Target":
		return []string{stored.Relative()}
	case in.NamesObject():
		return []string{stored.Path()}
	case strings.HasSuffix(in.Name, "-Account"):
		return []string{stored.AccountName()}
	case strings.HasSuffix(in.Name, "-Location"):
		return []string{stored.Container.Name + "-archive"}
	case in.Name == "version":
		return []string{"1", "list"}
	case in.Name == "Content-Range":
		return []string{"bytes */*"}
	case in.Name == "Range":
		return []string{"bytes=0-1"}
	case in.Name == "Content-Type" && in.Op.Method == http.MethodPost:
		return []string{Octets}
	case len(in.Enum) > 0:
		return in.Enum
	}
	return []string{in.Example}
}

// Sent sends the input once with each of these values, beside whatever makes a server read it.
func (in Input) Sent(stored Object, values ...string) Option {
	sent := HeaderLines(strings.Replace(in.Name, "*", OwnKey, 1), values...)
	if in.In == spec.InQuery {
		sent = All()
		for _, value := range values {
			sent = All(sent, Query(in.Name, value))
		}
	}
	return All(in.companions(stored), sent)
}

// companions returns the other parts of a request without which a server ignores the input.
func (in Input) companions(stored Object) Option {
	copying := All(Data(""), Header("X-Copy-From", stored.Path()))
	updating := All(Data("abc"), Header("Content-Range", "bytes */*"))
	switch in.Op.ID + " " + in.Name {
	case "putObject X-Copy-From", "putObject X-Move-From", "putObject X-Symlink-Target":
		return Data("")
	case "putObject X-Copy-From-Account", "putObject X-Source-Account", "putObject X-Source-Version", "putObject X-Fresh-Metadata",
		"putObject Range", "putObject delimiter", "putObject symlink":
		return copying
	case "putObject X-Symlink-Target-Account":
		return SymlinkTo(stored)
	case "putObject hashmap":
		return All(In(model.JSON), Data(`{"bytes": 0, "hashes": []}`))
	case "putObject multipart-manifest":
		return Data(`[{"path": "` + stored.Path() + `"}]`)
	case "postObject Content-Range", "postObject X-Object-Bytes":
		return updating
	case "postObject X-Source-Object", "postObject X-Source-Account", "postObject X-Source-Version":
		return All(Header("Content-Range", "bytes */*"), SourcedFrom(stored))
	case "postContainer Content-Type", "postContainer format":
		return Data(Digits)
	case "getObject hashmap", "getObject version":
		return In(model.JSON)
	case "getObject If-Range":
		return Header("Range", "bytes=0-1")
	}
	switch {
	case strings.HasPrefix(in.Name, "Access-Control-Request-"):
		return All(Header("Origin", "https://www.example.com"), Header("Access-Control-Request-Method", http.MethodGet))
	case in.Name == "temp_url_sig":
		return All(Anonymous(), Query("temp_url_expires", FutureExpiry))
	case in.Name == "temp_url_expires":
		return All(Anonymous(), Query("temp_url_sig", strings.Repeat("0", 64)))
	case in.Name == "temp_url_prefix":
		return SignedQuery(strings.Repeat("0", 64), FutureExpiry)
	}
	return All()
}

// ForEachWithInputs calls define for each selected operation that has inputs. It leaves out the
// sign-in and optional operations. It also leaves out the account's POST, since a server that
// mishandles one could leave the whole account unreadable.
func ForEachWithInputs(selects func(*spec.Operation) bool, define func(*spec.Operation)) {
	for _, op := range Profile().Operations {
		changesAccount := LevelOf(op) == AccountLevel && op.Method == http.MethodPost
		if selects(op) && op.Feature == "" && LevelOf(op) != TopLevel && !changesAccount && len(Inputs(op)) > 0 {
			define(op)
		}
	}
}
