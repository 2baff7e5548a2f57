// Package namecheck checks the requirements namecheck.*: the names that a server says it refuses.
package namecheck
