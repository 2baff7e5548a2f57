package faults

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
)

// The quotas of Swift's containers and accounts.

const (
	containerQuotaBytes = "X-Container-Meta-Quota-Bytes"
	containerQuotaCount = "X-Container-Meta-Quota-Count"
	accountQuotaBytes   = "X-Account-Meta-Quota-Bytes"
)

// asAdmin replaces the call's token with that of the test users' administrator.
func asAdmin(c *Call) {
	signIn := c.Clone()
	signIn.Method, signIn.Account, signIn.Container, signIn.Object, signIn.Body = http.MethodGet, "", "", "", ""
	signIn.beside, signIn.slash, signIn.Query = "", false, nil
	signIn.Header = c.Header.Without("X-Auth-Token").With("X-Auth-User", "test:tester6").With("X-Auth-Key", "testing6")
	signIn.Forward()
	c.Header = c.Header.With("X-Auth-Token", signIn.Reply.Header.Get("X-Auth-Token"))
}

// byAdmin reports whether the request has a token that reaches both test accounts.
func byAdmin(c *Call) bool {
	for _, account := range []string{"test", "test2"} {
		probe := c.Clone()
		probe.Account = account
		if headAt(probe, location{}).Status/100 != 2 {
			return false
		}
	}
	return true
}

// despiteContainerQuota repeats a write that got 413, once it has removed the container's quotas.
var despiteContainerQuota = afterStatus(413, func(c *Call) {
	owner := c.Clone()
	asOwner(owner)
	owner.Send(http.MethodPost, writtenLocation(c).container, "", "", containerQuotaBytes+": ", containerQuotaCount+": ")
	c.Forward()
})

// despiteAccountQuota repeats a write that got 413, as a user whom no account's quota binds.
var despiteAccountQuota = afterStatus(413, before(asAdmin))

func containerHas(header string) condition {
	return func(c *Call) bool { return headAt(c, location{container: c.Container}).Header.Has(header) }
}

// accountHas is true if the account has a matching header. A name that ends in "*" matches a family.
func accountHas(family string) condition {
	return func(c *Call) bool { return len(headerLines(headAt(c, location{}).Header, family)) > 0 }
}

var accountHasQuota = anyOf(accountHas(accountQuotaBytes), accountHas("X-Account-Quota-Bytes"))

// fitsAnEmptyAccount is true of an upload that is within the account's quota by itself.
func fitsAnEmptyAccount(c *Call) bool {
	header := headAt(c, location{}).Header
	quota, err := strconv.Atoi(cmp.Or(header.Get(accountQuotaBytes), header.Get("X-Account-Quota-Bytes")))
	return err == nil && len(c.Body) <= quota
}

var swiftQuotaFaults = []Fault{
	{"quota.size", "it has a byte to spare", "putContainer postContainer", editsHeader(containerQuotaBytes, plus(1))},
	{"quota.size", "zero is no quota", "putContainer", when(headerMatches(containerQuotaBytes, "^0$"), ignores(containerQuotaBytes))},
	{"quota.size", "an overwrite is free", "putObject", when(ontoExisting, despiteContainerQuota)},
	{"quota.size", "a copy is free", "copyObject", despiteContainerQuota},
	{"quota.size", "413, but it lands", "putObject", afterStatus(413, func(c *Call) { despiteContainerQuota(c.Clone()) })},
	{"quota.count", "it has an object to spare", "postContainer", editsHeader(containerQuotaCount, plus(1))},
	{"quota.count", "an empty object is free", "putObject", when(headerMatches("Content-Length", "^0$"), despiteContainerQuota)},
	{"quota.fits", "the last byte is refused", "postContainer", editsHeader(containerQuotaBytes, plus(-1))},
	{"quota.fits", "it wraps at 32 bits", "postContainer", editsHeader("X-Container-Meta-Quota-*", replace(`^4294967297$`, "1"))},
	{"quota.fits", "an empty value is passed over", "postContainer", ignoresEmpty("X-Container-Meta-Quota-*")},
	{"quota.chunked", "chunks are free", "putObject", when(sentInChunks, despiteContainerQuota)},
	{"quota.writer", "it binds only the owner", "putObject", when(bySecondUser, despiteContainerQuota)},
	{"quota.stranger", "the quota comes before the token", "putObject", asOwnerIfRefused},
	{"quota.invalid", "it is passed over", "postContainer", afterStatus(400, ignores("X-Container-Meta-Quota-*"))},
	{"quota.invalid", "a negative one is taken", "putContainer", editsHeader("X-Container-Meta-Quota-*", replace(`^-`, ""))},
	{"quota.exceeded", "a delete is refused", "deleteObject", when(containerHas(containerQuotaBytes), answers(413))},
	{"cross.write.quota", "a symlink is free", "putObject", when(hasHeader("X-Symlink-Target"), despiteContainerQuota)},
	{"cross.write.quota", "a static manifest is free", "putObject", when(putsManifest, despiteContainerQuota)},

	{"quota.total.set", "the owner cannot see it", "headAccount", drops(accountQuotaBytes, "X-Account-Quota-*")},
	{"quota.total.set", "X-Remove is passed over", "postAccount", ignores("X-Remove-Account-Meta-Quota-Bytes")},
	{"quota.total.owner", "the owner may set it", "postAccount", when(headerMatches(accountQuotaBytes, "."), before(asAdmin))},
	{"quota.total.owner", "the owner may remove it", "postAccount", when(hasHeader("X-Remove-Account-Meta-Quota-Bytes"), before(asAdmin))},
	{"quota.total.owner", "403, but it is applied", "postAccount", appliesDespite(403, asAdmin)},
	{"quota.total.invalid", "it is passed over", "postAccount", afterStatus(400, ignores(accountQuotaBytes))},
	{"quota.total.size", "an upload is free", "putObject", despiteAccountQuota},
	{"quota.total.size", "a copy is free", "copyObject", despiteAccountQuota},
	{"quota.total.size", "what is stored does not count", "putObject", when(fitsAnEmptyAccount, despiteAccountQuota)},
	{"quota.total.fits", "it wraps at 32 bits", "postAccount", editsHeader(accountQuotaBytes, replace(`^\d{11,}$`, "1"))},
	{"quota.total.exceeded", "a delete is refused", "deleteObject", when(accountHasQuota, answers(413))},
	{"quota.total.count", "it is only shown", "putObject", despiteAccountQuota},
	{"quota.total.policy", "it is only shown", "putObject", despiteAccountQuota},
	{"quota.total.policy", "it binds every policy", "putObject", when(accountHas("X-Account-Quota-Bytes-Policy-*"), answers(413))},
	{"quota.admin.exempt", "the administrator is bound", "putObject", before(asOwner)},
	{"quota.admin.reach", "only the administrator's own account", "getObject", when(both(byAdmin, func(c *Call) bool {
		return strings.HasSuffix(c.Account, "2")
	}), answers(403))},
}
