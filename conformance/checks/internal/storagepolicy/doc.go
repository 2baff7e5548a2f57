// Package storagepolicy checks the requirements storagepolicy.*: several storage policies.
package storagepolicy
