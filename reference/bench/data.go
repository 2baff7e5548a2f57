package main

import (
	"bytes"
	"crypto/rand"
	"encoding/binary"
	"io"
	"sync"
	"sync/atomic"
)

const (
	kib = 1 << 10
	mib = 1 << 20
	gib = 1 << 30

	// stampEvery is far below any server's unit of deduplication or compression.
	stampEvery = 4 * kib
)

// noise is a pool of random bytes, larger than any compressor's window. Generating fresh random
// bytes would cost the load generator as much as MD5 costs the server.
var noise = sync.OnceValue(func() []byte {
	pool := make([]byte, 64*mib)
	_, _ = rand.Read(pool) // it never fails
	return pool
})

var stamps atomic.Uint64

// data is a reader of noise. Each 4 KiB page starts with a unique counter, its stamp, so that
// no page repeats. A copy of the value yields the same bytes.
type data struct {
	size, read int64
	firstStamp uint64
}

func newData(size int64) data {
	pages := uint64(size/stampEvery + 1)
	return data{size: size, firstStamp: stamps.Add(pages) - pages}
}

func (d data) length() int64 { return d.size }

// open returns a bytes.Reader if the data is small, since net/http sends that with the headers.
func (d data) open() io.Reader {
	if d.size > stampEvery {
		return &d
	}
	small := make([]byte, d.size)
	_, _ = d.Read(small) // it fills the slice
	return bytes.NewReader(small)
}

func (d *data) Read(p []byte) (n int, _ error) {
	if d.read == d.size {
		return 0, io.EOF
	}
	p = p[:min(int64(len(p)), d.size-d.read)]
	pool := noise()
	poolPages := uint64(len(pool) / stampEvery)
	for n < len(p) {
		stamp, within := d.firstStamp+uint64(d.read/stampEvery), int(d.read%stampEvery)
		start := (stamp % poolPages) * stampEvery
		page := pool[start : start+stampEvery]
		copied := copy(p[n:], page[within:])
		if within < 8 {
			copy(p[n:n+copied], binary.LittleEndian.AppendUint64(nil, stamp)[within:])
		}
		n += copied
		d.read += int64(copied)
	}
	return n, nil
}
