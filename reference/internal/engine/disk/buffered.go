package disk

import (
	"bufio"
	"errors"

	"github.com/cockroachdb/pebble/v2/vfs"
)

// bufferedTable gathers the writes of a new table. Pebble would make a system call for every 4 KiB.
type bufferedTable struct {
	vfs.File
	buffer *bufio.Writer
}

func newBufferedTable(file vfs.File) bufferedTable {
	return bufferedTable{file, bufio.NewWriterSize(file, 256<<10)}
}

func (t bufferedTable) Write(data []byte) (int, error) { return t.buffer.Write(data) }

func (t bufferedTable) Sync() error     { return t.afterFlush(t.File.Sync) }
func (t bufferedTable) SyncData() error { return t.afterFlush(t.File.SyncData) }
func (t bufferedTable) Close() error    { return errors.Join(t.buffer.Flush(), t.File.Close()) }

func (t bufferedTable) SyncTo(length int64) (full bool, _ error) {
	if err := t.buffer.Flush(); err != nil {
		return false, err
	}
	return t.File.SyncTo(length)
}

func (t bufferedTable) afterFlush(sync func() error) error {
	if err := t.buffer.Flush(); err != nil {
		return err
	}
	return sync()
}
