package errorpages

import (
	"errors"
	"fmt"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// The texts here are Swift's, word for word, because they are part of its protocol.

// phrases has Swift's phrases for errors of the packages below the API. The first match wins.
var phrases = []struct {
	err   error
	text  string
	plain bool
}{
	{store.ErrPolicyQuota, "Upload exceeds policy quota.", false},
	{store.ErrQuota, "Upload exceeds quota.", false},
	{store.ErrNameEncoding, "Invalid UTF8 or contains NULL", false},
	{store.ErrHasVersions, "Delete all versions before deleting container.", false},
	{store.ErrVersioningAndArchive, "Cannot enable object versioning on a container that is already using the legacy versioned writes feature.", false},
	{store.ErrLinkLoop, fmt.Sprint("Too many levels of symbolic links, maximum allowed is ", store.MaxLinks), true},
	{store.ErrNoTarget, "X-Symlink-Target does not exist", true},
	{exchange.ErrMissingHeader, "Missing Content-Length header.", true},
	{exchange.ErrTransferCoding, "Unsupported Transfer-Coding header value specified in Transfer-Encoding header", true},
}

// PhraseOf returns Swift's phrase for an error of the packages below the API, if it has one.
func PhraseOf(err error) api.Phrase {
	if long, ok := errors.AsType[store.LongNameError](err); ok {
		return api.Phrase{Text: fmt.Sprintf("%s name length of %d longer than %d", api.NormalKey(long.Kind), long.Length, long.Limit), Plain: long.Kind == "object"}
	}
	if stale, ok := errors.AsType[store.StaleLinkError](err); ok && stale.TargetIsLink {
		return api.Phrase{Text: "X-Symlink-Target-Etag headers do not match", Plain: true}
	} else if ok {
		return api.Phrase{Text: fmt.Sprintf("Object Etag '%s' does not match X-Symlink-Target-Etag header '%s'", stale.Found, stale.Wanted), Plain: true}
	}
	for _, row := range phrases {
		if errors.Is(err, row.err) {
			return api.Phrase{Text: row.text, Plain: row.plain}
		}
	}
	return api.Phrase{}
}
