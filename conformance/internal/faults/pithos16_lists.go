package faults

import "strings"

// Sharing lists and groups as they are written, and the listings of what is shared or public.

var sharingListFaults = []Fault{
	{"sharing.list.browse", "a delimiter shows every folder", "listObjects", when(hasParameter("delimiter"), before(asOwner))},
	{"sharing.list.pages", "a listing of public objects has one page", "listObjects", when(hasParameter("public"), ignoresParameter("marker"))},
	{"sharing.list.exact", "a shared object comes twice", "listObjects", when(hasParameter("shared"), replacesEntries(func(_ *Call, entry listed) []listed {
		if entry.name == "d/a" {
			return []listed{entry, entry}
		}
		return []listed{entry}
	}))},
	{"sharing.list.inherited", "nothing inherits", "listObjects", when(hasParameter("shared"), replacesEntries(func(_ *Call, entry listed) []listed {
		if strings.HasPrefix(entry.name, "d/") {
			return nil
		}
		return []listed{entry}
	}))},
	{"sharing.list.union", "shared wins", "listObjects listContainers", when(hasParameter("shared"), ignoresParameter("public"))},
	{"sharing.separate", "publishing ends with sharing", "postObject", when(headerMatches("X-Object-Sharing", "^$"), setsHeader("X-Object-Public", "false"))},
	{"sharing.container", "a writer may empty it", "deleteContainer", when(hasParameter("delimiter"), asOwnerIfRefused)},
	{"sharing.container", "a writer may post blocks", "postContainer", when(headerMatches("Content-Type", "octet-stream"), asOwnerIfRefused)},
	{"sharing.spelling", "a space is refused", "putObject", when(headerMatches("X-Object-Sharing", " "), answers(400))},
	{"sharing.everyone", "the star is a user's name", "putObject", editsHeader("X-Object-Sharing", replace(`\*`, "star"))},
	{"sharing.inherit.directory", "a folder is no directory", "putObject", editsHeader("Content-Type", replace(`/folder`, "/x-folder"))},
	{"group.many", "the groups past the limit are dropped", "postAccount", when(hasMoreHeadersThan("X-Account-Group-*", 32), ignores("X-Account-Group-*"))},
	{"group.spelling", "a space ends the list", "postAccount", editsHeader("X-Account-Group-*", replace(`, .*`, ""))},

	{"public.conditions", "If-None-Match is ignored", "getPublic", ignores("If-None-Match")},
	{"public.method", "it gets 404", "*", afterStatus(405, answers(404))},
	{"public.stable", "each POST draws a URL", "postObject", when(headerMatches("X-Object-Public", "^true$"), before(func(c *Call) {
		withdrawal := c.Clone()
		setsHeader("X-Object-Public", "false")(withdrawal)
	}))},
	{"public.renewed", "the earlier URL is kept", "postObject", when(headerMatches("X-Object-Public", "^false$"), answers(202))},
	{"public.spelling", "a capital is refused", "postObject", when(headerMatches("X-Object-Public", "^[TF]"), answers(400))},
	{"object.disposition.name", "the file has no name", "getPublic", editsReplyHeader("Content-Disposition", replace(`;.*`, ""))},
}
