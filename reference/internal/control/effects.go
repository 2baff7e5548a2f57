package control

import (
	"io"
	"math"
	"time"

	"github.com/pithos-api/pithos/reference/internal/exchange"
)

// statusNoReply is nginx's status for a connection that is ended without a reply. Only the metrics see it.
const statusNoReply = 444

// wait sleeps for the fault's delay, or until the server stops. It reports false if the panel is reset meanwhile.
func (f Fault) wait(x exchange.Exchange, reset <-chan struct{}) bool {
	if f.Delay > 0 {
		select {
		case <-time.After(f.Delay):
		case <-x.ServerStopping():
		case <-reset:
			return false
		}
	}
	return true
}

// answer replies with the fault's status. It first reads the rest of an upload, or the
// client might see a reset in place of the status.
func (f Fault) answer(x exchange.Exchange) {
	if !f.CarriedOut {
		discardBody(x, math.MaxInt64)
	}
	x.DiscardReply()
	x.SetStatus(f.Status)
	x.SetBody("text/plain; charset=utf-8", []byte(exchange.StatusLine(f.Status)+": a planned fault\n"))
}

// discardBody reads up to n bytes of the request's body. A body that is shorter or broken makes no difference.
func discardBody(x exchange.Exchange, n int64) {
	if body, err := x.RawBody(); err == nil {
		_, _ = io.CopyN(io.Discard, body, n)
	}
}

func resetConnection(x exchange.Exchange) {
	x.SetStatus(statusNoReply)
	x.HangUp(true)
}
