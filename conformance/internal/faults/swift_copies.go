package faults

// Copies in detail.

var copyDetailFaults = []Fault{
	{"copy.status", "a malformed path gets 400", copies, when(anyCopy, changesStatus(412, 400))},
	{"copy.options", "COPY passes over a range", "copyObject", ignores("Range")},
	{"copy.reply.details", "it has no metadata", copies, drops("X-Object-Meta-*")},
}
