//go:build !linux

package disk

import "github.com/cockroachdb/pebble/v2/vfs"

func writeDirect(vfs.FS, string, []byte, int64) (done bool, _ error) { return false, nil }

func readDirect(vfs.FS, string, []byte, int64) (int, bool) { return 0, false }
