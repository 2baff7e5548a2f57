package reference_test

import (
	"net/http"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference"
)

func TestEveryReplyHasADateAndATransactionID(t *testing.T) {
	f := serve(t, reference.Config{Control: true})
	f.Expect(f.do("POST /control/faults", `{"path": "/v1/faulty", "status": 500}`).Status).To(Equal(200))

	for _, c := range []struct{ line, body string }{
		{"GET /healthcheck", ""}, {"HEAD /healthcheck", ""}, {"POST /healthcheck", ""}, {"POST /healthcheck", "a body"},
		{"GET /console/", ""}, {"GET /console/missing", ""}, {"GET /openapi.yaml", ""}, {"GET /openapi/", ""}, {"GET /metrics", ""},
		{"GET /control/clock", ""}, {"POST /control/clock", "{"}, {"GET /v1/faulty", ""}, {"GET /v1/test", ""}, {"GET /nowhere", ""},
		{"POST /control/reset", ""},
	} {
		header := f.do(c.line, c.body).Header

		f.Expect(header["Date"]).To(HaveLen(1), c.line)
		f.Expect(http.ParseTime(header.Get("Date"))).To(BeTemporally("~", time.Now(), time.Minute), c.line)
		f.Expect(header["X-Trans-Id"]).To(ConsistOf(HavePrefix("tx")), c.line)
		f.Expect(header["X-Openstack-Request-Id"]).To(Equal(header["X-Trans-Id"]), c.line)
	}
}
