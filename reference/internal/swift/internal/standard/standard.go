// Package standard has what Swift says with a status when it has nothing more particular to say. The
// texts are Swift's, word for word, because they are part of its protocol.
package standard

import (
	"fmt"
	"net/http"
)

// Page returns the body that Swift sends with a status.
func Page(status int) []byte {
	page, known := pages[status]
	if !known {
		page.title = http.StatusText(status)
	}
	return fmt.Appendf(nil, "<html><h1>%s</h1><p>%s</p></html>", page.title, page.sentence)
}

// Text returns the same without markup, as a report has it.
func Text(status int) string { return pages[status].title + "\n" + pages[status].sentence }

var pages = map[int]struct{ title, sentence string }{
	http.StatusAccepted:                     {"Accepted", "The request is accepted for processing."},
	http.StatusMovedPermanently:             {"Moved Permanently", "The resource has moved permanently."},
	http.StatusBadRequest:                   {"Bad Request", "The server could not comply with the request since it is either malformed or otherwise incorrect."},
	http.StatusUnauthorized:                 {"Unauthorized", "This server could not verify that you are authorized to access the document you requested."},
	http.StatusForbidden:                    {"Forbidden", "Access was denied to this resource."},
	http.StatusNotFound:                     {"Not Found", "The resource could not be found."},
	http.StatusMethodNotAllowed:             {"Method Not Allowed", "The method is not allowed for this resource."},
	http.StatusNotAcceptable:                {"Not Acceptable", "The resource is not available in a format acceptable to your browser."},
	http.StatusRequestTimeout:               {"Request Timeout", "The server has waited too long for the request to be sent by the client."},
	http.StatusConflict:                     {"Conflict", "There was a conflict when trying to complete your request."},
	http.StatusLengthRequired:               {"Length Required", "Content-Length header required."},
	http.StatusPreconditionFailed:           {"Precondition Failed", "A precondition for this request was not met."},
	http.StatusRequestEntityTooLarge:        {"Request Entity Too Large", "The body of your request was too large for this server."},
	http.StatusRequestedRangeNotSatisfiable: {"Requested Range Not Satisfiable", "The Range requested is not available."},
	http.StatusUnprocessableEntity:          {"Unprocessable Entity", "Unable to process the contained instructions"},
	http.StatusNotImplemented:               {"Not Implemented", "The requested method is not implemented by this server."},
	http.StatusServiceUnavailable:           {"Service Unavailable", "The server is currently unavailable. Please try again at a later time."},
}
