package quirks

import (
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/byterange"
	"github.com/pithos-api/pithos/reference/internal/exchange"
	"github.com/pithos-api/pithos/reference/internal/precondition"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// maxStaleSize is the size of the largest object of which a stale copy is kept.
const maxStaleSize = 8 << 20

// ownDataQuery reads an object itself, and not the objects to which it refers.
const ownDataQuery = "symlink=get&multipart-manifest=get"

// admitted are the statuses with which the API answers a caller who may read an object's path.
var admitted = []int{
	http.StatusOK, http.StatusPartialContent, http.StatusNotModified, http.StatusNotFound,
	http.StatusPreconditionFailed, http.StatusRequestedRangeNotSatisfiable,
}

// readStale has a replica of an object miss each write, and answers plain reads from that replica.
// A new object is found at once, because Swift goes on to the next replica after a 404.
func readStale(r *request, next func()) {
	switch {
	case r.path.Object == "":
		next()
	case r.isWrite() && r.written().Object != "":
		r.writeBehindReplicas([]store.Path{r.written()}, r.snapshotOfObject, next)
	case r.isRead() && !api.IsTrue(r.Header("X-Newest")) && r.hasOnlyParams() && !r.wantsSeveralRanges():
		next()
		r.showStaleObject()
	default:
		next()
	}
}

// snapshotOfObject keeps no symlink and no manifest, because a reader may have no right to what they lead to.
func (r *request) snapshotOfObject(p store.Path) snapshot {
	reply := r.observer.asOwner(http.MethodGet, r.dialect, p, ownDataQuery, maxStaleSize)
	if !isPlainObject(reply) {
		return snapshot{}
	}
	return snapshot{Reply: reply}
}

func isPlainObject(reply exchange.Reply) bool {
	refers := reply.Header.Get("X-Symlink-Target") + reply.Header.Get("X-Object-Manifest") + reply.Header.Get("X-Static-Large-Object")
	return reply.Status == http.StatusOK && !reply.Incomplete && refers == ""
}

func (r *request) showStaleObject() {
	// A web site answers a visitor's request for a folder with another object, or with a listing.
	_, hasToken := r.caller()
	visitsFolder := strings.HasSuffix(r.path.Object, "/") && (!hasToken || r.Sent("X-Web-Mode"))
	if !slices.Contains(admitted, r.Status()) || visitsFolder {
		return
	}
	old, lags := r.askReplica(r.path)
	expiry, err := strconv.ParseInt(old.Header.Get("X-Delete-At"), 10, 64)
	hasExpired := err == nil && expiry <= r.now().Unix()
	if lags && !hasExpired {
		r.sendObject(old.Reply)
	}
}

func (r *request) wantsSeveralRanges() bool { return strings.Contains(r.Header("Range"), ",") }

// belongsToExchange reports whether a header is about this request, and not about the object.
func belongsToExchange(name string) bool {
	return strings.HasPrefix(name, "Access-Control-") ||
		slices.Contains([]string{"Date", "Server", "Connection", "Vary", "X-Trans-Id", "X-Openstack-Request-Id"}, name)
}

// sendObject replaces the API's reply with one about the given object, under the request's conditions and range.
func (r *request) sendObject(object exchange.Reply) {
	for _, name := range r.ReplyHeaderNames() {
		if !belongsToExchange(name) {
			r.Unset(name)
		}
	}
	for _, f := range object.Header {
		if !belongsToExchange(f.Name) && f.Name != "Content-Length" && f.Name != "Content-Range" {
			r.Add(f.Name, f.Value)
		}
	}
	status, body := r.chooseBytes(object)
	r.SetStatus(status)
	if status >= http.StatusBadRequest {
		r.Unset("Content-Encoding")
		r.Set("Content-Type", "text/plain; charset=utf-8")
		body = []byte(exchange.StatusLine(status) + "\n")
	}
	r.ReplaceReplyBody(body)
	if r.Method() == http.MethodHead && status == http.StatusOK {
		r.ReplaceReplyBody(nil)
		r.SetLengthWithoutBody(int64(len(body)))
	}
}

// chooseBytes returns the status and the data that answer the request, and sets Content-Range.
func (r *request) chooseBytes(object exchange.Reply) (status int, _ []byte) {
	etag, size := strings.Trim(object.Header.Get("ETag"), `"`), int64(len(object.Body))
	modified, _ := http.ParseTime(object.Header.Get("Last-Modified")) // The API wrote it.
	conditions := precondition.Headers{
		IfMatch: r.Header("If-Match"), IfNoneMatch: r.Header("If-None-Match"),
		IfModifiedSince: r.Header("If-Modified-Since"), IfUnmodifiedSince: r.Header("If-Unmodified-Since"),
	}
	switch notModified, err := conditions.CheckRead(etag, modified, r.rules.Conditions.Order); {
	case err != nil:
		return http.StatusPreconditionFailed, nil
	case notModified:
		return http.StatusNotModified, nil
	case r.Method() == http.MethodHead:
		return http.StatusOK, object.Body
	case !r.rules.Ranges.IgnoreIfRange && !precondition.RangeApplies(r.Header("If-Range"), etag, modified):
		return http.StatusOK, object.Body
	}
	switch ranges, err := byterange.Parse(strings.ReplaceAll(r.Header("Range"), " ", ""), size); {
	case err != nil:
		r.Set("Content-Range", "bytes */"+strconv.FormatInt(size, 10))
		return http.StatusRequestedRangeNotSatisfiable, nil
	case len(ranges) == 1:
		r.Set("Content-Range", ranges[0].ContentRange(size))
		return http.StatusPartialContent, object.Body[ranges[0].Offset:][:ranges[0].Length]
	}
	return http.StatusOK, object.Body
}
