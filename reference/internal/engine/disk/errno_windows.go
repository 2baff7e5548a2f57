package disk

import "golang.org/x/sys/windows"

var (
	noSpaceErrors  = []error{windows.ERROR_DISK_FULL, windows.ERROR_HANDLE_DISK_FULL}
	quotaErrors    = []error{windows.ERROR_DISK_QUOTA_EXCEEDED, windows.ERROR_NOT_ENOUGH_QUOTA}
	readOnlyErrors = []error{windows.ERROR_WRITE_PROTECT}
)
