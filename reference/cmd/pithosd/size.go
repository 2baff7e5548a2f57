package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// size is a flag's number of bytes.
type size int64

var unitShifts = map[string]int{"": 0, "KiB": 10, "MiB": 20, "GiB": 30, "TiB": 40}

func (s *size) UnmarshalText(text []byte) error {
	unit := strings.TrimLeft(string(text), "0123456789")
	n, err := strconv.ParseInt(strings.TrimSuffix(string(text), unit), 10, 64)
	shift, known := unitShifts[strings.TrimSpace(unit)]
	if err != nil || !known || n < 1 || n > math.MaxInt64>>(shift+2) {
		return fmt.Errorf("%q is not a size: give a whole number above 0, of bytes or of KiB, MiB, GiB or TiB", text)
	}
	*s = size(n << shift)
	return nil
}

// blockSize is a size, or an integer in any of Go's notations, such as 0x20000. The server
// checks its range.
type blockSize int

func (b *blockSize) UnmarshalText(text []byte) error {
	if n, err := strconv.ParseInt(string(text), 0, 0); err == nil {
		*b = blockSize(n)
		return nil
	}
	var s size
	err := s.UnmarshalText(text)
	*b = blockSize(min(s, math.MaxInt))
	return err
}
