package faults

import (
	"slices"

	"github.com/pithos-api/pithos/spec"
)

// precondition is a test of a profile's description or requirements.
type precondition func(*spec.Profile) bool

// preconditions says under which profiles a fault is planted, by the fault's title. Most faults
// need no entry. These few are correct behaviour, or cannot happen, under some profiles that have
// their requirement.
var preconditions = map[string]precondition{
	"request.missing.header: a type is made up":          needsHeader("putObject", "Content-Type"),
	"account.list.xml-key: keys are not escaped":         requires("account.list.metadata"),
	"container.list.xml-key: keys are not escaped":       requires("container.list.metadata"),
	"object.put.etag.match: quotes are part of the ETag": lacks("object.put.etag.quoted"),
	"object.meta.replace: the encoding stays":            requires("object.meta.clear"),
	"reply.date: the health check has none":              requires("info.get"),
	"object.range.blocks: it stops at a block's edge":    requires("container.layout"),

	"container.get.headers: extended listings lack the list of object metadata keys": requires("container.object-meta"),
	"hashmap.format: text/xml is not XML":                                            lacks("container.list.text-xml"),
	"update.length: a chunked update is not measured against its range":              lacks("update.length.chunked"),

	"acl.private: the second key is shown":                 hasContainerKeys,
	"acl.private: the account's second key is shown":       hasOnlyAccountKeys,
	"tempurl.scope: a container's key reaches the account": hasContainerKeys,

	"request.next: the body of a refused upload is still awaited (ceph/ceph#49642)": requires("object.put.continue"),
	"value.size.segment: an empty last segment is refused (Swift 37f23b072)":        requires("slo.get"),

	"model.sequence: a MOVE over an object leaves its source":       requires("move.data"),
	"model.sequence: an update from an object deletes that object":  requires("update.source"),
	"model.sequence: a recursive COPY moves":                        requires("prefix.transfer"),
	"model.sequence: a copy of a symlink deletes the symlink":       requires("symlink.copy"),
	"model.sequence: a copy of a manifest deletes the manifest":     requires("slo.copy"),
	"model.sequence: a read by a temporary URL clears the metadata": requires("tempurl.keys"),

	"model.sequence: the account's former key still signs":                      requires("tempurl.keys"),
	"model.sequence: a POST of the account's metadata removes its groups":       requires("sharing.member"),
	"model.sequence: a move out of a shared directory takes the sharing along":  requires("sharing.inherit"),
	"model.sequence: a container that is made again has its old quota":          requires("policy.set"),
	"model.sequence: a move over the quota deletes what it would replace":       requires("quota.container"),
	"model.sequence: until is ignored once a copy has replaced an object":       requires("until.objects"),
	"model.sequence: an object's purge is one of its container":                 requires("purge.object"),
	"model.sequence: a manifest without a segment reads as empty":               requires("slo.broken"),
	"model.sequence: a manifest with a changed segment reads as empty":          requires("slo.broken"),
	"model.sequence: a DELETE of a nested manifest takes the inner one":         requires("slo.nested"),
	"model.sequence: a symlink to another account keeps a right that has ended": requires("symlink.account"),
	"model.sequence: an upload over an expired object inherits its expiry":      requires("expiry.gone"),
}

func plantable(profile *spec.Profile, fault Fault) bool {
	holds, gated := preconditions[fault.Title()]
	return requires(fault.Requirement)(profile) && (!gated || holds(profile))
}

// hasGuideFeatures is the precondition of every fault that was written from the Pithos guide.
func hasGuideFeatures(profile *spec.Profile) bool {
	return !slices.ContainsFunc([]string{"hashmaps", "updates", "moves", "meta-queries"}, profile.Lacks)
}

func hasContainerKeys(profile *spec.Profile) bool { return !profile.AccountKeysOnly }

func hasOnlyAccountKeys(profile *spec.Profile) bool { return profile.AccountKeysOnly }

func requires(id string) precondition {
	return func(profile *spec.Profile) bool {
		_, has := profile.Requirement(id)
		return has
	}
}

func lacks(id string) precondition {
	return func(profile *spec.Profile) bool { return !requires(id)(profile) }
}

func needsHeader(operation, name string) precondition {
	return func(profile *spec.Profile) bool {
		return slices.ContainsFunc(profile.Operation(operation).Parameters, func(p spec.Parameter) bool {
			return p.Name == name && p.WhenMissing != ""
		})
	}
}
