package quirks_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/pithostest"
)

func TestListingsAndCountersLagUntilTheClockMoves(t *testing.T) {
	f := serve(t, "swift")
	f.must("PUT c/old", "12345")
	f.SetQuirks(pithostest.LaggingListings)

	f.must("PUT c/new", "1")
	f.must("DELETE c/old", "")
	f.must("PUT d", "")
	f.must("POST c", "", "X-Container-Meta-Colour: blue")
	f.Advance(lag / 4)

	f.Expect(f.do("GET c", "", "X-Newest: true")).To(And(body("old\n"), header("X-Container-Bytes-Used", "5"), header("X-Container-Meta-Colour", "blue")))
	f.Expect(f.do("GET /v1/AUTH_test", "")).To(And(
		body("c\n"), header("X-Account-Container-Count", "1"), header("X-Account-Storage-Policy-Policy-0-Bytes-Used", "5")))
	f.Expect(f.do("GET c/new", "")).To(body("1"))
	f.Expect(f.repeated("GET c")).To(ContainElements(body("old\n"), body("new\n")), "replicas differ")
	f.Expect(f.repeated("GET /pithos/v1/test/c")).To(HaveEach(body("new\n")))

	f.Advance(lag * 3 / 4)
	f.Expect(f.repeated("GET c")).To(HaveEach(And(body("new\n"), header("X-Container-Bytes-Used", "1"))))
	f.Expect(f.repeated("GET ")).To(HaveEach(body("c\nd\n")))
}

func TestALaggingListingIsWhatTheAPIAnsweredBeforeTheWrite(t *testing.T) {
	for _, profile := range []string{"swift", "radosgw"} {
		f := serve(t, profile)
		for _, name := range []string{"c/a", "c/d", "c/d/", "c/d/1", "c/d/e/", "c/d/e/2", "c/d0", "c/%3C%22é/%0A", "c-1", "c-2"} {
			f.must("PUT "+name, "")
		}
		for _, query := range []string{
			"", "limit=2", "limit=0", "limit=x", "marker=d", "end_marker=d/1", "prefix=d/", "prefix=none", "delimiter=/", "delimiter=-",
			"delimiter=/&marker=d/", "delimiter=/&marker=d/1", "delimiter=/&end_marker=d/1", "delimiter=/&prefix=d/", "delimiter=/e", "path=", "path=d",
			"reverse=on", "reverse=on&marker=d/1&end_marker=a", "reverse=on&delimiter=/&limit=2", "reverse=on&delimiter=/&marker=d/1", "reverse=on&path=d/",
		} {
			for _, format := range []string{"plain", "json", "xml"} {
				container, account := "GET c?format="+format+"&"+query, "GET ?format="+format+"&"+query
				f.SetQuirks(pithostest.LaggingListings)
				before := []reply{f.do(container, ""), f.do(account, "")}
				f.must("PUT c/d/late", "data")

				for i, lagging := range []reply{f.do(container, ""), f.do(account, "")} {
					same := body(before[i].Body)
					if format == "json" {
						same = HaveField("Body", MatchJSON(before[i].Body))
					}
					f.Expect(lagging).To(And(status(before[i].Status), same), "%s %s", profile, container)
				}
				f.must("DELETE c/d/late", "")
			}
		}
	}
}

func TestEveryKindOfWriteLags(t *testing.T) {
	for name, write := range map[string]func(fixture){
		"a copy":        func(f fixture) { f.must("COPY d/o", "", "Destination: c/copy") },
		"a bulk delete": func(f fixture) { f.must("POST ?bulk-delete", "c/o") },
		"an archived version": func(f fixture) {
			f.must("POST d", "", "X-Versions-Location: c")
			f.must("PUT d/o", "")
		},
	} {
		f := serve(t, "swift")
		f.must("PUT d", "")
		f.must("PUT d/o", "")
		f.must("PUT c/o", "")
		f.SetQuirks(pithostest.LaggingListings)

		write(f)

		f.Expect(f.do("GET c", "")).To(body("o\n"), name)
		f.Advance(lag)
		f.Expect(f.do("GET c", "")).NotTo(body("o\n"), name)
	}
}

func TestAContainerThatWasJustEmptiedCannotBeDeletedYet(t *testing.T) {
	f := serve(t, "swift")
	f.must("PUT c/o", "")
	f.SetQuirks(pithostest.LaggingListings)
	f.must("DELETE c/o", "")

	f.Expect(f.do("DELETE c", "", f.stranger)).To(status(403))
	f.Expect(f.do("DELETE c", "")).To(And(status(409), HaveField("Header", HaveKeyWithValue("X-Pithos-Error", ConsistOf(ContainSubstring("caught up"))))))
	f.Advance(lag)
	f.Expect(f.do("DELETE c", "")).To(status(204))
}

func TestADynamicLargeObjectLacksItsLatestSegments(t *testing.T) {
	f := serve(t, "swift")
	f.must("PUT d", "")
	f.must("PUT d/large", "", "X-Object-Manifest: c/part")
	f.must("PUT c/part1", "one")
	before := f.must("GET d/large", "")
	f.SetQuirks(pithostest.LaggingListings)

	f.must("PUT c/part2", "two")

	f.Expect(f.do("GET d/large", "")).To(And(body("one"), header("Etag", before.Header.Get("Etag"))))
	f.Advance(lag)
	f.Expect(f.do("GET d/large", "")).To(body("onetwo"))
}

func TestResetLeavesNothingLagging(t *testing.T) {
	f := serve(t, "swift", pithostest.Quirks(pithostest.LaggingListings))
	f.Advance(lag)
	f.must("PUT d", "")

	f.Reset()

	f.Expect(f.repeated("GET ")).To(HaveEach(status(204)))
	f.must("PUT e", "")
	f.Expect(f.do("GET ", "")).To(status(204), "the quirk is still on")
}

func TestTheSeedDecidesWhichReplicaAnswers(t *testing.T) {
	answers := func(seed uint64) (statuses []int) {
		f := serve(t, "swift", pithostest.QuirkSeed(seed), pithostest.Quirks(pithostest.LaggingListings))
		for _, r := range f.repeated("GET ") {
			statuses = append(statuses, r.Status)
		}
		return statuses
	}

	NewWithT(t).Expect(answers(1)).To(And(Equal(answers(1)), Not(Equal(answers(2)))))
}
