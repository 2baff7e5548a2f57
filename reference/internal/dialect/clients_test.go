package dialect_test

import (
	"context"
	"crypto/rand"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gophercloud/gophercloud/v2"
	"github.com/gophercloud/gophercloud/v2/openstack/objectstorage/v1/accounts"
	"github.com/gophercloud/gophercloud/v2/openstack/objectstorage/v1/containers"
	"github.com/gophercloud/gophercloud/v2/openstack/objectstorage/v1/objects"
	"github.com/gophercloud/gophercloud/v2/openstack/objectstorage/v1/swauth"
	"github.com/ncw/swift/v2"
	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
)

// tree returns large, empty and oddly named objects.
func tree() map[string]string {
	large := make([]byte, 1<<20+12345)
	_, _ = rand.Read(large) // it never fails
	files := map[string]string{"large": string(large), "empty": "", "ends in NULs": "x\x00\x00"}
	for _, name := range []string{"a/b/c.txt", "πίθος 🏺", "a+b c", "50%25", "q?x=1&y#z", `<"it's">`, `back\slash`} {
		files[name] = name
	}
	return files
}

// forEachSwiftDialect gives test the URL under which auth/v1.0 lies.
func forEachSwiftDialect(t *testing.T, test func(ctx context.Context, f *fixture, base string)) {
	for name, prefix := range map[string]string{"swift": "/", "radosgw": "/radosgw/"} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t, func(o *api.Options) { o.MaxObjectSize = 1 << 30 })
			test(t.Context(), f, "http://"+f.address+prefix)
		})
	}
}

func (f *fixture) transport() *http.Transport {
	transport := &http.Transport{ExpectContinueTimeout: time.Minute}
	f.t.Cleanup(transport.CloseIdleConnections)
	return transport
}

func (f *fixture) fetch(url string) string {
	return f.must("GET "+strings.TrimPrefix(url, "http://"+f.address), "", anonymous).Body
}

func (f *fixture) connectNcw(ctx context.Context, base string) *swift.Connection {
	c := &swift.Connection{AuthUrl: base + "auth/v1.0", UserName: "test:tester", ApiKey: "testing", Transport: f.transport()}
	f.Expect(c.Authenticate(ctx)).To(Succeed())
	return c
}

func TestNcwSwiftRoundTrip(t *testing.T) {
	forEachSwiftDialect(t, func(ctx context.Context, f *fixture, base string) {
		c, files := f.connectNcw(ctx, base), tree()
		f.Expect(c.ContainerCreate(ctx, "moved", nil)).To(Succeed())

		for name, data := range files {
			f.Expect(c.ObjectPut(ctx, "c", name, strings.NewReader(data), true, "", "", nil)).Error().To(Succeed(), name)
			f.Expect(c.ObjectMove(ctx, "c", name, "moved", name)).To(Succeed(), name)
			f.Expect(c.ObjectGetString(ctx, "moved", name)).To(Equal(data), name)
		}
		names := slices.Sorted(maps.Keys(files))
		f.Expect(c.ObjectNamesAll(ctx, "moved", &swift.ObjectsOpts{Limit: 3})).To(Equal(names))

		f.Expect(c.AccountUpdate(ctx, swift.Headers{"X-Account-Meta-Temp-Url-Key": "k"})).To(Succeed())
		f.Expect(f.fetch(c.ObjectTempUrl("moved", "a/b/c.txt", "k", "GET", time.Now().Add(time.Minute)))).To(Equal("a/b/c.txt"))

		f.Expect(c.BulkDelete(ctx, "moved", append(names, "missing"))).To(And(
			HaveField("NumberDeleted", BeEquivalentTo(len(names))), HaveField("NumberNotFound", BeEquivalentTo(1))))
		account, _, err := c.Account(ctx)
		f.Expect(account, err).To(Equal(swift.Account{Containers: 2}))
	})
}

func TestNcwSwiftLargeObjects(t *testing.T) {
	forEachSwiftDialect(t, func(ctx context.Context, f *fixture, base string) {
		c, data := f.connectNcw(ctx, base), tree()["large"]
		f.Expect(c.ContainerCreate(ctx, "c_segments", nil)).To(Succeed())

		for name, create := range map[string]func(context.Context, *swift.LargeObjectOpts) (swift.LargeObjectFile, error){
			"dynamic é": c.DynamicLargeObjectCreate, "static é": c.StaticLargeObjectCreate,
		} {
			file, err := create(ctx, &swift.LargeObjectOpts{Container: "c", ObjectName: name, ChunkSize: 300000, CheckHash: true})
			f.Expect(err).To(Succeed())
			f.Expect(io.WriteString(file, data)).To(Equal(len(data)))
			f.Expect(file.Close()).To(Succeed())

			f.Expect(c.ObjectGetString(ctx, "c", name)).To(Equal(data))
			_, segments, err := c.LargeObjectGetSegments(ctx, "c", name)
			f.Expect(segments, err).To(HaveLen(4))

			f.Expect(c.LargeObjectDelete(ctx, "c", name)).To(Succeed())
			f.Expect(c.ObjectNames(ctx, "c_segments", nil)).To(BeEmpty())
		}
	})
}

func TestGophercloudRoundTrip(t *testing.T) {
	forEachSwiftDialect(t, func(ctx context.Context, f *fixture, base string) {
		provider := &gophercloud.ProviderClient{IdentityBase: base, HTTPClient: http.Client{Transport: f.transport()}}
		c, err := swauth.NewObjectStorageV1(ctx, provider, swauth.AuthOpts{User: "test:tester", Key: "testing"})
		f.Expect(err).To(Succeed())
		download := func(container, name string) (string, error) {
			result := objects.Download(ctx, c, container, name, nil)
			content, err := result.ExtractContent()
			return string(content), err
		}
		files := tree()
		f.Expect(containers.Create(ctx, c, "copies", containers.CreateOpts{TempURLKey: "k"}).Extract()).Error().To(Succeed())

		for name, data := range files {
			f.Expect(objects.Create(ctx, c, "c", name, objects.CreateOpts{Content: strings.NewReader(data)}).Extract()).Error().To(Succeed(), name)
			f.Expect(objects.Copy(ctx, c, "c", name, objects.CopyOpts{Destination: "/copies/" + name}).Extract()).Error().To(Succeed(), name)
			f.Expect(download("copies", name)).To(Equal(data), name)
			f.Expect(objects.Get(ctx, c, "c", name, nil).Extract()).To(HaveField("ETag", md5Of(data)), name)
		}
		pages, err := objects.List(c, "copies", objects.ListOpts{Limit: 3}).AllPages(ctx)
		f.Expect(err).To(Succeed())
		f.Expect(objects.ExtractInfo(pages)).To(HaveLen(len(files)))

		for name, opts := range map[string]objects.CreateOpts{
			"dynamic": {Content: strings.NewReader(""), ObjectManifest: "c/large"},
			"static":  {Content: strings.NewReader(manifestOf("large", 1)), MultipartManifest: "put", NoETag: true},
		} {
			f.Expect(objects.Create(ctx, c, "copies", name, opts).Err).To(Succeed())
			f.Expect(download("copies", name)).To(Equal(files["large"]))
		}
		link, err := objects.CreateTempURL(ctx, c, "copies", "a+b c", objects.CreateTempURLOpts{Method: objects.GET, TTL: 60})
		f.Expect(f.fetch(link), err).To(Equal("a+b c"))

		f.Expect(objects.BulkDelete(ctx, c, "c", slices.Collect(maps.Keys(files))).Extract()).To(HaveField("NumberDeleted", len(files)))
		f.Expect(containers.Delete(ctx, c, "c").Err).To(Succeed())
		f.Expect(accounts.Get(ctx, c, nil).Extract()).To(HaveField("ContainerCount", BeEquivalentTo(1)))
	})
}
