package faults

import "regexp"

// Bulk deletes and archives.

var (
	deletesMany = asks("bulk-delete")
	extracts    = asks("extract-archive")
)

// relines changes the names of a bulk delete.
func relines(pattern, with string) Behaviour {
	return when(deletesMany, before(func(c *Call) { c.Body = replace(pattern, with)(c.Body) }))
}

// ownsAfter repeats a batch as the owner if its report matches pattern.
func ownsAfter(pattern string) Behaviour {
	re := regexp.MustCompile(pattern)
	return after(func(c *Call) {
		if re.MatchString(c.Reply.Body) {
			before(asOwner)(c)
		}
	})
}

var swiftBatchFaults = []Fault{
	{"batch.delete", "names are decoded twice", "postAccount", relines(`%2541`, "A")},
	{"batch.delete", "only the first is deleted", "postAccount", relines(`\n[^$]*`, "\n")},
	{"batch.delete.errors", "it is passed over", "postAccount", relines(`(?m)^[^/\n]*\n`, "")},
	{"batch.delete.format", "text/xml is not XML", "postAccount", when(sends("Accept", "text/xml"), ignores("Accept"))},
	{"batch.delete.limit", "the last names are dropped", "postAccount", relines(`[^\n]*\n$`, "")},
	{"batch.delete.access", "any token will do", "postAccount", when(both(deletesMany, bySecondUser), before(asOwner))},
	{"batch.delete.access", "only the first name is checked", "postAccount", when(deletesMany, ownsAfter(`"Number Deleted": ?1`))},

	{"batch.extract", "the folder is passed over", "putObject", when(extracts, before(func(c *Call) { c.Object = "" }))},
	{"batch.extract", "bzip2 is refused", "putContainer", when(asksLike("extract-archive", "bz2"), answers(400))},
	{"batch.extract.containers", "loose files are counted", "extractArchive", miswrites(replace(`\b2\b`, "3"))},
	{"batch.extract.headers", "the metadata is lost", "putContainer", ignores("X-Object-Meta-*")},
	{"batch.extract.malformed", "it is an empty archive", "putContainer", miswrites(replace(`400 Bad Request`, "201 Created"))},
	{"batch.extract.access", "it needs no token", "putContainer", when(both(extracts, anonymous), before(asOwner))},
	{"batch.extract.access", "only the first file is checked", "extractArchive", ownsAfter(`"Number Files Created": ?1`)},
}
