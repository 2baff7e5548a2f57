package dialect_test

import (
	"fmt"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"
)

// interrupt sends a request, and calls the function meanwhile just before the request's nth
// transaction. It reports whether the request made that many.
func (f *fixture) interrupt(n int64, meanwhile func(), send func() reply) (r reply, interrupted bool) {
	var transactions atomic.Int64
	f.engine.before.Store(new(func() {
		if transactions.Add(1) == n {
			meanwhile()
		}
	}))
	defer f.engine.before.Store(nil)
	return send(), transactions.Load() >= n
}

func TestAWithdrawnRightNeverReachesLaterData(t *testing.T) {
	f := newFixture(t)
	other := f.as("test2:tester2", "testing2")
	f.must("PUT /swift/v1/test2/own", "", other)
	f.must("PUT /swift/v1/test2/own/link", "", other, "X-Symlink-Target: c/o", "X-Symlink-Target-Account: test")
	f.must("PUT /swift/v1/test/c/dynamic", "", "X-Object-Manifest: c/o")
	const later = "stored afterwards"
	withdraw := func() {
		f.must("PUT /swift/v1/test/c", "", "X-Container-Read:", "X-Container-Write:")
		f.must("PUT /swift/v1/test/c/o", later, "X-Object-Meta-K: "+later)
	}

	for line, headers := range map[string][]string{
		"GET /swift/v1/test/c/o":        nil,
		"HEAD /swift/v1/test/c/o":       nil,
		"GET /swift/v1/test/c/dynamic":  nil,
		"GET /swift/v1/test2/own/link":  nil,
		"GET /v1/test/c?format=json":    nil,
		"COPY /swift/v1/test/c/o":       {"Destination: own/copy", "Destination-Account: test2"},
		"PUT /swift/v1/test/c/o":        nil,
		"POST /swift/v1/test/c/o":       nil,
		"DELETE /swift/v1/test/c/o":     nil,
		"MOVE /pithos-0.16/v1/test/c/o": {"Destination: own/copy"},
	} {
		n := int64(1)
		for interrupted := true; interrupted; n++ {
			f.must("PUT /swift/v1/test/c", "", "X-Container-Read: test2", "X-Container-Write: test2")
			f.hello()

			var r reply
			r, interrupted = f.interrupt(n, withdraw, func() reply { return f.do(line, "", append(headers, other)...) })

			f.Expect(fmt.Sprint(r, f.do("GET /swift/v1/test2/own/copy", "", other))).NotTo(ContainSubstring(later), "%s, at %d", line, n)
			if interrupted {
				f.Expect(f.do("GET /swift/v1/test/c/o", "")).To(And(HaveField("Body", later), HaveField("Header", HaveKey("X-Object-Meta-K"))), "%s, at %d", line, n)
			} else {
				f.Expect(r.StatusCode).To(BeNumerically("<", 300), line)
			}
		}
		f.Expect(n).To(BeNumerically(">", 3), line)
	}
}

func TestAConditionalCopyTakesTheVersionThatItJudged(t *testing.T) {
	f := newFixture(t)
	replace := func() { f.must("PUT /swift/v1/test/c/o", "replaced") }

	for n, interrupted := int64(1), true; interrupted; n++ {
		f.hello()
		_, interrupted = f.interrupt(n, replace, func() reply {
			return f.do("COPY /swift/v1/test/c/o", "", "Destination: c/copy", "If-Match: 5d41402abc4b2a76b9719d911017c592")
		})
		f.Expect(f.do("GET /swift/v1/test/c/copy", "").Body).NotTo(Equal("replaced"), "at %d", n)
	}
	f.Expect(f.must("GET /swift/v1/test/c/copy", "").Body).To(Equal("hello"))
}

func TestAWriterCannotRemoveTheListThatHidesADirectory(t *testing.T) {
	f, as := newSharing(t)
	f.must("PUT /v1/test/s/dir/inner", "", "Content-Type: application/directory", "X-Object-Sharing: read=stranger")
	f.must("PUT /v1/test/s/dir/inner/o", "secret", typed)
	f.must("PUT /swift/v1/test/s", "", "X-Container-Write: reader")

	f.Expect(f.do("DELETE /v1/test/s/dir/inner", "", as["reader"]).StatusCode).To(Equal(403))
	f.Expect(f.do("POST /v1/test/s/dir/inner", "", as["reader"], "X-Delete-After: 1").StatusCode).To(Equal(403))
	f.Expect(f.do("GET /v1/test/s/dir/inner/o", "", as["reader"]).StatusCode).To(Equal(403))
	f.must("DELETE /v1/test/s/private", "", as["reader"])
}
