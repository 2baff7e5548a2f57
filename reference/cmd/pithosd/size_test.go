package main

import (
	"testing"

	. "github.com/onsi/gomega"
)

func TestSize(t *testing.T) {
	g := NewWithT(t)
	for text, want := range map[string]size{"1": 1, "4KiB": 4096, "3 MiB": 3 << 20, "8GiB": 8 << 30, "2TiB": 2 << 40} {
		var got size
		g.Expect(got.UnmarshalText([]byte(text))).To(Succeed())
		g.Expect(got).To(Equal(want))
	}
	for _, text := range []string{"", "0", "-1", "1.5GiB", "8GB", "GiB", "9999999TiB"} {
		g.Expect(new(size).UnmarshalText([]byte(text))).To(MatchError(ContainSubstring("is not a size")), text)
	}
}

func TestBlockSize(t *testing.T) {
	g := NewWithT(t)
	for _, text := range []string{"131072", "128KiB", "128 KiB", "0x20000", "131_072", "+131072", "0400000"} {
		var got blockSize
		g.Expect(got.UnmarshalText([]byte(text))).To(Succeed(), text)
		g.Expect(got).To(BeEquivalentTo(131072), text)
	}
	g.Expect(new(blockSize).UnmarshalText([]byte("128K"))).To(MatchError(ContainSubstring("is not a size")))
}
