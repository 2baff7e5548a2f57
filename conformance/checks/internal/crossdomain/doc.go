// Package crossdomain checks the requirements crossdomain.*: the cross-domain policy file.
package crossdomain
