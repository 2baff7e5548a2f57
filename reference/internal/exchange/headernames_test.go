package exchange

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	. "github.com/onsi/gomega"
)

type escapingReader struct {
	nameEscaper
	from io.Reader
}

func (r *escapingReader) Read(p []byte) (int, error) { return r.read(p, r.from.Read) }

func TestOnlyTheNamesInAHeadAreEscaped(t *testing.T) {
	g := NewWithT(t)
	const (
		sent    = "PUT /é HTTP/1.1\r\nA-é(: é\r\n é: folded\r\n\r\nB-é: body\r\n"
		escaped = "PUT /é HTTP/1.1\r\nA-^|c3^|a9^|28: é\r\n é: folded\r\n\r\nB-é: body\r\n"
	)
	for _, from := range []io.Reader{strings.NewReader(sent), iotest.OneByteReader(strings.NewReader(sent))} {
		g.Expect(io.ReadAll(iotest.OneByteReader(&escapingReader{from: from}))).To(BeEquivalentTo(escaped))
	}
	g.Expect(io.ReadAll(&escapingReader{from: strings.NewReader(sent)})).To(BeEquivalentTo(escaped))
	g.Expect(unescapeName([]byte("A-^|C3^|a9^|0d^|"))).To(BeEquivalentTo("A-é^|0d^|"))
}
