package exchange

import "bytes"

// The choices in this file change only how a reply is written. They are carried out once the handler
// has returned, so that its middleware can still read the reply as usual.

type capitalsKey struct{}

// CapitaliseReply has the names of the reply's headers sent with a capital after each byte that is not
// a letter, and no other.
func (x Exchange) CapitaliseReply() { x.ctx.SetUserValue(capitalsKey{}, true) }

// KeepSpelling undoes CapitaliseReply, for middleware that spells the headers itself.
func (x Exchange) KeepSpelling() { x.ctx.RemoveUserValue(capitalsKey{}) }

// respell carries out CapitaliseReply.
func (x Exchange) respell() {
	if x.ctx.UserValue(capitalsKey{}) == nil {
		return
	}
	for name := range x.ctx.Response.Header.All() {
		startsWord := true
		for i, b := range name {
			isLetter := 'a' <= b|0x20 && b|0x20 <= 'z'
			if isLetter && (b < 'a') != startsWord { // Only a change is written, as fasthttp shares its own names between replies.
				name[i] ^= 0x20
			}
			startsWord = !isLetter
		}
	}
}

type chunksKey struct{}

// SendInChunks has a body that is in memory sent in chunks, without a Content-Length.
func (x Exchange) SendInChunks() { x.ctx.SetUserValue(chunksKey{}, true) }

func (x Exchange) applyStyle() {
	x.respell()
	if x.ctx.UserValue(chunksKey{}) != nil && x.IsHTTP11() && !x.ctx.Response.IsBodyStream() {
		x.ctx.SetBodyStream(bytes.NewReader(bytes.Clone(x.ctx.Response.Body())), chunked)
	}
}
