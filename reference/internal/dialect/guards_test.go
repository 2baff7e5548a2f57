package dialect_test

import (
	"fmt"
	"testing"
	"time"

	. "github.com/onsi/gomega"
)

// The statuses are those of Swift 2.30.
func TestIfDeleteAtGuardsADelete(t *testing.T) {
	f := newFixture(t)
	const at = "4000000000"

	for _, root := range roots {
		object := root + "/test/c/o"
		for value, status := range map[string]int{
			"bad": 400, "": 400, "-1": 400, "nan": 400, "inf": 400, "10000000000": 400, "0x10": 400,
			"0": 412, "4000000001": 412, "4000000000.5": 412, "4000000000.00001": 412,
			at: 204, at + ".00000": 204, at + ".00000_0000000000000000": 204, "+" + at: 204, "4e9": 204, at + ".000001": 204,
		} {
			f.hello("X-Delete-At: " + at)
			reply := f.do("DELETE "+object, "", "X-If-Delete-At: "+value)
			f.Expect(reply.StatusCode).To(Equal(status), "%s %q", root, value)
			f.Expect(reply.Body).NotTo(ContainSubstring(at))
			deleted := f.do("GET "+object, "").StatusCode == 404
			f.Expect(deleted).To(Equal(status == 204), "%s %q", root, value)
		}

		f.hello()
		f.Expect(f.do("DELETE "+object, "", "X-If-Delete-At: "+at).StatusCode).To(Equal(412))
		f.Expect(f.do("DELETE "+object, "", "X-If-Delete-At: 0").StatusCode).To(Equal(204))
		f.Expect(f.do("DELETE "+object, "", "X-If-Delete-At: "+at).StatusCode).To(Equal(404))
		f.Expect(f.do("DELETE "+object, "", "X-If-Delete-At: bad").StatusCode).To(Equal(400))
	}
}

func TestWhatCannotBeHonouredIsRefused(t *testing.T) {
	f := newFixture(t)
	f.hello()
	f.must("PUT /swift/v1/test/c/other", "other")
	const guard = "X-If-Delete-At: 1"

	for _, request := range []struct {
		line, body string
		headers    []string
	}{
		{"DELETE /swift/v1/test/c/o?multipart-manifest=delete", "", []string{guard}},
		{"DELETE /swift/v1/test?bulk-delete", "c/o", []string{guard}},
		{"DELETE /pithos-0.16/v1/test/c/o?delimiter=/", "", []string{guard}},
		{"DELETE /pithos-0.16/v1/test/c?delimiter=/", "", []string{guard}},
		{"DELETE /pithos-0.16/v1/test/c/o?until=9999999999", "", []string{guard}},
		{"DELETE /swift/v1/test/c/o?version-id=1700000000.00000", "", nil},
		{"DELETE /pithos/v1/test/c/o?version-id=1700000000.00000", "", nil},
		{"MOVE /pithos/v1/test/c/o", "", []string{"Destination: c/a", "Destination: c/b"}},
		{"PUT /swift/v1/test/c/o", "", []string{"X-Object-Manifest: c/a", "X-Object-Manifest: c/b"}},
		{"POST /swift/v1/test/c", "", []string{"X-Versions-Location: a", "X-Versions-Location: b"}},
		{"POST /radosgw/v1/test/c", "", []string{"X-Versions-Enabled: false", "X-Versions-Enabled: true"}},
		{"GET /swift/v1/test/c/o?version-id=1700000000.00000", "", nil},
		{"PUT /swift/v1/test/c/o?version-id=null", "", nil},
		{"POST /radosgw/v1/test/c", "", []string{"X-Versions-Enabled: true"}},
		{"PUT /swift/v1/test/c", "", []string{"X-Container-Sync-To: //realm/cluster/a/c"}},
		{"PUT /swift/v1/test/c/o", "", []string{"X-Copy-From: c/other", "X-Symlink-Target: c/other"}},
		{"PUT /swift/v1/test/c/o?multipart-manifest=put", "", []string{"X-Copy-From: c/other"}},
		{"PUT /swift/v1/test/c/o?multipart-manifest=put", "", []string{"X-Symlink-Target: c/other"}},
	} {
		f.Expect(f.do(request.line, request.body, request.headers...).StatusCode).To(Equal(400), "%v", request)
		f.Expect(f.must("GET /swift/v1/test/c/o?version-id=null", "").Body).To(Equal("hello"))
	}
	f.must("POST /swift/v1/test/c", "", "X-Versions-Enabled: false", "X-Container-Sync-To:")
	f.must("PUT /swift/v1/test/c/copy?version-id=null", "", "X-Copy-From: c/o")
	f.must("MOVE /v1/test/c/copy", "", "Destination: c/moved", "Destination: c/moved")
	f.must("GET /v1/test/c/moved", "", "X-Auth-Token: "+f.token, "X-Auth-Token: "+f.token)
}

func TestTheConditionsOfASwiftCopyJudgeItsSource(t *testing.T) {
	f := newFixture(t)
	f.hello()
	date := func(from time.Duration) string {
		return f.now().Add(from).UTC().Format("Mon, 02 Jan 2006 15:04:05 GMT")
	}

	copies := 0
	for condition, status := range map[string]int{
		"If-Match: 5d41402abc4b2a76b9719d911017c592": 201, "If-Match: *": 201, "If-Match: other": 412,
		"If-Unmodified-Since: " + date(time.Hour): 201, "If-Unmodified-Since: " + date(-time.Hour): 412,
		"If-Modified-Since: " + date(-time.Hour): 201, "If-Modified-Since: " + date(time.Hour): 304,
	} {
		copies++
		to := fmt.Sprint("c/", copies)
		f.Expect(f.do("COPY /swift/v1/test/c/o", "", "Destination: "+to, condition).StatusCode).To(Equal(status), condition)
		f.Expect(f.do("PUT /swift/v1/test/"+to, "", "X-Copy-From: c/o", condition).StatusCode).To(Equal(status), condition)
		copied := f.do("GET /swift/v1/test/"+to, "").StatusCode == 200
		f.Expect(copied).To(Equal(status == 201), condition)
	}
	f.Expect(f.do("COPY /swift/v1/test/c/missing", "", "Destination: c/new", "If-Match: *").StatusCode).To(Equal(412))
}
