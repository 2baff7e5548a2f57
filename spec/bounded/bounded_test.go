package bounded

import (
	"mime/multipart"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

func parts(body string) error {
	return EachPart(strings.NewReader(body+"--b--\r\n"), "b", func(*multipart.Part) error { return nil })
}

func TestEachLimitIsExact(t *testing.T) {
	repeat := strings.Repeat
	for name, c := range map[string]struct {
		limit int
		check func(n int) error
	}{
		"bytes of text": {MaxBytes, func(n int) error { return Text(repeat("x", n)) }},
		"bytes of JSON": {MaxBytes, func(n int) error { return JSON(repeat(" ", n)) }},
		"bytes of XML":  {MaxBytes, func(n int) error { return XML(repeat(" ", n)) }},
		"lines":         {MaxItems, func(n int) error { return Text(repeat("x\n", n)) }},
		"values":        {MaxItems, func(n int) error { return JSON("[" + repeat(`"\",[{\\",`, n-1) + "0]") }},
		"elements":      {MaxItems, func(n int) error { return XML(repeat("<a></a>", n)) }},
		"attributes":    {MaxItems, func(n int) error { return XML("<a" + repeat(` b=""`, n-1) + "/>") }},
		"digits":        {MaxDigits, func(n int) error { return JSON(repeat("1", n)) }},
		"exponent":      {2, func(n int) error { return JSON("1.5E+0" + repeat("9", n)) }},
		"parts":         {maxParts, func(n int) error { return parts(repeat("--b\r\n\r\n\r\n", n)) }},
		"part headers":  {MaxItems / 5000, func(n int) error { return parts(repeat("--b\r\n"+repeat("A: b\r\n", 5000)+"\r\n\r\n", n)) }},
	} {
		g := NewWithT(t)

		g.Expect(c.check(c.limit)).To(Succeed(), name)
		g.Expect(c.check(c.limit+1)).To(MatchError(errExceeded), name)
	}
}
