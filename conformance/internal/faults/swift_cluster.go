package faults

import (
	"net/http"
	"strings"
)

// Storage policies, container sync, name_check and the cross-domain policy.

const (
	storagePolicy = "X-Storage-Policy"
	syncTo        = "X-Container-Sync-To"
	syncKey       = "X-Container-Sync-Key"
)

// policyOf returns the name of a container's storage policy.
func policyOf(c *Call, container string) string {
	return headAt(c, location{container: container}).Header.Get(storagePolicy)
}

func betweenPolicies(c *Call) bool {
	from, to, ok := c.transferEnds()
	return ok && policyOf(c, from.container) != policyOf(c, to.container)
}

// inSyncDestination is true in a container that has a key and is synced to no other.
var inSyncDestination = both(containerHas(syncKey), not(containerHas(syncTo)))

// keepsFirstSynced puts back what the checks first sync, whenever a read of it has this status.
func keepsFirstSynced(status int) Behaviour {
	return when(inSyncDestination, afterStatus(status, func(c *Call) {
		if !strings.HasPrefix(c.Object, "later-") {
			c.Send(http.MethodPut, c.Container, c.Object, "0123456789", "X-Object-Meta-Colour: blue")
			c.Forward()
		}
	}))
}

// sharesKeyWithDestination gives the destination of a new source that source's key.
func sharesKeyWithDestination(c *Call) {
	to := c.Header.Get(syncTo)
	c.Send(http.MethodPost, to[strings.LastIndex(to, "/")+1:], "", "", syncKey+": "+c.Header.Get(syncKey))
}

// storesAsPlain stores what the server refuses for its name under a harmless one.
var storesAsPlain = afterStatus(400, before(func(c *Call) { c.Object = "plain" }))

var clusterFaults = []Fault{
	{"storagepolicy.create", "every container has the default", "putContainer", ignores(storagePolicy)},
	{"storagepolicy.create", "a name in capitals is unknown", "putContainer", when(headerMatches(storagePolicy, `^[^a-z]+$`), answers(400))},
	{"storagepolicy.conflict", "the other policy is passed over", "putContainer", afterStatus(409, ignores(storagePolicy))},
	{"storagepolicy.conflict", "409, but the metadata lands", "putContainer", appliesDespite(409, func(c *Call) { c.Header = c.Header.Without(storagePolicy) })},
	{"storagepolicy.kept", "a PUT that names none means the default", "putContainer", when(not(hasHeader(storagePolicy)), changesStatus(202, 409))},
	{"storagepolicy.unknown", "it is the default", "putContainer", afterStatus(400, ignores(storagePolicy))},
	{"storagepolicy.afresh", "the old policy outlives its container", "putContainer", before(func(c *Call) {
		if first, seen := c.Recall(c.Key()); seen {
			c.Header = c.Header.With(storagePolicy, first)
		}
		c.Remember(c.Key(), c.Header.Get(storagePolicy))
	})},
	{"storagepolicy.counters", "there are none", "headAccount", drops("X-Account-Storage-Policy-*")},
	{"storagepolicy.counters", "they are too high", "listContainers", editsReplyHeader("X-Account-Storage-Policy-*", plus(1))},
	{"storagepolicy.listing", "it is the policy's index", "listContainers", editsReplyBody(replace(`(storage_policy(": ?"|>))Policy-`, "${1}"))},
	{"storagepolicy.between", "a copy looks for its source under its own policy", "copyObject", when(betweenPolicies, answers(404))},
	{"cross.write.policy", "a static manifest goes to the default policy", "putObject", when(putsManifest, answers(201))},

	{"containersync.settings", "the key is dropped in silence", "postContainer", ignores(syncKey)},
	{"containersync.settings", "any POST ends them", "postContainer", when(hasHeader("X-Container-Meta-*"), setsHeader(syncTo, ""))},
	{"containersync.remove", "an empty value is passed over", "postContainer", ignoresEmpty("X-Container-Sync-*")},
	{"containersync.invalid", "it is passed over", "postContainer", afterStatus(400, ignores(syncTo))},
	{"containersync.owner", "a reader sees them", "headContainer", before(asOwner)},
	{"containersync.owner", "a writer may change them", "postContainer", asOwnerIfRefused},
	{"containersync.copy", "metadata is not synced", "getObject", when(inSyncDestination, drops("X-Object-Meta-*"))},
	{"containersync.copy", "the type is not synced", "getObject", when(inSyncDestination, setsReplyHeader("Content-Type", "application/octet-stream"))},
	{"containersync.kind", "a manifest arrives as its data", "getObject", when(inSyncDestination, drops("X-Static-Large-Object", "X-Object-Manifest"))},
	{"cross.sync", "a static manifest is passed over", "getObject", when(inSyncDestination, after(func(c *Call) {
		if c.Reply.Header.Has("X-Static-Large-Object") {
			c.Answer(http.StatusNotFound)
		}
	}))},
	{"containersync.change", "a synced object never changes", "getObject", keepsFirstSynced(200)},
	{"containersync.change", "a delete is not synced", "getObject", keepsFirstSynced(404)},
	{"containersync.key", "the destination's key is not asked for", "putContainer", when(hasHeader(syncTo), before(sharesKeyWithDestination))},

	{"namecheck.characters", "a container may have any", "putContainer", changesStatus(400, 201)},
	{"namecheck.characters", "400, but it is stored", "putObject", appliesDespite(400, func(c *Call) { c.Object = "plain" })},
	{"namecheck.length", "it allows a byte more", "putObject", storesAsPlain},
	{"namecheck.length", "it counts a byte too many", "putObject", before(func(c *Call) { c.Object += "n" })},
	{"namecheck.pattern", "it is not applied at the end of a path", "putObject", when(nameInURLMatches(`\.$`), storesAsPlain)},
	{"namecheck.allowed", "the path is decoded twice", "putObject", when(nameInURLMatches(`%2522`), answers(400))},
	{"namecheck.allowed", "the query counts too", "listObjects", when(parameterMatches("marker", "['\"`<>]"), answers(400))},

	{"crossdomain.get", "it needs a token", "getCrossDomainPolicy", answers(401)},
	{"crossdomain.get", "it is another document", "getCrossDomainPolicy", editsReplyBody(replace(`cross-domain-policy>`, "policy>"))},
}
