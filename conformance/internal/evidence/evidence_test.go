package evidence_test

import (
	"net/http"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/pithos-api/pithos/conformance/internal/evidence"
	"github.com/pithos-api/pithos/conformance/internal/target"
	"github.com/pithos-api/pithos/conformance/internal/target/targettest"
	"github.com/pithos-api/pithos/reports"
)

// attach returns the result of a check whose last request failed.
func attach(stub *targettest.Stub, failed *target.Response) (result reports.Result) {
	evidence.Formatter{Session: stub.Session}.Attach(&result, stub.Scratch.Log().Exchanges, failed, nil)
	return result
}

func TestTextHasNoSecretsOrControlCodes(t *testing.T) {
	g, stub := NewWithT(t), targettest.New(t, target.Config{}, targettest.Answering(200))
	text := evidence.Formatter{Session: stub.Session}.Text

	g.Expect(text("é\x1b[2J\xff\n" + targettest.Token)).To(Equal(`é\x1b[2J\xff` + "\n" + target.Hidden))
	g.Expect(text(strings.Repeat("x", 3990) + targettest.Token + "0123456789")).To(HaveSuffix("x" + target.Hidden + "01[8 more bytes]"))
}

func TestQuoteMakesOneShellWord(t *testing.T) {
	for text, word := range map[string]string{"a/b:c": "a/b:c", "": "''", "a b": "'a b'", "$HOME": "'$HOME'", "it's": `'it'\''s'`} {
		NewWithT(t).Expect(evidence.Quote(text)).To(Equal(word))
	}
}

func TestATranscriptEndsAtTheFailedExchangeAndHidesSecretHeaders(t *testing.T) {
	g := NewWithT(t)
	stub := targettest.New(t, target.Config{}, func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Set-Cookie", "session=1") })
	object := stub.Scratch.Unused().At("a")
	object.Head()
	failed := object.Get()
	object.Delete()

	result := attach(stub, failed)

	g.Expect(result.Operation).To(Equal("getObject"))
	g.Expect(result.Exchanges).To(HaveExactElements(
		HaveField("Request", HavePrefix("HEAD ")),
		And(HaveField("Request", ContainSubstring("X-Auth-Token: [hidden]")), HaveField("Response", ContainSubstring("Set-Cookie: [hidden]"))),
	))
}

func TestAScriptRepeatsTheRequest(t *testing.T) {
	stub := targettest.New(t, target.Config{}, targettest.Answering(201))
	object := stub.Scratch.Unused().At("a")

	result := attach(stub, object.Put(target.Data("it's"), target.Header("X-Empty", ""), target.Without("User-Agent")))

	NewWithT(t).Expect(result.Curl).To(Equal("token=${PITHOS_TOKEN:?}\n" +
		`curl -sS -i -X PUT -H "X-Auth-Token: $token" -H 'Content-Type: application/octet-stream' -H 'X-Empty;' --data-raw 'it'\''s' -g ` +
		stub.Session.StorageURL() + object.Path() + "\n"))
}

func TestAScriptReadsABinaryBodyFromAFile(t *testing.T) {
	g, stub := NewWithT(t), targettest.New(t, target.Config{}, targettest.Answering(201))

	result := attach(stub, stub.Scratch.Unused().At("a").Put(target.Data("\x00\xff")))

	g.Expect(result.Files).To(HaveExactElements(HaveField("Data", []byte("\x00\xff"))))
	g.Expect(result.Curl).To(ContainSubstring("--data-binary @" + reports.BodyDir + "/" + result.Files[0].Name))
}

func TestAScriptGeneratesKeysAndSignaturesAgain(t *testing.T) {
	g, stub := NewWithT(t), targettest.New(t, target.Config{}, targettest.Answering(200))
	key := stub.Scratch.NewKey()
	signature := stub.Scratch.Sign(target.HMACInput{Key: key, Digest: "sha1", Message: "GET"})

	script := attach(stub, stub.Scratch.Unused().At("a").Get(target.Query("temp_url_sig", signature))).Curl

	g.Expect(script).To(And(ContainSubstring(`openssl dgst -sha1 -hmac "$secret1"`), ContainSubstring(`temp_url_sig='"$secret2"`)))
	g.Expect(script).NotTo(Or(ContainSubstring(key), ContainSubstring(signature)))
}

func TestARepairScriptAsksForTheOwnersSecrets(t *testing.T) {
	g := NewWithT(t)
	stub := targettest.New(t, target.Config{}, func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("X-Account-Meta-Secret", "hunter2") })
	formatter := evidence.Formatter{Session: stub.Session}
	g.Expect(formatter.Repair()).To(BeEmpty())

	stub.Scratch.Account().Post(target.With(target.Metadata{target.OwnKey: "x"}))

	g.Expect(formatter.Repair()).To(And(
		ContainSubstring(`-H 'X-Account-Meta-Secret: '"${HIDDEN_1:?}" -H 'X-Account-Meta-`+target.OwnKey+`;'`), Not(ContainSubstring("hunter2")),
	))
}
