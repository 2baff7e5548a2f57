package faults

import "regexp"

// Bulk deletes and archives.

var (
	deletesMany = hasParameter("bulk-delete")
	extracts    = hasParameter("extract-archive")
)

// editsBulkDelete changes the list of names in a bulk delete.
func editsBulkDelete(pattern, with string) Behaviour {
	return when(deletesMany, before(func(c *Call) { c.Body = replace(pattern, with)(c.Body) }))
}

// repeatsAsOwnerIf repeats a batch as the owner if its report matches pattern.
func repeatsAsOwnerIf(pattern string) Behaviour {
	re := regexp.MustCompile(pattern)
	return after(func(c *Call) {
		if re.MatchString(c.Reply.Body) {
			before(asOwner)(c)
		}
	})
}

var swiftBatchFaults = []Fault{
	{"batch.delete", "names are decoded twice", "postAccount", editsBulkDelete(`%2541`, "A")},
	{"batch.delete", "only the first is deleted", "postAccount", editsBulkDelete(`\n[^$]*`, "\n")},
	{"batch.delete.errors", "it is passed over", "postAccount", editsBulkDelete(`(?m)^[^/\n]*\n`, "")},
	{"batch.delete.format", "text/xml is not XML", "postAccount", when(headerMatches("Accept", "text/xml"), ignores("Accept"))},
	{"batch.delete.limit", "the last names are dropped", "postAccount", editsBulkDelete(`[^\n]*\n$`, "")},
	{"batch.delete.access", "any token will do", "postAccount", when(both(deletesMany, bySecondUser), before(asOwner))},
	{"batch.delete.access", "only the first name is checked", "postAccount", when(deletesMany, repeatsAsOwnerIf(`"Number Deleted": ?1`))},

	{"batch.extract", "the folder is passed over", "putObject", when(extracts, before(func(c *Call) { c.Object = "" }))},
	{"batch.extract", "bzip2 is refused", "putContainer", when(parameterMatches("extract-archive", "bz2"), answers(400))},
	{"batch.extract.containers", "loose files are counted", "extractArchive", editsReplyBody(replace(`\b2\b`, "3"))},
	{"batch.extract.headers", "the metadata is lost", "putContainer", ignores("X-Object-Meta-*")},
	{"batch.extract.malformed", "it is an empty archive", "putContainer", editsReplyBody(replace(`400 Bad Request`, "201 Created"))},
	{"batch.extract.access", "it needs no token", "putContainer", when(both(extracts, anonymous), before(asOwner))},
	{"batch.extract.access", "only the first file is checked", "extractArchive", repeatsAsOwnerIf(`"Number Files Created": ?1`)},
}

var batchDetailFaults = []Fault{
	{"batch.delete.list", "a last line without a break is lost", "postAccount", editsBulkDelete(`\n[^\n]+$`, "\n")},
	{"batch.delete.status", "any type is taken", "postAccount", when(deletesMany, ignores("Content-Type"))},
	{"batch.delete.failures", "names are not escaped", "postAccount", editsReplyBody(replace(`%C3%A9`, "é"))},
	{"batch.extract.attributes", "those of BSD tar are passed over", "putContainer", when(extracts, before(func(c *Call) {
		c.Body = replace(`LIBARCHIVE\.`, "OTHERTOOLS.")(c.Body)
	}))},
	{"batch.extract.entries", "a success is reported as 200", "putContainer", editsReplyBody(replace(`201 Created`, "200 OK"))},
	{"batch.extract.report", "a failure is reported as a success", "putContainer", editsReplyBody(replace(`400 Bad Request`, "201 Created"))},
}
