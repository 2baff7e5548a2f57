// Package objectversion checks the requirements objectversion.*: Swift's object versioning, which X-Versions-Enabled switches on.
package objectversion
