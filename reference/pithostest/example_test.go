package pithostest_test

import (
	"context"
	"fmt"
	"log"
	"testing/fstest"
	"time"

	"github.com/ncw/swift/v2"

	"github.com/pithos-api/pithos/reference/pithostest"
)

// exampleT stands in for the *testing.T that a test has.
type exampleT struct{}

func (exampleT) Helper()                           {}
func (exampleT) Cleanup(func())                    {}
func (exampleT) Fatalf(format string, args ...any) { log.Fatalf(format, args...) }

var (
	t   exampleT
	ctx = context.Background()

	photos = fstest.MapFS{"photos/cat.txt": {Data: []byte("a cat, asleep")}}
)

func connect(server *pithostest.Server) *swift.Connection {
	return &swift.Connection{AuthUrl: server.AuthURL, UserName: server.User, ApiKey: server.Key}
}

func Example() {
	server := pithostest.New(t, pithostest.Seed(photos))
	defer server.Close() // in a test, Cleanup does this
	client := &swift.Connection{AuthUrl: server.AuthURL, UserName: server.User, ApiKey: server.Key}

	fmt.Println(client.ObjectGetString(ctx, "photos", "cat.txt"))
	// Output: a cat, asleep <nil>
}

func ExampleServer_Advance() {
	server := pithostest.New(t, pithostest.Seed(photos))
	defer server.Close()
	client := connect(server)
	if err := client.ObjectUpdate(ctx, "photos", "cat.txt", swift.Headers{"X-Delete-After": "3600"}); err != nil {
		log.Print(err)
	}

	server.Advance(2 * time.Hour)

	fmt.Println(client.ObjectNamesAll(ctx, "photos", nil))
	// Output: [] <nil>
}

// The client should sign in again when its token expires, and does.
func ExampleServer_Requests() {
	server := pithostest.New(t, pithostest.Profile("swift"), pithostest.Seed(photos))
	defer server.Close()
	server.Plan(pithostest.Fault{ExpireToken: true})

	if _, err := connect(server).ObjectGetString(ctx, "photos", "cat.txt"); err != nil {
		log.Print(err)
	}

	for _, request := range server.Requests() {
		fmt.Println(request.Method, request.Path, request.Status)
	}
	// Output:
	// GET /auth/v1.0 200
	// GET /v1/test/photos/cat.txt 401
	// GET /auth/v1.0 200
	// GET /v1/test/photos/cat.txt 200
}

// The client should not take half a download for the whole, and does not.
func ExampleServer_Plan() {
	server := pithostest.New(t, pithostest.Seed(photos))
	defer server.Close()
	cut := server.Plan(pithostest.Fault{Method: "GET", Path: "*/cat.txt", Break: pithostest.Cut, After: 5})

	text, err := connect(server).ObjectGetString(ctx, "photos", "cat.txt")

	fmt.Printf("%q, %v; fired %d\n", text, err, cut.Fired())
	// Output: "a cat", unexpected EOF; fired 1
}

func ExampleServer_Plan_expireToken() {
	server := pithostest.New(t, pithostest.Seed(photos))
	defer server.Close()
	server.Plan(pithostest.Fault{Path: "*/photos/cat.txt", ExpireToken: true})

	_, err := connect(server).ObjectGetString(ctx, "photos", "cat.txt")

	fmt.Println(err)
	for _, request := range server.Requests() {
		fmt.Println(request)
	}
	// Output:
	// <nil>
	// GET "/auth/v1.0" 200
	// GET "/swift/v1/test/photos/cat.txt" 401
	// GET "/auth/v1.0" 200
	// GET "/swift/v1/test/photos/cat.txt" 200
}

// The client should not take a short page for the last, and does unless it is told otherwise.
func ExampleQuirks() {
	files := fstest.MapFS{"photos/a": {}, "photos/b": {}}
	server := pithostest.New(t, pithostest.Seed(files), pithostest.Quirks(pithostest.ShortPages))
	defer server.Close()
	client := connect(server)

	fmt.Println(client.ObjectNamesAll(ctx, "photos", nil))
	client.FetchUntilEmptyPage = true
	fmt.Println(client.ObjectNamesAll(ctx, "photos", nil))
	// Output:
	// [a] <nil>
	// [a b] <nil>
}

// A client that empties a container must be ready to try its delete again.
func ExampleServer_SetQuirks() {
	server := pithostest.New(t, pithostest.Seed(photos), pithostest.QuirkLag(time.Minute))
	defer server.Close()
	server.SetQuirks(pithostest.LaggingListings)
	client := connect(server)

	fmt.Println(client.ObjectDelete(ctx, "photos", "cat.txt"), client.ContainerDelete(ctx, "photos"))
	server.Advance(time.Minute)
	fmt.Println(client.ContainerDelete(ctx, "photos"))
	// Output:
	// <nil> Container Not Empty
	// <nil>
}
