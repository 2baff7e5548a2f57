package setup

import (
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// SymlinkTo makes an upload a symlink.
func SymlinkTo(target Object) Option {
	return All(Data(""), Header("X-Symlink-Target", target.Relative()))
}

// SymlinkAcross is SymlinkTo for a target in another account.
func SymlinkAcross(target Object) Option {
	return All(SymlinkTo(target), Header("X-Symlink-Target-Account", target.AccountName()))
}
