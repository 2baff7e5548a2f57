package dialect_test

import (
	"crypto/hmac"
	"crypto/sha256"
	"fmt"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/reference/internal/api"
	"github.com/pithos-api/pithos/reference/internal/auth"
)

// withUsers gives a server the users of a users file, beside the built-in ones.
func withUsers(file string) func(*api.Options) {
	return func(o *api.Options) {
		users, err := auth.ParseUsers([]byte(file))
		if err != nil {
			panic(err)
		}
		o.Authority = auth.New(auth.Options{Users: append(auth.TestUsers(), users...), Now: o.Now})
	}
}

func TestRepliesSpellAnAccountAsTheURLDoes(t *testing.T) {
	f := newFixture(t)
	second := f.as("test2:tester2", "testing2")
	f.must("PUT /v1/test2/theirs", "", second, "X-Container-Read: AUTH_test", "X-Container-Write: AUTH_test:tester")
	f.hello()
	f.must("COPY /v1/AUTH_test/c/o", "", "Destination: theirs/o", "Destination-Account: AUTH_test2")
	f.must("PUT /v1/AUTH_test/c/link", "", "X-Symlink-Target: theirs/o", "X-Symlink-Target-Account: AUTH_test2")
	f.must("PUT /pithos-0.16/v1/test/c/source", "", "X-Copy-From: /theirs/o", "X-Source-Account: AUTH_test2")

	for _, prefix := range []string{"", "AUTH_"} {
		account := "/swift/v1/" + prefix + "test"
		f.Expect(f.must("GET "+account+"?format=xml", "").Body).To(ContainSubstring(`<account name="%stest">`, prefix))
		f.Expect(f.must("GET "+account+"/c?format=json", "").Body).To(ContainSubstring(`"symlink_path":"%s2/theirs/o"`, account))
		f.Expect(f.must("GET "+account+"/c/link", "").Header.Get("Content-Location")).To(Equal(account + "2/theirs/o"))
		f.Expect(f.must("GET "+account+"/c/link?symlink=get", "").Header.Get("X-Symlink-Target-Account")).To(Equal(prefix + "test2"))
		f.Expect(f.do("GET "+account, "", anonymous).Header.Get("WWW-Authenticate")).To(Equal(`Swift realm="` + prefix + `test"`))
		f.Expect(f.must("HEAD /pithos-0.16/v1/"+prefix+"test/c/o", "").Header.Get("X-Object-Modified-By")).To(Equal(prefix + "test"))
		copied := f.must("PUT "+account+"/c/copy", "", "X-Copy-From: theirs/o", "X-Copy-From-Account: AUTH_test2")
		f.Expect(copied.Header.Get("X-Copied-From-Account")).To(Equal(prefix + "test2"))
	}
	f.Expect(f.do("PUT /v1/test/c/self", "", "X-Symlink-Target: c/self", "X-Symlink-Target-Account: AUTH_test").StatusCode).To(Equal(400))
}

func TestATemporaryURLIsSignedForTheAccountAsItIsSpelled(t *testing.T) {
	f := newFixture(t)
	f.hello()
	f.must("POST /v1/test", "", "X-Account-Meta-Temp-Url-Key: k")
	expires, mac := time.Now().Unix()+3600, hmac.New(sha256.New, []byte("k"))
	fmt.Fprintf(mac, "GET\n%d\n/v1/AUTH_test/c/o", expires)
	query := fmt.Sprintf("?temp_url_sig=%x&temp_url_expires=%d", mac.Sum(nil), expires)

	f.Expect(f.must("GET /v1/AUTH_test/c/o"+query, "", anonymous).Body).To(Equal("hello"))
	f.Expect(f.do("GET /v1/test/c/o"+query, "", anonymous).StatusCode).To(Equal(401))
}

func TestAnAccountThatIsReallyNamedWithThePrefixKeepsItsName(t *testing.T) {
	f := newFixture(t, withUsers("AUTH_test:other key"))
	other := f.as("AUTH_test:other", "key")
	f.must("PUT /v1/AUTH_test/theirs", "", other, "X-Container-Read: AUTH_test")

	f.Expect(f.must("GET /v1/AUTH_AUTH_test", "", other).Body).To(Equal("theirs\n"))
	f.Expect(f.must("GET /v1/test", "").Body).To(Equal("c\n"))
	f.Expect(f.do("GET /swift/v1/AUTH_test/theirs", "").StatusCode).To(Equal(403))
	f.Expect(f.must("POST /v2.0/tokens", `{"auth": {"token": {"id": "`+f.token+`"}}}`).Body).To(ContainSubstring(`"publicURL":"http://test/v1/test"`))
}

func TestContainerACLsTakeKeystonesSpellings(t *testing.T) {
	f := newFixture(t, withUsers("test2:test2 key member"))
	f.hello()
	second, id := f.as("test2:tester2", "testing2"), auth.Identity{Name: "test2:tester2"}.UserID()

	for list, status := range map[string]int{
		"test2:" + id: 200, "test2:tester2": 200, "test2:*": 200, "*:" + id: 200, "*:tester2": 200, "*:*": 200,
		"test2": 200, "AUTH_test2": 200,
		"test:" + id: 403, "test:*": 403, "*:tester": 403, id: 403, "tester2": 403, "*": 403, "AUTH_*:*": 403,
		"test2:test2": 403, // This is another user's name, though it is also the project's ID and the ID in Pithos.
	} {
		f.must("POST /swift/v1/test/c", "", "X-Container-Read: "+list)
		f.Expect(f.do("GET /swift/v1/AUTH_test/c/o", "", second).StatusCode).To(Equal(status), list)
		f.Expect(f.do("GET /swift/v1/AUTH_test/c/o", "", anonymous).StatusCode).To(Equal(401), list)
	}
}

func TestSharingListsAndGroupsTakeThePrefixedForm(t *testing.T) {
	f := newFixture(t)
	second := f.as("test2:tester2", "testing2")
	f.must("POST /pithos-0.16/v1/test", "", "X-Account-Group-Team: AUTH_test2")

	for list, status := range map[string]int{"AUTH_test2": 200, "AUTH_test:team": 200, "test:team": 200, "AUTH_test": 403, "AUTH_*": 403} {
		f.must("PUT /pithos-0.16/v1/test/c/o", "", "Content-Type: a/b", "X-Object-Sharing: read="+list)
		f.Expect(f.do("GET /pithos-0.16/v1/AUTH_test/c/o", "", second).StatusCode).To(Equal(status), list)
	}
}
