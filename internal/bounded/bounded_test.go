package bounded_test

import (
	"mime/multipart"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/internal/bounded"
)

func parts(body string) error {
	return bounded.EachPart(strings.NewReader(body+"--b--\r\n"), "b", func(*multipart.Part) error { return nil })
}

func TestEachLimitIsExact(t *testing.T) {
	repeat := strings.Repeat
	for name, c := range map[string]struct {
		limit int
		check func(n int) error
	}{
		"bytes of text": {bounded.MaxBytes, func(n int) error { return bounded.Text(repeat("x", n)) }},
		"bytes of JSON": {bounded.MaxBytes, func(n int) error { return bounded.JSON(repeat(" ", n)) }},
		"bytes of XML":  {bounded.MaxBytes, func(n int) error { return bounded.XML(repeat(" ", n)) }},
		"lines":         {bounded.MaxItems, func(n int) error { return bounded.Text(repeat("x\n", n)) }},
		"values":        {bounded.MaxItems, func(n int) error { return bounded.JSON("[" + repeat(`"\",[{\\",`, n-1) + "0]") }},
		"elements":      {bounded.MaxItems, func(n int) error { return bounded.XML(repeat("<a></a>", n)) }},
		"attributes":    {bounded.MaxItems, func(n int) error { return bounded.XML("<a" + repeat(` b=""`, n-1) + "/>") }},
		"digits":        {bounded.MaxDigits, func(n int) error { return bounded.JSON(repeat("1", n)) }},
		"exponent":      {2, func(n int) error { return bounded.JSON("1.5E+0" + repeat("9", n)) }},
		"parts":         {bounded.MaxParts, func(n int) error { return parts(repeat("--b\r\n\r\n\r\n", n)) }},
		"part headers":  {bounded.MaxItems / 5000, func(n int) error { return parts(repeat("--b\r\n"+repeat("A: b\r\n", 5000)+"\r\n\r\n", n)) }},
	} {
		g := NewWithT(t)

		g.Expect(c.check(c.limit)).To(Succeed(), name)
		g.Expect(c.check(c.limit+1)).To(MatchError(bounded.ErrExceeded), name)
	}
}
