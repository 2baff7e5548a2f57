package sequence

import (
	"net/http"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/setup"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

const (
	accountMetadataTopic TopicName = "account metadata"
	accountKeyTopic      TopicName = "account keys"

	tempURLKey = "Temp-URL-Key"
)

// accountState is the model of what a sequence has given the account. The owner's own metadata is
// not part of it.
type accountState struct {
	meta Metadata // meta is nil until a step has sent metadata.

	// key signs temporary URLs, and formerKey did so before it.
	key, formerKey Signer

	group   Group
	inGroup bool // inGroup is true while the second user is a member of the group.
}

// accountKey returns the name that a metadata key has in the account, where `clean` must recognise it.
func accountKey(key string) string { return OwnKey + "-" + key }

var postToAccount = &kind{apply: func(r *replay, s step) {
	sent, own := r.newMetadata(s), Metadata{}
	for key, value := range sent {
		own[accountKey(key)] = value
	}
	r.note("post metadata to the account")
	r.expect(scratch.Account().Post(With(own)), Success())
	if r.account.meta != nil && isMust("account.meta.merge") {
		sent = merged(r.account.meta, sent)
	}
	r.account.meta = sent
}}

// observeAccount reads the account's metadata, once a step has sent any.
func (r *replay) observeAccount() {
	if r.account.meta == nil {
		return
	}
	expected := view{accountMetadataTopic, carriesKeys(AccountLevel.MetaPrefix()+accountKey(""), r.account.meta)}
	r.check("HEAD the account", head(scratch.Account()), expected)
	r.check("list the account", get(scratch.Account(), Query("limit", "1")), expected)
}

var replaceAccountKey = &kind{apply: func(r *replay, _ step) { r.newAccountKey() }}

func (r *replay) newAccountKey() {
	r.account.key, r.account.formerKey = Signer{Key: scratch.NewKey()}, r.account.key
	r.note("give the account a new key")
	r.expect(scratch.Account().Post(With(Metadata{tempURLKey: r.account.key.Key})), Success())
	r.touchAll()
	scratch.Settle()
}

// observeAccountKeys reads an ordinary object by URLs that the account's keys sign.
func (r *replay) observeAccountKeys(p place) {
	if r.objects[p].shape != plain || p == foreignA {
		return
	}
	read := func(which string, s Signer, expected Expectation) {
		if subject := r.object(p); s.Key != "" {
			r.check("read "+p.String()+" with the account's "+which, get(subject.Resource, s.Allows(http.MethodGet, subject)), view{accountKeyTopic, expected})
		}
	}
	read("key", r.account.key, Reads(r.objects[p].data))
	read("former key", r.account.formerKey, Denied)
}
