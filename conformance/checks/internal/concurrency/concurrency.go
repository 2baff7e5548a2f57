// Package concurrency checks the requirements concurrency.*: requests that overlap.
package concurrency

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/anishathalye/porcupine"
	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

var scratch = CurrentScratch

// A server may reject a request that overlaps another, so these requests are Unspecified. The
// checks require only that every acknowledged request takes effect.

var rejected = Status(http.StatusConflict, http.StatusLocked, http.StatusTooManyRequests, http.StatusServiceUnavailable)

var _ = Describe("at the same time", func() {
	var container Container
	BeforeEach(func() { container = scratch.Container() })

	// requireUpdates blocks the check if the server takes updates for metadata POSTs.
	requireUpdates := func(methods ...string) {
		if slices.Contains(methods, http.MethodPost) {
			RequireUpdated(container.Object("probe", Digits).Update("bytes */*", "abc"))
		}
	}

	Describe("a read sees a whole object", Requirement("concurrency.whole"), func() {
		writes := []struct {
			name, method string
			needs        Labels
			option       Option
		}{
			{"uploads", http.MethodPut, Needs(), All()},
			{"updates", http.MethodPost, Needs(Updates), Header("Content-Range", "bytes 0-/*")},
		}
		for _, w := range writes {
			It("during stalled "+w.name, w.needs, func() {
				requireUpdates(w.method)
				size := 2*container.BlockSize() + 70000
				object, data := container.Object("object", scratch.Random(size)), scratch.Random(size)
				var read *Response
				done := make(chan struct{})

				// A server may also hold the read until the write is done.
				write := object.Stall(w.method, size-10, func() {
					scratch.Go(func() {
						defer close(done)
						read = object.Get(Unspecified())
					})
					scratch.Wait(func() {
						select {
						case <-done:
						case <-time.After(time.Second):
						}
					})
				}, Data(data), w.option)

				Expect(write).To(Reply(Success()))
				scratch.Wait(func() { <-done })
				Expect(read).To(Reply(Either(Reads(object.Data), Reads(data), rejected)))
			})

			It("among many "+w.name, w.needs, func() {
				requireUpdates(w.method)
				size := 2*container.BlockSize() + 7
				object := container.Object("object", scratch.Random(size))
				versions := []string{object.Data, scratch.Random(size), scratch.Random(size)}
				anyVersion := Either(Reads(versions[0]), Reads(versions[1]), Reads(versions[2]), rejected)

				replies := scratch.Concurrently(32, func(i int) *Response {
					if i%2 == 0 {
						return object.Do(w.method, Data(versions[i%3]), w.option, Unspecified())
					}
					return object.Get(Unspecified())
				})

				for i := 1; i < len(replies); i += 2 {
					Expect(replies[i]).To(Reply(anyVersion))
				}
				Expect(object.Get()).To(Reply(Success(), anyVersion))
			})
		}
	})

	It("appends all land", Requirement("concurrency.append"), Needs(Updates), func() {
		object := container.Object("log", "start\n")
		RequireUpdated(object.Update("bytes */*", "first\n"))
		line := func(i int) string { return fmt.Sprintf("%02d%s\n", i, strings.Repeat("-", i)) }

		replies := scratch.Concurrently(32, func(i int) *Response { return object.Update("bytes */*", line(i), Unspecified()) })

		expected := []string{"start\n", "first\n"}
		for i, reply := range replies {
			Expect(reply).To(Reply(Either(Success(), rejected)))
			if reply.Succeeded() {
				expected = append(expected, line(i))
			}
		}
		Expect(object.Get()).To(Reply(ReadsLines(expected)))
		Expect(len(expected)).To(BeNumerically(">", 2), "every append was turned away")
	})

	It("uploads and deletes are all counted", Requirement("concurrency.count"), func() {
		name := func(i int) string { return fmt.Sprintf("%02d", i%12) } // Each name is written twice.
		for _, reply := range scratch.Concurrently(24, func(i int) *Response { return container.At(name(i)).Put(Data(Digits)) }) {
			scratch.Require(reply)
		}
		Expect(container.Head()).To(Reply(HasCounters(12, 120)))

		scratch.Concurrently(16, func(i int) *Response { return container.At(name(i / 2)).Delete(Unspecified()) })

		Expect(container.Get()).To(Reply(HasCounters(4, 40), Lists("08", "09", "10", "11")))
	})

	DescribeTable("requests take effect in order", Requirement("concurrency.linearizable"),
		func(methods ...string) {
			object := container.At("object")
			requireUpdates(methods...)
			// There are few clients, because the number of orders to try is the factorial of the
			// number of overlapping requests.
			const clients, rounds = 4, 10
			history, began := make([]porcupine.Operation, clients*rounds), time.Now()

			scratch.Concurrently(clients, func(client int) *Response {
				for i := client * rounds; i < (client+1)*rounds; i++ {
					in := registerOp{methods[i%len(methods)], fmt.Sprintf("%d;", i)}
					called := time.Since(began)
					reply := in.send(object)
					history[i] = porcupine.Operation{ClientId: client, Input: in, Output: reply, Call: int64(called), Return: int64(time.Since(began))}
				}
				return nil
			})

			for _, op := range history {
				Expect(op.Output).To(Reply(Either(Success(), Absent(), rejected)))
			}
			Expect(porcupine.CheckOperations(register, history)).To(BeTrue(), "no order of the requests explains their replies")
		},
		Entry("uploads reads and deletes", "PUT", "GET", "GET", "PUT", "GET", "DELETE", "GET"),
		Entry("with appends", Needs(Updates), "PUT", "GET", "POST", "GET", "POST", "GET", "GET"),
	)
})

type registerOp struct{ method, data string }

func (a registerOp) send(object Object) *Response {
	switch a.method {
	case http.MethodPut:
		return object.Put(Data(a.data), Unspecified())
	case http.MethodPost:
		return object.Update("bytes */*", a.data, Unspecified())
	}
	return object.Do(a.method, Unspecified())
}

// register models one object as its data, which is "" when it does not exist.
var register = porcupine.Model{
	Init: func() any { return "" },
	Step: func(state, input, output any) (bool, any) {
		data, in, reply := state.(string), input.(registerOp), output.(*Response)
		switch {
		case reply.Status == http.StatusNotFound:
			return data == "", data
		case !reply.Succeeded():
			return true, data
		case in.method == http.MethodPut:
			return true, in.data
		case in.method == http.MethodPost:
			return data != "", data + in.data
		case in.method == http.MethodDelete:
			return data != "", ""
		}
		return data != "" && reply.Body == data, data
	},
}
