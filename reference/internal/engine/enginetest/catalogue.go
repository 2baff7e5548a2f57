package enginetest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strconv"

	. "github.com/onsi/gomega"
	"golang.org/x/sync/errgroup"

	"github.com/pithos-api/pithos/reference/internal/engine"
)

// set stores each key with itself as the value.
func (s subject) set(keys ...string) {
	s.Expect(s.Update(s.t.Context(), func(txn engine.Txn) (err error) {
		for _, key := range keys {
			err = errors.Join(err, txn.Set([]byte(key), []byte(key)))
		}
		return err
	})).To(Succeed())
}

// walk returns "key=value" from seek onwards, within the bounds.
func (s subject) walk(r engine.Reader, lower, upper, seek string) (entries []string) {
	cursor, err := r.Cursor([]byte(lower), []byte(upper))
	s.Expect(err).To(Succeed())
	for ok := cursor.Seek([]byte(seek)); ok; ok = cursor.Next() {
		entries = append(entries, string(cursor.Key())+"="+string(cursor.Value()))
	}
	s.Expect(cursor.Close()).To(Succeed())
	return entries
}

func (s subject) contents() (entries []string) {
	s.Expect(s.View(s.t.Context(), func(r engine.Reader) error {
		entries = s.walk(r, "", "\xff", "")
		return nil
	})).To(Succeed())
	return entries
}

func seesOwnWrites(s subject) {
	s.set("a", "b")
	s.Expect(s.Update(s.t.Context(), func(txn engine.Txn) error {
		s.Expect(errors.Join(txn.Delete([]byte("a")), txn.Delete([]byte("missing")), txn.Set([]byte("c"), nil))).To(Succeed())

		s.Expect(txn.Get([]byte("a"))).Error().To(MatchError(engine.ErrNotFound))
		s.Expect(txn.Get([]byte("c"))).To(BeEmpty())
		s.Expect(s.walk(txn, "", "z", "")).To(HaveExactElements("b=b", "c="))
		return nil
	})).To(Succeed())
	s.Expect(s.contents()).To(HaveExactElements("b=b", "c="))
}

func rollsBack(s subject) {
	s.set("a", "b")
	refusal := errors.New("refused")
	scribble := func(txn engine.Txn) error {
		return errors.Join(
			txn.Set([]byte("a"), []byte("1")), txn.Set([]byte("a"), []byte("2")),
			txn.Delete([]byte("b")), txn.Set([]byte("c"), []byte("3")), refusal,
		)
	}

	s.Expect(s.Update(s.t.Context(), scribble)).To(MatchError(refusal))
	s.Expect(func() { _ = s.Update(s.t.Context(), func(txn engine.Txn) error { panic(scribble(txn)) }) }).To(Panic())

	s.set("d")
	s.Expect(s.contents()).To(HaveExactElements("a=a", "b=b", "d=d"))
}

func walksInOrder(s subject) {
	s.set("c", "b\xfe", "b\x00", "a", "b", "B")
	s.Expect(s.View(s.t.Context(), func(r engine.Reader) error {
		s.Expect(s.walk(r, "b", "c", "")).To(HaveExactElements("b=b", "b\x00=b\x00", "b\xfe=b\xfe"))
		s.Expect(s.walk(r, "b", "c", "b\x01")).To(HaveExactElements("b\xfe=b\xfe"))
		s.Expect(s.walk(r, "b", "c", "c")).To(BeEmpty())
		s.Expect(s.walk(r, "x", "y", "")).To(BeEmpty())
		return nil
	})).To(Succeed())
}

// walksFar crosses the pages in which an engine may read.
func walksFar(s subject) {
	var keys, want []string
	for i := range 3000 {
		keys = append(keys, fmt.Sprintf("%04d", i))
	}
	s.set(keys...)
	s.Expect(s.Update(s.t.Context(), func(txn engine.Txn) error {
		want = nil
		for i, key := range keys {
			switch {
			case i >= 50 && i < 1500:
				s.Expect(txn.Delete([]byte(key))).To(Succeed())
			case i%7 == 0:
				s.Expect(txn.Set([]byte(key+"x"), nil)).To(Succeed())
				want = append(want, key+"="+key, key+"x=")
			default:
				want = append(want, key+"="+key)
			}
		}
		s.Expect(s.walk(txn, "", "z", "")).To(Equal(want))

		cursor, err := txn.Cursor(nil, []byte("z"))
		s.Expect(err).To(Succeed())
		s.Expect(cursor.SeekBefore([]byte("1500")) && string(cursor.Key()) == "0049x").To(BeTrue())
		s.Expect(cursor.Next() && string(cursor.Key()) == "1500").To(BeTrue())
		return cursor.Close()
	})).To(Succeed())
	s.Expect(s.contents()).To(Equal(want))
}

// ordersLongKeys uses keys that are too long for an entry of some indexes.
func ordersLongKeys(s subject) {
	var start string
	for len(start) < 9000 {
		start += rand.Text()
	}
	entry := func(end string) string { return start + end + "=" + start + end }
	s.set(start+"d", start+"a", start+"c", start+"b", start)
	s.Expect(s.Update(s.t.Context(), func(txn engine.Txn) error { return txn.Delete([]byte(start + "c")) })).To(Succeed())

	s.Expect(s.View(s.t.Context(), func(r engine.Reader) error {
		s.Expect(r.Get([]byte(start + "b"))).To(BeEquivalentTo(start + "b"))
		s.Expect(r.Get([]byte(start + "c"))).Error().To(MatchError(engine.ErrNotFound))
		s.Expect(s.walk(r, start+"a", start+"d", "")).To(HaveExactElements(entry("a"), entry("b")))
		return nil
	})).To(Succeed())
	s.Expect(s.contents()).To(HaveExactElements(entry(""), entry("a"), entry("b"), entry("d")))
}

func seeksBackwards(s subject) {
	s.set("a", "b", "c", "d")
	s.Expect(s.View(s.t.Context(), func(r engine.Reader) error {
		for _, c := range []struct{ lower, upper, before, want string }{
			{"b", "d", "c", "b"}, {"b", "d", "c\x00", "c"}, {"b", "d", "z", "c"}, {"b", "z", "z", "d"},
			{"b", "d", "b", ""}, {"", "z", "a", ""}, {"x", "z", "y", ""},
		} {
			cursor, err := r.Cursor([]byte(c.lower), []byte(c.upper))
			s.Expect(err).To(Succeed())
			var found string
			if cursor.SeekBefore([]byte(c.before)) {
				found = string(cursor.Value())
			}
			s.Expect(found).To(Equal(c.want), "%+v", c)
			s.Expect(cursor.Close()).To(Succeed())
		}
		return nil
	})).To(Succeed())
}

// serialises checks isolation: writers increment two counters together while readers compare them.
func serialises(s subject) {
	const writers, rounds = 8, 50
	counters := [][]byte{[]byte("x"), []byte("y")}
	read := func(r engine.Reader, key []byte) int {
		value, _ := r.Get(key)
		n, _ := strconv.Atoi(string(value))
		return n
	}
	raise := func(txn engine.Txn) (err error) {
		for _, key := range counters {
			err = errors.Join(err, txn.Set(key, []byte(strconv.Itoa(read(txn, key)+1))))
		}
		return err
	}
	compare := func(r engine.Reader) error {
		if read(r, counters[0]) != read(r, counters[1]) {
			return errors.New("a view saw half an update")
		}
		return nil
	}

	var group errgroup.Group
	group.SetLimit(2 * writers)
	for range writers * rounds {
		group.Go(func() error { return s.Update(s.t.Context(), raise) })
		group.Go(func() error { return s.View(s.t.Context(), compare) })
	}
	s.Expect(group.Wait()).To(Succeed())
	s.Expect(s.contents()).To(HaveExactElements("x=400", "y=400"))
}

func stopsWhenCancelled(s subject) {
	ctx, cancel := context.WithCancel(s.t.Context())
	cancel()

	s.Expect(s.Update(ctx, func(txn engine.Txn) error { return txn.Set([]byte("a"), nil) })).To(MatchError(context.Canceled))
	s.Expect(s.View(ctx, func(engine.Reader) error { return nil })).To(MatchError(context.Canceled))
	s.Expect(s.contents()).To(BeEmpty())
}
