package sequence

import (
	"net/http"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/tables"
	. "github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/spec"
)

const policyTopic TopicName = "policies"

// policy is a Pithos container's policy. Its zero value is the default.
type policy struct {
	dropsVersions bool
	quota         int
}

func (p policy) versioning() string {
	if p.dropsVersions {
		return "none"
	}
	return "auto"
}

func (p policy) view() view {
	return view{policyTopic, Both(Carries(VersioningPolicy, p.versioning()), CarriesNumber(QuotaPolicy, p.quota))}
}

// sendPolicy changes one policy of a container, by a request that keeps the other.
func (r *replay) sendPolicy(s step, sent Option, result policy) {
	method, id := choose(s, http.MethodPost, http.MethodPut), s.at.container
	options := []Option{sent}
	if method == http.MethodPost {
		options = append(options, Merging)
	}
	r.note("give %s the versioning %s and the quota %d by %s", id, result.versioning(), result.quota, method)
	r.expect(r.container(id).Do(method, options...), Success())
	r.setContainer(id, func(c *containerState) { c.policy, c.hadPolicy = result, true })
}

// No source says what a change of the versioning does to the versions so far.
var toggleVersions = &kind{apply: func(r *replay, s step) {
	p := r.containers[s.at.container].policy
	p.dropsVersions = !p.dropsVersions
	r.sendPolicy(s, Header(VersioningPolicy, p.versioning()), p)
	r.forgetVersions(s.at.container)
}}

func (r *replay) setQuota(s step, quota int) {
	p := r.containers[s.at.container].policy
	p.quota = quota
	r.sendPolicy(s, QuotaOf(quota), p)
}

// ampleQuota is more than a sequence stores, even if its earlier versions count.
const ampleQuota = 2_000_000_000

var setAmpleQuota = &kind{apply: func(r *replay, s step) { r.setQuota(s, ampleQuota+len(r.taken)) }}

// holdsLittle holds if a small upload can exceed a quota that the container is within.
func holdsLittle(r *replay, s step) bool {
	_, bytes, bytesKnown := r.usage(s.at.container)
	return bytesKnown && bytes < 100
}

// exceedQuota sets a quota, has a write refused, and lifts the quota. The write is too large
// whether the server counts bytes or kilobytes.
func exceedQuota(write func(r *replay, s step, o object) *Response) func(*replay, step) {
	return func(r *replay, s step) {
		_, used, _ := r.usage(s.at.container)
		r.setQuota(s, used+1)
		r.expect(write(r, s, r.newObject(s.of(Bytes(1024*(used+2))))), Outcome(spec.OverQuota))
		r.setQuota(s, 0)
	}
}

var putOverQuota = &kind{holdsLittle, exceedQuota(func(r *replay, s step, o object) *Response {
	r.note("put %s of %d bytes", s.at, len(o.data))
	return r.object(s.at).Put(o.description(), Data(o.data))
})}

var appendOverQuota = &kind{allOf(subjectIs(plain), holdsLittle), exceedQuota(func(r *replay, s step, o object) *Response {
	r.note("append %d bytes to %s", len(o.data), s.at)
	return r.object(s.at).Post(With(o.meta), atEnd, Data(o.data))
})}

var moveOverQuota = &kind{
	allOf(holdsLittle, func(_ *replay, s step) bool { return s.at.container != s.other.container }),
	exceedQuota(func(r *replay, s step, o object) *Response {
		r.upload("put", s.other, o)
		r.note("move %s to %s", s.other, s.at)
		return choose(s, MoveTransfers...).Send(r.object(s.other), r.object(s.at))
	}),
}
