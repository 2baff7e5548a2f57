package samples

import (
	"fmt"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// Bystanders are parts of a request that clients and proxies add to all that they send. They must
// not change what the request does.
var Bystanders = []Awkward[Option]{
	{"accept JSON", Header("Accept", "application/json"), "Client libraries send it with every request, uploads too."},
	{"accept XML", Header("Accept", "application/xml"), "Client libraries send it with every request, uploads too."},
	{"accept encodings", Header("Accept-Encoding", "gzip, deflate"), "HTTP libraries add it."},
	{"a cache buster", Query("_", "1306834200"), "Scripts in a browser add it to every URL."},
	{"a long header", Header("Cookie", "session="+strings.Repeat("c", 1000)), "It is longer than a value of metadata may be."},
	{"a long header name", Header("X-"+strings.Repeat("N", 150), "1"), "It is longer than a key of metadata may be."},
	{"many headers", manyHeaders(40), "Gateways add a header for each hop and each trace."},
	{"a proxy's headers", All(Header("Via", "1.1 proxy"), Header("X-Forwarded-For", "192.0.2.1, 192.0.2.2"), Header("Cache-Control", "no-cache")), "Proxies add them."},
}

func manyHeaders(n int) Option {
	all := All()
	for i := range n {
		all = All(all, Header(fmt.Sprint("X-Trace-", i), "1"))
	}
	return all
}
