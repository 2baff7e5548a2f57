// Package etag checks the requirements etag.*: ETags in quotes, on request.
package etag
