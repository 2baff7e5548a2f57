package target

import (
	"net/http"
	"strconv"
	"time"
)

// Aged is two containers with one object each. They were last changed over a second ago, so any
// change must move their Last-Modified.
type Aged struct {
	Object, Other Object

	made   time.Time
	failed *Response
}

// Age prepares n scratch spaces for checks that call [Scratch.Aged], so that the checks share one
// wait.
func (s *Session) Age(n int) {
	s.aged = make([]*Scratch, n)
	s.NewScratch(nil).inParallel(n, func(i int) {
		s.aged[i] = s.NewScratch(nil)
		s.aged[i].age()
	})
}

// TakeAged returns a scratch space that Age prepared, or a new one if none is left.
func (s *Session) TakeAged(check RunningCheck) *Scratch {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.aged) == 0 {
		return s.NewScratch(check)
	}
	scratch := s.aged[0]
	s.aged, scratch.check = s.aged[1:], check
	return scratch
}

func (s *Scratch) age() {
	s.aged = &Aged{Object: s.Unused().At("object"), Other: s.Unused().At("object")}
	for _, object := range []*Object{&s.aged.Object, &s.aged.Other} {
		object.Data = s.Random(10)
		reply := object.Container.send(http.MethodPut)
		if reply.Succeeded() {
			reply = object.send(http.MethodPut, Data(object.Data))
		}
		if !reply.Succeeded() {
			s.aged.failed = reply
			return
		}
	}
	s.aged.made = time.Now()
}

// Aged returns the scratch space's old objects.
func (s *Scratch) Aged() Aged {
	if s.aged == nil {
		s.age()
	}
	if s.aged.failed != nil {
		s.Require(s.aged.failed)
	}
	s.Sleep(time.Until(s.aged.made.Add(tick + s.session.config.Settle)))
	return *s.aged
}

// Past is Aged, and also returns a time in Unix seconds that is after the objects were made and
// before any later change, however the server rounds.
func (s *Scratch) Past() (aged Aged, moment string) {
	aged = s.Aged()
	made := aged.Other.Head().NeededDate()
	s.Sleep(time.Until(aged.made.Add(2 * tick)))
	return aged, strconv.FormatInt(made.Unix()+1, 10)
}
