//go:build unix

package disk

import "syscall"

var (
	noSpaceErrors  = []error{syscall.ENOSPC}
	quotaErrors    = []error{syscall.EDQUOT}
	readOnlyErrors = []error{syscall.EROFS}
)
