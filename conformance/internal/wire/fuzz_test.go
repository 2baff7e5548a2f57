package wire

import (
	"bufio"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

func FuzzReply(f *testing.F) {
	for _, c := range replies {
		f.Add(c.raw[:min(len(c.raw), 200)], c.method == "HEAD")
	}
	f.Fuzz(func(t *testing.T, raw string, head bool) {
		g, method := NewWithT(t), map[bool]string{true: "HEAD", false: "GET"}[head]
		read := func(raw string) (Response, bool, error) {
			return readResponse(bufio.NewReaderSize(strings.NewReader(raw), len(raw)), method, 100)
		}
		response, reusable, err := read(raw)
		if err != nil {
			g.Expect(reusable).To(BeFalse())
			return
		}
		g.Expect(response.Status).To(And(BeNumerically(">=", 200), BeNumerically("<", 600)))
		for _, field := range response.Header {
			g.Expect(field.Name + field.Value).NotTo(ContainSubstring("\n"))
		}
		if reusable {
			g.Expect(len(response.Body)).To(BeNumerically("<=", 100))
			_, _, err := read(raw[:len(raw)-1])
			g.Expect(err).To(HaveOccurred(), "a reply cut short passed for whole")
			_, reusable, _ = read(raw + "x")
			g.Expect(reusable).To(BeFalse(), "a stray byte went unseen")
		}
	})
}
