package exchange

import (
	"net/http"

	"github.com/valyala/fasthttp/fasthttpadaptor"
)

// Adapt returns a function that answers an exchange with a handler of net/http.
// The caller reads the request's body first, since fasthttp's adaptor would read
// it without a limit, and would not notice that it was cut short.
func Adapt(handler http.Handler) func(x Exchange, body []byte) {
	adapted := fasthttpadaptor.NewFastHTTPHandler(handler)
	return func(x Exchange, body []byte) {
		if x.HasBody() {
			x.ctx.Request.SetBodyRaw(body)
		}
		adapted(x.ctx)
	}
}
