package sequence

import (
	"fmt"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// transfer copies or moves an object, and sends one metadata key. result is the model of the
// destination without that key.
func (r *replay) transfer(verb string, s step, via Transfer, result object, options ...Option) {
	sent := r.newMetadata(s)
	result.meta = merged(result.meta, sent)
	if result.meta != nil && !isMust("copy.metadata.kept") && !isMust("transfer.metadata") {
		sent = result.meta // The result is then the same whether or not the source's keys are kept.
	}
	r.note("%s %s to %s", verb, s.at, s.other)
	r.expect(via.Send(r.object(s.at), r.object(s.other), With(sent), All(options...)), Success())
	r.store(s.other, result.withUnknownExpiry())
	if via.Moves {
		r.removeMoved(s.at)
	}
}

// removeMoved removes the source of a move. No source says where its versions are afterwards.
func (r *replay) removeMoved(p place) {
	r.remove(p)
	delete(r.versions, p)
	delete(r.past.listable, p.container)
}

func transferBy(verb string, via Transfer) *kind {
	return &kind{allOf(subjectIs(plain), distinct), func(r *replay, s step) { r.transfer(verb, s, via, r.objects[s.at]) }}
}

var (
	copyObject = transferBy("copy", ByCopy)
	copyFrom   = transferBy("copy with X-Copy-From", ByCopyFrom)
	moveObject = transferBy("move", ByMove)
	moveFrom   = transferBy("move with X-Move-From", ByMoveFrom)
)

var copyOntoItself = &kind{subjectIs(plain), func(r *replay, s step) {
	r.transfer("copy", s.with(s.at), choose(s, CopyTransfers...), r.objects[s.at])
}}

var copyFresh = &kind{allOf(subjectIs(plain), distinct), func(r *replay, s step) {
	o := r.objects[s.at]
	o.meta, o.contentType = Metadata{}, "" // No source says whether the type counts as metadata here.
	r.transfer("copy with fresh metadata", s, choose(s, CopyTransfers...), o, Header("X-Fresh-Metadata", "true"))
}}

var copyRange = &kind{allOf(subjectIs(plain), hasData, distinct), func(r *replay, s step) {
	o := r.objects[s.at]
	span := r.span(s, o.data)
	r.transfer(fmt.Sprintf("copy bytes %d-%d of", span.First, span.Last), s, ByCopyFrom, o.withData(o.data[span.First:span.Last+1]), rangeOf(span))
}}
