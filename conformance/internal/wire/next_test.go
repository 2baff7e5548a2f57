package wire

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"testing"
	"time"

	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"
)

func TestTheNextRequestUsesTheSameConnection(t *testing.T) {
	for name, c := range map[string]struct {
		then     func(net.Conn)
		expected types.GomegaMatcher
	}{
		"answered": {func(conn net.Conn) { _, _ = io.WriteString(conn, "HTTP/1.1 204 No Content\r\n\r\n") }, Equal(NextReply{Status: 204})},
		"closed":   {func(net.Conn) {}, Equal(NextReply{Closed: true})},
		"ignored":  {func(conn net.Conn) { _, _ = io.Copy(io.Discard, conn) }, HaveField("Err", MatchError(ErrTimeout))},
	} {
		t.Run(name, func(t *testing.T) {
			origin, accepted := listen(t, func(conn net.Conn) {
				in := bufio.NewReader(conn)
				_, _ = http.ReadRequest(in)
				_, _ = io.WriteString(conn, "HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
				_, _ = http.ReadRequest(in)
				c.then(conn)
			})
			client := &Client{Timeout: time.Second, BodyLimit: 100}

			response, err := client.Do(&Request{Origin: origin, Method: "GET", Target: "/a", Next: &Request{Method: "HEAD", Target: "/b"}})

			g := NewWithT(t)
			g.Expect(response.Next, err).To(c.expected)
			g.Expect(accepted.Load()).To(BeEquivalentTo(1))
		})
	}
}
