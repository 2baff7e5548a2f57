package harness

import (
	"slices"
	"strings"
)

// wholeAccount has the starts of the ids whose Serial checks read the account's counters, its times
// or its whole listing.
var wholeAccount = []string{
	"account.count", "account.modified", "account.if-", "account.head", "account.get.headers",
	"account.list.names", "account.list.empty", "account.list.default-limit", "until.", "storagepolicy.counters",
}

// needsIdleAccount reports whether another client's writes to the account could fail the check.
func (c Check) needsIdleAccount() bool {
	return c.Serial && !c.OnlyMetadata && slices.ContainsFunc(wholeAccount, func(start string) bool { return strings.HasPrefix(c.ID, start) })
}

// excuse returns why a failure of the check may not be the server's fault, or "".
func (a *runningCheck) excuse() string {
	switch {
	case a.run.Session.Abandoned() != nil:
		return ""
	case a.run.Session.Refusals() > a.refusalsBefore && (a.check.Has(Waiting) || a.scratch.EndedThrottled()):
		return "the server told the suite to slow down, and this check cannot wait or repeat a request"
	case a.check.needsIdleAccount() && !a.scratch.MetServerError() && a.run.Session.OthersAreWriting():
		return "another client is writing to the account, so its counters and times cannot be checked"
	}
	return ""
}
