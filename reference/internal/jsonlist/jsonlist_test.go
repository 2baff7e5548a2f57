package jsonlist_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/jsonlist"
)

type item struct{ Name, Data string }

func count(r io.Reader) (items int, _ error) {
	err := jsonlist.Decode(jsonlist.LimitStrings(r, "data"), func(item) error {
		items++
		return nil
	})
	if err != nil {
		return 0, err
	}
	return items, nil
}

func TestOnlyTheNamedValuesMayBeLong(t *testing.T) {
	g, long := NewWithT(t), `"\"`+strings.Repeat("x", jsonlist.MaxString)+`"`
	g.Expect(count(iotest.OneByteReader(strings.NewReader(`[{"name": "a\\", "data" : ` + long + `}, {}]`)))).To(Equal(2))

	for _, text := range []string{`{"name": ` + long, `{"name": "data", ` + long, `{"data": null, ` + long, `{"data": "", "name": ` + long} {
		g.Expect(count(strings.NewReader("["+text))).Error().To(MatchError(ContainSubstring("a string of over")), "%.30s", text)
	}
}

func TestAFaultIsToldFromAFailureOfTheReader(t *testing.T) {
	g, broken := NewWithT(t), errors.New("broken")
	for text, says := range map[string]string{
		`null`: "must start with [", `[{}`: "ends too soon", `[] x`: "more follows", `[{"name": 1}]`: "cannot be a JSON number", `[{"nam": ""}]`: `"nam"`,
	} {
		g.Expect(count(strings.NewReader(text))).Error().To(And(MatchError(isFault, "a jsonlist.Error"), MatchError(ContainSubstring(says))))
	}
	for _, start := range []string{"", "[{", "[{}", "[]"} {
		g.Expect(count(io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken)))).Error().To(MatchError(broken))
	}
}

func isFault(err error) bool {
	_, is := errors.AsType[jsonlist.Error](err)
	return is
}
