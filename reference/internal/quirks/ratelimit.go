package quirks

import (
	"encoding/json"
	"maps"
	"math"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/store"
)

// statusRateLimited is Swift's own status for a client that is too fast.
const statusRateLimited = 498

// maxBuckets bounds the limiter's memory. When that many are in use, every limit starts anew.
const maxBuckets = 10_000

// traffic is a kind of request that has a limit of its own.
type traffic int

const (
	signIns traffic = iota
	accountRequests
	containerWrites
	objectWrites
	containerListings
)

type bucket struct {
	traffic traffic
	path    store.Path
}

// limiter lets each bucket have a second's worth of requests at once, and then its rate.
type limiter struct {
	gap time.Duration

	mu sync.Mutex
	// paidUntil is when a bucket will have its whole second back.
	paidUntil map[bucket]time.Time
}

func newLimiter(rate int) *limiter {
	return &limiter{gap: time.Second / time.Duration(rate), paidUntil: map[bucket]time.Time{}}
}

// admit counts a request and returns 0, or returns how long the request has come too early.
func (l *limiter) admit(b bucket, now time.Time) time.Duration {
	l.mu.Lock()
	defer l.mu.Unlock()
	owed := l.gap
	if until, known := l.paidUntil[b]; known {
		owed += max(until.Sub(now), 0)
	} else if len(l.paidUntil) >= maxBuckets {
		l.makeRoom(now)
	}
	if owed > time.Second {
		return owed - time.Second
	}
	l.paidUntil[b] = now.Add(owed)
	return 0
}

func (l *limiter) makeRoom(now time.Time) {
	maps.DeleteFunc(l.paidUntil, func(_ bucket, until time.Time) bool { return !until.After(now) })
	if len(l.paidUntil) >= maxBuckets {
		clear(l.paidUntil)
	}
}

// limitLikeAGateway limits all requests to an account, and all sign-ins together.
func limitLikeAGateway(r *request, next func()) {
	var early time.Duration
	switch {
	case r.isSignIn() || r.Method() == http.MethodPost && strings.HasSuffix(r.entry, "/tokens"):
		early = r.limiter.admit(bucket{traffic: signIns}, r.now())
	case r.path.Account != "":
		early = r.limiter.admit(bucket{accountRequests, r.resolved(store.Path{Account: r.path.Account})}, r.now())
	}
	if early == 0 {
		next()
		return
	}
	r.SetNumber("Retry-After", int64(math.Ceil(early.Seconds())))
	r.refuse(http.StatusTooManyRequests, "too many requests: wait as long as Retry-After says")
}

// limitLikeSwift limits the requests that make work for the database of an account or a container.
// Swift would first delay such a request, for up to max_sleep_time_seconds. Here that is zero.
func limitLikeSwift(r *request, next func()) {
	b, isLimited := r.swiftBucket()
	if isLimited && r.limiter.admit(b, r.now()) > 0 {
		r.refuse(statusRateLimited, "too many requests: slow down")
		r.wordAsSwift("Slow down")
		r.SetReason("Rate Limited")
		return
	}
	next()
	if r.entry == "info" && r.Method() == http.MethodGet && r.succeeded() {
		r.announceRateLimit()
	}
}

func (r *request) swiftBucket() (_ bucket, isLimited bool) {
	container := r.resolved(store.Path{Account: r.path.Account, Container: r.path.Container})
	switch method := r.Method(); {
	case container.Container == "":
		return bucket{}, false
	case r.level == api.Object:
		return bucket{objectWrites, container}, r.isWrite()
	case method == http.MethodGet:
		return bucket{containerListings, container}, true
	default:
		return bucket{containerWrites, store.Path{Account: container.Account}}, method == http.MethodPut || method == http.MethodDelete
	}
}

// rateLimitInfo is Swift's section of /info. A pair is a container's size and the rate from that size on.
type rateLimitInfo struct {
	Account  int      `json:"account_ratelimit"`
	MaxSleep int      `json:"max_sleep_time_seconds"`
	Writes   [][2]int `json:"container_ratelimits"`
	Listings [][2]int `json:"container_listing_ratelimits"`
}

func (r *request) announceRateLimit() {
	var sections map[string]json.RawMessage
	if json.Unmarshal(r.ReplyBody(), &sections) != nil {
		return
	}
	always := [][2]int{{0, r.Rate}}
	sections["ratelimit"] = api.Info("ratelimit", rateLimitInfo{Account: r.Rate, Writes: always, Listings: always})[0].Fields
	if body, err := json.Marshal(sections); err == nil {
		r.ReplaceReplyBody(body)
	}
}
