package store

import (
	"encoding/binary"
	"errors"
	"time"
)

// A record is its fields in order. Numbers are varints, and strings are prefixed with their
// length. Fields missing from the end decode as zero, so a later release can add fields without
// rewriting a data directory.

var errDamagedRecord = errors.New("damaged catalogue record")

type encoder []byte

func (e encoder) number(n int64) encoder   { return binary.AppendUvarint(e, uint64(n)) }
func (e encoder) text(s string) encoder    { return append(e.number(int64(len(s))), s...) }
func (e encoder) time(t time.Time) encoder { return e.number(t.UnixMicro()) }

func (e encoder) flag(set bool) encoder {
	if set {
		return e.number(1)
	}
	return e.number(0)
}

func (e encoder) metadata(m Metadata) encoder {
	e = e.number(int64(len(m)))
	for _, f := range m {
		e = e.text(f.Key).text(f.Value)
	}
	return e
}

// decoder returns substrings of one copy of the record, which saves an allocation for each field.
type decoder struct {
	rest string
	err  error
}

func (d *decoder) number() int64 {
	if d.rest == "" {
		return 0
	}
	if first := d.rest[0]; first < 0x80 { // the fast path: most numbers fit in one byte
		d.rest = d.rest[1:]
		return int64(first)
	}
	n, width := binary.Uvarint([]byte(d.rest[:min(len(d.rest), binary.MaxVarintLen64)]))
	if width <= 0 {
		d.rest, d.err = "", errDamagedRecord
		return 0
	}
	d.rest = d.rest[width:]
	return int64(n)
}

// count reads a length or a number of items. Each item takes at least a byte, which bounds the count.
func (d *decoder) count() int {
	n := d.number()
	if n < 0 || n > int64(len(d.rest)) {
		d.rest, d.err = "", errDamagedRecord
		return 0
	}
	return int(n)
}

func (d *decoder) text() string {
	n := d.count()
	s := d.rest[:n]
	d.rest = d.rest[n:]
	return s
}

func (d *decoder) time() time.Time { return time.UnixMicro(d.number()).UTC() }

// timeOr reads a time, or returns missing if the record predates the field.
func (d *decoder) timeOr(missing time.Time) time.Time {
	if d.rest == "" {
		return missing
	}
	return d.time()
}

func (d *decoder) flag() bool { return d.number()&1 != 0 }

func (d *decoder) metadata() Metadata {
	n := d.count()
	if n == 0 {
		return nil
	}
	m := make(Metadata, n)
	for i := range m {
		m[i] = Field{Key: d.text(), Value: d.text()}
	}
	return m
}
