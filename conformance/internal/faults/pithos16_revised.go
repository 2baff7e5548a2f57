package faults

import (
	"net/http"
	"net/url"
	"slices"
)

// What the last revision of Pithos changes in metadata, updates and transfers.

func revisedMetadataFaults(level, op string) []Fault {
	family := "X-" + level + "-Meta-*"
	return []Fault{
		{level + ".meta.update", "an empty value is passed over", op, ignoresEmpty(family)},
		{level + ".meta.many", "400, but the old keys go", op, appliesDespite(400, func(c *Call) { c.Header = without(c.Header, family) })},
	}
}

var revisedFaults = slices.Concat(
	revisedMetadataFaults("account", "postAccount"), revisedMetadataFaults("container", "postContainer"), revisedMetadataFaults("object", "postObject"),
	[]Fault{
		{"auth.token.parameter", "it is not read", "listObjects", ignoresParameter("X-Auth-Token")},
		{"header.encoding", "values come back raw", "headObject", editsReplyHeader("X-Object-Meta-*", func(value string) string {
			plain, _ := url.PathUnescape(value)
			return plain
		})},
		{"header.encoding", "values are stored as they come", "putObject", editsHeader("X-Object-Meta-*", replace(`%`, "%25"))},
		{"account.head.dates", "off by a second", "headAccount", editsHeader("If-Modified-Since", secondLater)},
		{"container.head.dates", "off by a second", "headContainer", editsHeader("If-Unmodified-Since", secondLater)},

		{"container.list.text-xml", "it gives text", "listObjects", when(headerMatches("Accept", "text/xml"), ignores("Accept"))},
		{"container.list.delimiter.once", "both are listed", "listObjects", editsReplyBody(replace(`\{"subdir":"e/"\}`, `{"subdir":"d/"},$0`))},
		{"container.list.meta.absent", "it is read as the key", "listObjects", editsParameter("meta", replace(`!`, ""))},
		{"container.list.meta.compare", "less is at most", "listObjects", editsParameter("meta", replace(`<(\d)`, "<=$1"))},
		{"container.list.meta.compare", "only the first counts", "listObjects", editsParameter("meta", replace(`,.*`, ""))},
		{"container.list.identity", "the UUID is another", "listObjects", editsReplyBody(replace(`<x_object_uuid>`, "${0}0"))},
		{"container.list.no-metadata", "it is listed", "listObjects", editsReplyBody(replace(`</name>`, "$0<x_object_meta_red>true</x_object_meta_red>"))},

		{"object.write.conditions", "412, but it lands", "postObject", appliesDespite(412, func(c *Call) { c.Header = without(c.Header, "If-*") })},
		{"object.write.conditions", "an asterisk matches nothing", "putObject", editsHeader("If-None-Match", replace(`\*`, "x"))},
		{"object.write.conditions", "a copy by PUT heeds none", "putObject", when(viaCopyFrom, ignores("If-*"))},
		{"object.if-range", "a date always holds", "getObject", when(headerMatches("If-Range", "GMT"), ignores("If-Range"))},
		{"object.disposition", "any other is inline", "getPublic", editsParameter("disposition-type", replace(`sideways`, "inline"))},
		{"dlo.totals", "the length is the manifest's", "headObject", after(func(c *Call) {
			if c.Reply.Header.Has("X-Object-Manifest") {
				rewrite(c.Reply.Header, "Content-Length", always("0"))
			}
		})},

		{"object.meta.clear", "the metadata stays", "postObject", keeps("X-Object-Meta-*")},
		{"object.form", "a line break is trimmed", "postObject", editsForm(`\r\n(\r\n--\w+--)`, "$1")},
		{"object.form", "the part's type is lost", "postObject", editsForm(`audio/x-test`, "text/plain")},
		{"object.form.bare", "the headers are heeded", "postObject", when(isForm, after(func(c *Call) {
			c.Send(http.MethodPost, c.Container, c.Object, "", append(headerLines(c.Header, "X-Object-*"), "X-Auth-Token: "+c.Query.Get("X-Auth-Token"))...)
		}))},
		{"object.form.refused", "any field will do", "postObject", editsForm(`name="file"`, `name="X-Object-Data"`)},

		{"update.range.missing", "it is an append", "postObject", afterStatus(400, before(atRange("bytes */*")))},
		{"update.length.chunked", "the body decides", "postObject", editsHeader("Content-Range", replace(`-\d+`, "-"))},
		{"update.source", "all of it is taken", "postObject", when(hasHeader("X-Source-Object"), editsHeader("Content-Range", replace(`-\d+`, "-")))},
		{"update.source.refused", "what there is is written", "postObject", editsHeader("Content-Range", replace(`-\d+`, "-"))},
		{"update.truncate", "0 is no size", "postObject", when(headerMatches("X-Object-Bytes", "^0$"), ignores("X-Object-Bytes"))},
		{"update.truncate.invalid", "it is passed over", "postObject", afterStatus(400, ignores("X-Object-Bytes"))},

		{"transfer.metadata", "an empty value is passed over", "moveObject", ignores("X-Object-Meta-Size")},
		{"transfer.ignore-type", "it needs a value", "copyObject", when(parameterMatches("ignore_content_type", "^$"), ignoresParameter("ignore_content_type"))},
		{"prefix.transfer", "only the slash delimits", "moveObject", editsParameter("delimiter", always("/"))},
		{"prefix.delete", "longer names go too", "deleteObject", after(func(c *Call) { c.Send(http.MethodDelete, c.Container, c.Object+"d/a", "") })},
		{"prefix.empty", "the objects stay", "deleteContainer", when(hasParameter("delimiter"), answers(204))},
	},
)
