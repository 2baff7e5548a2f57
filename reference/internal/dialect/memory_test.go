// The race detector changes how much a program allocates.
//go:build !race

package dialect_test

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// allocatedBy sends a request, and returns its status and the bytes that the process
// allocated meanwhile, garbage included. No test may run beside it.
func (f *fixture) allocatedBy(line, body string, headers ...string) (status int, bytes uint64) {
	request := []byte(f.head(line, append(headers, fmt.Sprint("Content-Length: ", len(body)))...) + body)
	conn := f.dial()
	defer func() { f.Expect(conn.Close()).To(Succeed()) }()

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	go func() { _, _ = conn.Write(request) }() // The server need not read all of what it refuses.
	response, err := http.ReadResponse(bufio.NewReader(conn), nil)
	f.Expect(err).To(Succeed())
	_, err = io.Copy(io.Discard, response.Body)
	f.Expect(cmp.Or(err, response.Body.Close())).To(Succeed())
	runtime.ReadMemStats(&after)
	return response.StatusCode, after.TotalAlloc - before.TotalAlloc
}

// listOf returns a JSON list of just under size bytes.
func listOf(item, last string, size int) string {
	return "[" + strings.Repeat(item+",", (size-len(last)-2)/(len(item)+1)) + last + "]"
}

func TestParsingABodyTakesASmallMultipleOfItsLimit(t *testing.T) {
	f := newFixture(t, func(o *api.Options) { o.MaxObjectSize = 0 })
	f.hello()
	const (
		mebibyte    = 1 << 20
		putManifest = "PUT /swift/v1/test/c/manifest?multipart-manifest=put"
		putHashmap  = "PUT /pithos-0.16/v1/test/c/hashmap?hashmap"
		form        = "Content-Type: multipart/form-data; boundary=b"
	)
	var hashes strings.Builder
	const blocks = 1 << 17 // a quarter of the most
	for i := range blocks {
		fmt.Fprintf(&hashes, `,"%064x"`, i)
	}
	var partHeaders strings.Builder
	for i := range 9000 {
		fmt.Fprintf(&partHeaders, "H%d: %01000d\r\n", i, 0)
	}

	for _, c := range []struct {
		what, line, body, header string
		status                   int
		mebibytes                uint64
	}{
		{"empty segments", putManifest, listOf("{}", "{}", 8*mebibyte), typed, 400, 1},
		{"too many segments", putManifest, listOf(`{"path":"c/o"}`, `{"path":"c/o"}`, 8*mebibyte), typed, 413, 2},
		{"one long key", putManifest, `[{"` + strings.Repeat("k", 8*mebibyte-9) + `":1}]`, typed, 400, 1},
		{"one-byte segments", putManifest, listOf(`{"data":"eA=="}`, `{"path":"c/o"}`, 8*mebibyte), typed, 201, 16 * 8},
		{"reading them", "GET /swift/v1/test/c/manifest", "", typed, 200, 6 * 8},
		{"empty hashes", putHashmap, `{"bytes":1,"hashes":` + listOf(`""`, `""`, 12*mebibyte) + "}", typed, 413, 3 * 12},
		{"a long string", putHashmap, `{"` + strings.Repeat("\xff", 12*mebibyte) + `":1}`, typed, 400, 1},
		{"missing blocks", putHashmap, fmt.Sprintf(`{"bytes":%d,"hashes":[%s]}`, blocks<<17, hashes.String()[1:]), typed, 409, 12 * 12},
		{"a part's headers", "POST /swift/v1/test/c", "--b\r\n" + partHeaders.String() + "\r\nx\r\n--b--\r\n", form, 400, 1},
		{"a part's headers in Pithos", "POST /pithos-0.16/v1/test/c/o", "--b\r\n" + partHeaders.String() + "\r\nx\r\n--b--\r\n", form, 400, 1},
	} {
		status, allocated := f.allocatedBy(c.line, c.body, c.header)
		f.Expect(status).To(Equal(c.status), c.what)
		f.Expect(allocated).To(BeNumerically("<", c.mebibytes*mebibyte), c.what)
	}
}
