package target_test

import (
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/model"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
)

func TestOptionsShapeTheRequest(t *testing.T) {
	g, stub := NewWithT(t), targettest.New(t, target.Config{}, targettest.Answering(201))
	object := stub.Scratch.Named("c").At("d/é +?")

	request := object.Put(
		target.Data("abc"), target.Chunked(2), target.With(target.Metadata{"Key": "old"}), target.With(target.Metadata{"Key": "new"}),
		target.Query("marker", "a b&"), target.In(model.JSON),
	).Request

	g.Expect(request.Target).To(Equal("/v1/account/" + stub.Scratch.Stem + "c/d/%C3%A9%20%2B%3F?marker=a%20b%26&format=json"))
	g.Expect(request.Header.Standard()).To(And(
		HaveKeyWithValue("X-Object-Meta-Key", []string{"new"}),
		HaveKeyWithValue("X-Auth-Token", []string{targettest.Token}),
		HaveKeyWithValue("User-Agent", []string{"pithos-conformance (stub/check)"}),
		Not(HaveKey("Content-Length")),
	))
}

func TestClosingDeletesWhatWasWrittenEvenIfTheWriteWasRefused(t *testing.T) {
	g := NewWithT(t)
	stub := targettest.New(t, target.Config{}, func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodDelete {
			w.WriteHeader(http.StatusForbidden)
		}
	})
	stub.Scratch.Named("written").At("a").Put(target.Data("abc"))
	stub.Scratch.Named("read").At("a").Get()

	stub.Scratch.Close()

	container := "DELETE /v1/account/" + stub.Scratch.Stem + "written"
	g.Expect(stub.Requests()[2:]).To(HaveExactElements(container+"/a", container))
	g.Expect(stub.Session.Close()).To(BeEmpty())
}

func TestAContainerThatCannotBeDeletedIsReported(t *testing.T) {
	stub := targettest.New(t, target.Config{}, targettest.Answering(409))
	container := stub.Scratch.Unused()
	container.Put()

	stub.Scratch.Close()

	NewWithT(t).Expect(stub.Session.Close()).To(HaveExactElements(container.Name + " is left: container DELETE answered 409"))
}

func TestAFailedSetUpBlocksTheCheck(t *testing.T) {
	g := NewWithT(t)
	failing, bare := targettest.New(t, target.Config{}, targettest.Answering(507)), targettest.New(t, target.Config{}, targettest.Answering(204))

	g.Expect(failing.Ending(func() { failing.Scratch.Container() })).To(Equal("blocked: container PUT answered 507"))
	g.Expect(bare.Ending(func() { bare.Scratch.Unused().Head().Needed("ETag") })).To(Equal("blocked: container HEAD answered 204 without ETag"))
}

func TestAnUndocumentedStatusIsADepartureUnlessTheRequestIsUnspecified(t *testing.T) {
	for _, c := range []struct {
		name       string
		status     int
		option     target.Option
		departures int
	}{
		{"plain", 418, target.All(), 1},
		{"unspecified", 418, target.Unspecified(), 0},
		{"unspecified, with a server error", 599, target.Unspecified(), 1},
		{"allowed to fail", 599, target.MayFail(), 0},
	} {
		stub := targettest.New(t, target.Config{}, targettest.Answering(c.status))

		stub.Scratch.Unused().Head(c.option)

		stub.Scratch.Close()
		NewWithT(t).Expect(stub.Scratch.Log().Departures).To(HaveLen(c.departures), c.name)
	}
}

func TestOnlyTheSessionsExpiredTokenIsRenewed(t *testing.T) {
	g := NewWithT(t)
	stub := targettest.New(t, target.Config{First: target.Credentials{User: "user", Key: "key"}}, func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.Header.Get("X-Auth-Key") == "key":
			w.Header().Set("X-Auth-Token", "fresh")
			w.Header().Set("X-Storage-Url", "http://"+r.Host+"/v1/account")
		case r.Header.Get("X-Auth-Token") != "fresh":
			w.WriteHeader(http.StatusUnauthorized)
		}
	})
	container := stub.Scratch.Unused()

	g.Expect(container.Head(target.Token("made-up")).Status).To(Equal(401))
	g.Expect(stub.Requests()).To(HaveLen(1))
	g.Expect(container.Head().Status).To(Equal(200))
	g.Expect(stub.Scratch.Token()).To(Equal("fresh"))
}

func TestSettlingRepeatsAListingButNotAnObjectRead(t *testing.T) {
	g := NewWithT(t)
	var replies atomic.Int32
	stub := targettest.New(t, target.Config{Settle: 2 * time.Second}, func(w http.ResponseWriter, _ *http.Request) {
		if replies.Add(1)%2 == 0 {
			_, _ = io.WriteString(w, "current")
		}
	})
	isCurrent := func(r *target.Response) bool { return r.Body == "current" }
	container := stub.Scratch.Unused()

	g.Expect(container.Get().Until(isCurrent).Body).To(Equal("current"))
	g.Expect(container.At("a").Get().Until(isCurrent).Body).To(BeEmpty())
}

func TestAnAccountsListingHasOnlyTheChecksContainers(t *testing.T) {
	var stub *targettest.Stub
	stub = targettest.New(t, target.Config{}, func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, "photos\n"+stub.Scratch.Stem+"a\n")
	})

	listing, err := stub.Scratch.Account().Get().Listing()

	NewWithT(t).Expect(listing.Names(), err).To(HaveExactElements(stub.Scratch.Stem + "a"))
}

func TestAnAccountPOSTFollowsItsJournalAndRepeatsTheOwnersMetadata(t *testing.T) {
	g := NewWithT(t)
	stub := targettest.New(t, target.Config{}, func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("X-Account-Meta-Owner", "alice") })

	post := stub.Scratch.Account().Post(target.With(target.Metadata{target.OwnKey: "x"}))

	g.Expect(post.Request.Header.Get("X-Account-Meta-Owner")).To(Equal("alice"))
	g.Expect(strings.Join(stub.Requests(), "\n")).To(MatchRegexp(`PUT \S*journal-\w+/undo\nPOST /v1/account$`))
	g.Expect(stub.Ending(func() { stub.Scratch.Account().Post(target.With(target.Metadata{"Owner": "bob"})) })).To(HavePrefix("skipped"))
}
