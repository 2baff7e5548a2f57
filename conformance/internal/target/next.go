package target

import (
	"net/http"
)

// ThenHead sends a HEAD of the resource on the same connection, once the reply has come.
func ThenHead(next Resource) Option {
	return func(r *request) { r.Next = &next.newRequest(http.MethodHead, nil).Request }
}
