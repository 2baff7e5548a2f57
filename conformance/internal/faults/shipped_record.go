package faults

// missed is the record of a bug that no check catches.
const missed = ""

// record has, for each shipped bug, the checks that catch it, as a pattern for --only. It is filled
// in after a round has been written and measured. `make shipped` fails if a caught bug escapes the
// whole suite, or if a missed bug is caught.
var record = map[string]string{
	// Round 1
	"Swift 002513d21":   "acl.write",
	"Swift 00774e360":   "object.put.metadata",
	"Swift 008033789":   "request.path.encoding",
	"Swift 01f58d682":   "slo.range",
	"Swift 0590d20fc":   "cross.range",
	"Swift 06094af35":   "object.meta.set",
	"Swift 064ee2b58":   "listing.unacceptable",
	"Swift 06ff865d1":   "dlo.post",
	"Swift 082b324bc":   missed,
	"Swift 08523977f":   "value.type",
	"Swift 0d1b42007":   "listing.type",
	"Synnefo 02c92a767": "public.list",
	"Synnefo 03ad69188": "container.list.meta",
	"Synnefo 06552cee0": "public.list",
	"Synnefo 07fb02026": "object.put.chunked",
	"Synnefo 08e879a88": "move.data",
	"Synnefo 0b3e6881f": "object.merkle",
	"ceph/ceph#3740":    "container.get.headers",
	"ceph/ceph#4054":    "copy.metadata",
	"ceph/ceph#4133":    "copy.metadata.kept",

	// Round 2
	"Swift 0e3e7b9b0":   "value.name",
	"Swift 10b2939b4":   "tempurl.scope",
	"Swift 111aca75b":   "slo.put.size",
	"Swift 124e75bc1":   "acl.setting",
	"Swift 12dd40882":   "object.conditions.etag",
	"Swift 135f15428":   "reply.no-content",
	"Swift 15c2ca55f":   "listing.unused",
	"Swift 16ecc430c":   "reply.allow",
	"Swift 1b150749f":   "batch.delete.status",
	"Swift 1bb6563a1":   "expiry.if-delete-at",
	"Swift 1f67eb740":   "object.head.conditions",
	"Synnefo 0b752cff1": "purge.container",
	"Synnefo 0bba46974": "public.hidden",
	"Synnefo 0dca2f65c": "quota.container",
	"Synnefo 16763b53b": "container.final-slash",
	"Synnefo 1713c1677": "object.delete",
	"Synnefo 3b538afa3": "container.list.format",
	"ceph/ceph#4568":    "copy.reply",
	"ceph/ceph#4575":    "cross.write.reply",
	"ceph/ceph#4580":    "container.meta.remove",

	// Round 3
	"Swift 208d7b8e0":   "cross.write.acl",
	"Swift 215b3eb86":   "reply.id.unique",
	"Swift 26573e43a":   "copy.replace",
	"Swift 29e9ae1cc":   "batch.extract.report",
	"Swift 2abb829a5":   "cors.request.refused",
	"Swift 2bdf61fad":   "object.put.if-none-match",
	"Swift 326e68d70":   missed,
	"Swift 331b14238":   "request.path.encoding",
	"Swift 3407d737c":   "tempurl.filename",
	"Swift 34ca0f097":   "cross.write.reply",
	"Swift 35d2cec91":   "cross.copy",
	"Synnefo 172f989f5": "container.list.meta",
	"Synnefo 176835d57": "hashmap.manifest",
	"Synnefo 18f87087b": "container.list.prefix",
	"Synnefo 1d5fc4ad6": "request.malformed.json",
	"Synnefo 2105a37bb": "public.read",
	"Synnefo 222a1818e": "update.chunked",
	"ceph/ceph#7821":    "listing.limit.zero",
	"ceph/ceph#8726":    "signin.token",
	"ceph/ceph#9188":    "version.setting",

	// Round 4
	"Swift 36adcb6c6":   missed,
	"Swift 3a8f314fd":   "slo.manifest",
	"Swift 3ad877323":   "cross.write.archive",
	"Swift 3b341e375":   "dlo.get",
	"Swift 3b65a5998":   "listing.type",
	"Swift 3d3603472":   "dlo.copy",
	"Swift 3db1d9f80":   "object.conditions.combined",
	"Swift 3e4607954":   "cors.vary",
	"Swift 3e6f9293b":   "slo.delete.report",
	"Swift 41b1452ab":   "dlo.get",
	"Swift 432e280ae":   "listing.delimiter",
	"Synnefo 254088f10": "group.spelling",
	"Synnefo 293fd2520": "container.list.meta.compare",
	"Synnefo 2aaff3f75": "container.list.zone",
	"Synnefo 2d0f03dda": "quota.room",
	"Synnefo 2d1388aba": "sharing.list.browse",
	"Synnefo 305e85492": "hashmap.put.malformed",
	"ceph/ceph#9316":    "batch.delete",
	"ceph/ceph#13350":   "version.no-archive.status",
	"ceph/ceph#13833":   "acl.referrer.spelling",

	// Round 5
	"Swift 4500ff340":   "slo.modify",
	"Swift 4893aacc6":   "cross.write.acl",
	"Swift 49a9cc7e6":   "dlo.own-data",
	"Swift 4aba2fbb2":   "request.path.unknown",
	"Swift 4ac81ebbd":   "copy.path.decode",
	"Swift 4dc4cbfc1":   "object.put.etag.mismatch",
	"Swift 4f24ef87d":   "dlo.copy",
	"Swift 5064ebb74":   "tempurl.filename",
	"Swift 56c902c8d":   "cross.write.origin",
	"Swift 583850e86":   "container.list.format",
	"Swift 58f337236":   "container.list.format",
	"Synnefo 30d093db4": "request.method.status",
	"Synnefo 33e490820": "signin.status",
	"Synnefo 33ec26c8a": "request.foreign.any-input",
	"Synnefo 3712e32ec": "request.missing.any-input",
	"Synnefo 37a2ca610": "object.meta.clear",
	"Synnefo 38ab86e65": "hashmap.put.missing.once",
	"ceph/ceph#14520":   "acl.referrer.write",
	"ceph/ceph#15060":   "dlo.range",
	"ceph/ceph#15273":   "container.list.end-marker",
}

// CaughtBy returns the checks that are recorded as catching the bug. ok is false for a known miss.
func (s Shipped) CaughtBy() (pattern string, ok bool) {
	pattern = record[s.Origin.Fix]
	return pattern, pattern != missed
}
