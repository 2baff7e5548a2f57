package target

import "github.com/pithos-api/pithos/conformance/internal/wire"

// HeaderLines sends a header once for each value, in order.
func HeaderLines(name string, values ...string) Option {
	return func(r *request) {
		r.Header = r.Header.Without(name)
		for _, value := range values {
			r.Header = append(r.Header, wire.Field{Name: name, Value: value})
		}
	}
}

// Trailer sends a field after the last chunk of a [Chunked] body, and announces
// it in the Trailer header. It asks the server to close the connection: Swift
// would otherwise read the trailer as another request, and add a 400 to its reply.
func Trailer(name, value string) Option {
	return All(Header("Trailer", name), Header("Connection", "close"), func(r *request) {
		r.Trailer = wire.Header{{Name: name, Value: value}}
	})
}
