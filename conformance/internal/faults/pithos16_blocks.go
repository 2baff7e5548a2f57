package faults

import (
	"net/http"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
)

// Hashmap uploads, identity, policies and quotas.

var (
	sendsHashmap = both(opIs("putObject"), hasParameter("hashmap"))
	sendsBlocks  = both(opIs("postContainer"), func(c *Call) bool { return c.Body != "" })
)

func liftQuota(c *Call) {
	c.Send(http.MethodPut, writtenLocation(c).container, "", "", "X-Container-Policy-Quota: 0")
}

// uploadsInstead stores a refused request's body as the object's data.
func uploadsInstead(c *Call) { c.Query = nil }

var blockFaults = []Fault{
	{"object.merkle", "it is the first block's hash", "headObject", afterSuccess(func(c *Call) {
		data := c.Current().Body
		rewrite(c.Reply.Header, "X-Object-Hash", always(model.Layout{BlockHash: "sha256"}.Hash(data[:min(len(data), BlockSize)])))
	})},
	{"object.merkle", "the tree is filled with hashes of nothing", "getObject", afterSuccess(func(c *Call) {
		if blocks := (len(c.Reply.Body) + BlockSize - 1) / BlockSize; blocks == 3 {
			filled := c.Reply.Body + strings.Repeat("\x00", BlockSize)
			rewrite(c.Reply.Header, "X-Object-Hash", always(model.Layout{BlockSize: BlockSize, BlockHash: "sha256"}.Merkle(filled)))
		}
	})},
	{"object.uuid.kept", "a move is a copy and a delete", "moveObject", func(c *Call) {
		c.Method = "COPY"
		c.Forward()
		c.Send(http.MethodDelete, c.Container, c.Object, "")
	}},
	{"object.uuid.kept", "an overwrite changes it", "putObject", when(plainUpload, before(func(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object, "") }))},
	{"object.uuid.new", "it follows from the data", "headObject", afterSuccess(func(c *Call) {
		rewrite(c.Reply.Header, "X-Object-UUID", always(c.Reply.Header.Get("X-Object-Hash")))
	})},

	{"hashmap.put", "the metadata is not stored", "putObject", when(sendsHashmap, ignores("X-Object-Meta-*"))},
	{"hashmap.put", "the type is the hashmap's", "putObject", when(sendsHashmap, setsHeader("Content-Type", "application/json"))},
	{"hashmap.put.missing", "only the first is named", "putObject", afterStatus(409, func(c *Call) { c.Reply.Body = replace(`,.*\]`, "]")(c.Reply.Body) })},
	{"hashmap.put.missing", "409, but the old object goes", "putObject", afterStatus(409, func(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object, "") })},
	{"hashmap.put.malformed", "it is stored as data", "putObject", when(sendsHashmap, appliesDespite(400, uploadsInstead))},
	{"hashmap.put.foreign", "anyone's blocks will do", "putObject", changesStatus(409, 201)},
	{"hashmap.post", "the hashes are untrimmed", "postContainer", when(sendsBlocks, before(func(c *Call) { c.Body = strings.ReplaceAll(c.Body, "\x00", "0") }))},
	{"hashmap.post.usable", "the blocks are hashed and dropped", "postContainer", when(sendsBlocks, answers(202))},

	{"policy.default", "no versions are kept", "putContainer", setsHeader("X-Container-Policy-Versioning", "none")},
	{"policy.set", "the listing has the default", "listContainers", editsReplyBody(replace(`none`, "auto"))},
	{"policy.change", "a POST always merges", "postContainer", setsParameter("update", "")},
	{"policy.change", "metadata resets it", "postContainer", when(not(hasHeader("X-Container-Policy-*")), setsHeader("X-Container-Policy-Quota", "0"))},
	{"policy.revert", "an empty value is passed over", "postContainer", when(headerMatches("X-Container-Policy-Quota", "^$"), ignores("X-Container-Policy-*"))},
	{"policy.invalid", "it is passed over", "putContainer postContainer", afterStatus(400, ignores("X-Container-Policy-*"))},
	{"policy.versioning", "versions are kept all the same", "putContainer", editsHeader("X-Container-Policy-Versioning", always("auto"))},

	{"quota.container", "an update is not counted", "postObject", before(liftQuota)},
	{"quota.container", "413, but it lands", "putObject", appliesDespite(413, liftQuota)},
	{"quota.container", "413, but the source goes", "moveObject", afterStatus(413, func(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object, "") })},
	{"quota.room", "the last byte is refused", "postContainer", editsHeader("X-Container-Policy-Quota", replace(`^20$`, "19"))},
	{"quota.room", "0 leaves no room", "postContainer", editsHeader("X-Container-Policy-Quota", replace(`^0$`, "1"))},
	{"quota.bytes", "it is in kilobytes", "putContainer", editsHeader("X-Container-Policy-Quota", replace(`^20$`, "20480"))},
	{"quota.account", "it is higher than it says", "headAccount", editsReplyHeader("X-Account-Policy-Quota", always("10000"))},
}
