package quirks

import (
	"crypto/md5" //nolint:gosec // The API's ETag is an MD5.
	"encoding/hex"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/exchange"
)

// maxJoinedSize bounds a dynamic large object that is joined from a lagging listing.
const maxJoinedSize = 16 << 20

// joinLaggingSegments answers a read of a dynamic large object with the segments that a lagging
// listing names, and so without the latest ones. The reply stays as it is if one of those segments
// has changed since, or if they are too large.
func (r *request) joinLaggingSegments() {
	header := r.ReplyFields()
	manifest, err := url.PathUnescape(header.Get("X-Object-Manifest"))
	// A symlink may lead to a manifest whose segments are in another account.
	if err != nil || manifest == "" || !r.succeeded() || !r.hasOnlyParams() || r.wantsSeveralRanges() || header.Get("Content-Location") != "" {
		return
	}
	segments := api.PathIn(r.path.Account, manifest)
	prefix := segments.Object
	segments.Object = ""
	old, lags := r.askReplica(segments) // The API has read the manifest, so the caller may list its segments.
	entries, err := parseEntries(old.Body)
	if !lags || err != nil {
		return
	}

	var data []byte
	etags := md5.New() //nolint:gosec // The API's ETag is an MD5.
	for _, e := range (page{prefix: prefix, limit: len(entries)}).choose(entries) {
		segments.Object = e.Name
		segment := r.observer.asCaller(r, urlOf(r.dialect, segments)+"?"+ownDataQuery, int64(maxJoinedSize-len(data)))
		if !isPlainObject(segment) || strings.Trim(segment.Header.Get("ETag"), `"`) != e.Hash {
			return
		}
		data = append(data, segment.Body...)
		etags.Write([]byte(e.Hash))
	}
	header = slices.DeleteFunc(header, func(f exchange.Field) bool { return strings.EqualFold(f.Name, "ETag") })
	header = append(header, exchange.Field{Name: "ETag", Value: `"` + hex.EncodeToString(etags.Sum(nil)) + `"`})
	r.sendObject(exchange.Reply{Status: http.StatusOK, Header: header, Body: data})
}
