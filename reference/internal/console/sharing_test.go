//go:build browser

package console_test

import (
	. "github.com/onsi/gomega"
)

func sharing(b *tab) {
	b.put("team/plan.txt", "the plan")
	b.put("notice.txt", "for all")
	b.put("private.txt", "mine")
	b.openSignedIn()

	b.click("Groups", "New group")
	b.fill("Name", "editors")
	b.fill("Members", "test")
	b.click("Save", "Edit editors")
	b.fill("Members", "test2, test")
	b.click("Save")
	b.sees("td", "test, test2")
	b.checkLayout("groups")

	b.click("Home", "Share team")
	b.fill("Can read and write", "test:editors")
	b.click("Save", "Share notice.txt")
	b.fill("Can read", "test2")
	b.click("Publish: anyone with the link can read it", "Save", "Shared")
	b.lists("notice.txt", "team")
	b.checkLayout("shared")
	public := b.eval(`() => document.querySelector('td a[target]').href`)
	b.Expect(send(b.t, "GET", public, "").body).To(Equal("for all"))
	b.click("Share notice.txt")
	b.checkLayout("share")
	b.click("Publish: anyone with the link can read it", "Save")
	b.waitIdle()
	b.Expect(send(b.t, "GET", public, "").status).To(Equal(404))

	b.click("Sign out")
	b.signIn("test2:tester2", "testing2")
	b.click("Others", "test", "pithos")
	b.lists("notice.txt", "team")
	b.texts(".heading button").Should(BeEmpty())
	b.checkLayout("others")
	b.click("notice.txt")
	b.sees("dd", "You can read it")
	b.texts("main form").Should(BeEmpty())
	b.click("pithos", "team")
	b.lists("plan.txt")
	b.upload(b.file("reply.txt", "agreed"))
	b.lists("plan.txt", "reply.txt")
	b.Expect(b.header("team/reply.txt", "X-Object-Modified-By")).To(HavePrefix("test2"))
	b.visit(b.server.URL + "/console/#object?account=test&name=private.txt")
	b.sees("h1", "not shared with you")

	b.click("Sign out")
	b.signIn("test:tester", "testing")
	b.click("Groups", "Delete editors", "Delete")
	b.sees(".empty", "No groups")
}

// sharedUpdates tests that an update takes its source from the owner's file, and not from the
// writer's file of the same name.
func sharedUpdates(b *tab) {
	b.put("plan.txt", "first", "X-Object-Sharing: write=test2")
	b.put("plan.txt", "second")
	b.visit(b.server.URL + "/console/")
	b.signIn("test2:tester2", "testing2")
	b.sees("h1", "Home")
	b.upload(b.file("plan.txt", "MINE"))
	b.lists("plan.txt")
	b.click("Clear", "Others", "test", "pithos", "plan.txt")
	b.choose("Update in place", "Truncate")
	b.fill("At byte", "3")
	b.click("Apply")
	b.texts("pre.preview").Should(ConsistOf("sec"))
	b.click("Restore version 1")
	b.texts("pre.preview").Should(ConsistOf("first"))
}
