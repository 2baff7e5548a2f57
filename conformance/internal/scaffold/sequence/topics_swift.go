package sequence

import (
	"net/http"
	"slices"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// These views are topics of their own, so that a bug in one does not leave static manifests untested.
const (
	staticMetadataView TopicName = "metadata of static manifests"
	staticListingView  TopicName = "listings of static manifests"
	segmentGoneView    TopicName = "deleted segments"
	segmentChangedView TopicName = "changed segments"
)

// swiftTopics returns the topics of what Swift has and Pithos lacks.
func swiftTopics() []*Topic {
	return slices.Concat(swiftCoreTopics(), manifestTopics(), middlewareTopics(), crossingTopics(), objectVersionTopics())
}

func swiftCoreTopics() []*Topic {
	return []*Topic{
		{
			Name: "conditional uploads", requirements: []string{"object.put.if-none-match"}, kinds: []*kind{putIfAbsent},
			script: []step{putIfAbsent.on(a), putIfAbsent.on(a).variant(1), deleteObject.on(a), putIfAbsent.on(a)},
		},
		{
			Name: "POSTs of a type", requirements: []string{"object.meta.type"}, kinds: []*kind{postType},
			script: []step{put.on(a), postType.on(a), post.on(a), copyObject.on(a).with(b), put.on(a)},
		},
		{Name: "copies with fresh metadata", requirements: []string{"copy.metadata.fresh"}, kinds: []*kind{copyFresh}, script: transfersBy(copyFresh)},
		{Name: "copies of ranges", requirements: []string{"copy.range"}, kinds: []*kind{copyRange}, script: transfersBy(copyRange)},
		{Name: "end markers", requirements: []string{"container.list.end-marker"}, kinds: []*kind{listUpTo}, script: listingsBy(listUpTo, 3)},
		{Name: "reversed listings", requirements: []string{"container.list.reverse"}, kinds: []*kind{listReverse}, script: listingsBy(listReverse, 3)},
		{
			Name: expiryTopic, requirements: []string{"expiry.at", "expiry.cancel"}, kinds: []*kind{putExpiring, postExpiry},
			script: append(lifeOf(putExpiring), postExpiry.on(b), postExpiry.on(b), copyObject.on(b).with(a), put.on(d), copyObject.on(d).with(b)),
		},
		{
			Name: "ACLs", Needs: []Feature{SecondUser}, requirements: []string{"acl.read", "acl.write", "acl.scope"}, kinds: []*kind{toggleACLs, putByACL},
			script: []step{put.on(a), toggleACLs.on(a), putByACL.on(b), putByACL.on(a), post.on(a), copyObject.on(b).with(otherA), postToContainer.on(a), toggleACLs.on(a)},
		},
		{
			Name: "copies between accounts", Needs: []Feature{SecondUser}, requirements: []string{"acl.read", "copy.account"}, kinds: []*kind{copyByACL},
			script: []step{put.on(a), copyByACL.on(a), put.on(a), copyByACL.on(a).variant(1), deleteObject.on(a)},
		},
	}
}

func manifestTopics() []*Topic {
	withSegments := func(steps ...step) []step { return append([]step{put.on(d1), put.on(d2)}, steps...) }
	copies := func(manifest, copyKind *kind) []step {
		return withSegments(manifest.on(a), copyKind.on(a).with(b), copyKind.on(a).with(otherA).variant(1), deleteObject.on(a), put.on(d1))
	}
	static := func(name TopicName, requirement string, kinds []*kind, script []step) *Topic {
		return &Topic{
			Name: name, Needs: []Feature{StaticLargeObjects}, requirements: []string{"slo.get", "slo.etag", "slo.delete", requirement}, kinds: kinds, script: script,
			serverAllows: func(info Info) bool { return info.Manifests.SegmentSize <= small.In(0) },
		}
	}
	return []*Topic{
		{Name: "copies of dynamic large objects", requirements: []string{"dlo.copy"}, kinds: []*kind{copyDynamicData}, script: copies(putDynamic, copyDynamicData)},
		{Name: "copies of dynamic manifests", requirements: []string{"dlo.copy"}, kinds: []*kind{copyDynamicManifest}, script: copies(putDynamic, copyDynamicManifest)},
		static("static manifests", "slo.head", []*kind{putStatic},
			withSegments(put.on(a), putStatic.on(a), post.on(d1), putStatic.on(otherA), putStatic.on(a), copyObject.on(d1).with(otherA), deleteObject.on(a), putStatic.on(b), put.on(b))),
		static(staticMetadataView, "slo.head", nil, withSegments(putStatic.on(a))),
		static(staticListingView, "slo.listing", nil, withSegments(putStatic.on(a))),
		static("ranges of static manifests", "slo.range", []*kind{readStaticRange},
			withSegments(putStatic.on(a), readStaticRange.on(a).from(Bytes(1)).of(Bytes(3)), readStaticRange.on(a).from(Bytes(5)))),
		static("POSTs to static manifests", "slo.modify", []*kind{postToStatic}, withSegments(putStatic.on(a), postToStatic.on(a).variant(1))),
		static("deletes with segments", "slo.delete.segments", []*kind{deleteWithSegments}, withSegments(put.on(b), putStatic.on(otherA), deleteWithSegments.on(otherA))),
		static("copies of static large objects", "slo.copy", []*kind{copyStaticData}, copies(putStatic, copyStaticData)),
		static("copies of static manifests", "slo.copy", []*kind{copyStaticManifest}, copies(putStatic, copyStaticManifest)),
		static(segmentGoneView, "slo.broken", nil,
			withSegments(copyObject.on(d1).with(b), putStatic.on(a), deleteObject.on(d1), copyObject.on(b).with(d1), deleteObject.on(d2))),
		static(segmentChangedView, "slo.broken", nil,
			withSegments(copyObject.on(d1).with(b), putStatic.on(a), put.on(d1), copyObject.on(b).with(d1), put.on(d2).of(Bytes(37)))),
		static("nested manifests", "slo.nested", []*kind{putNested},
			withSegments(
				put.on(otherD1), putStatic.on(b), putNested.on(otherA).with(b), postToStatic.on(b), readStaticRange.on(otherA).from(Bytes(5)),
				copyStaticData.on(otherA).with(a), copyStaticManifest.on(otherA).with(a), deleteObject.on(otherA), deleteObject.on(d1),
			)),
	}
}

func middlewareTopics() []*Topic {
	versioned := func(start *kind) []step {
		return []step{
			put.on(a), start.on(a), put.on(a).variant(1), post.on(a).variant(2), put.on(d1), copyObject.on(d1).with(a), deleteObject.on(a), deleteObject.on(a),
			deleteObject.on(d1), put.on(a), endVersioning.on(a), put.on(a), deleteObject.on(a),
		}
	}
	return []*Topic{
		{
			Name: "symlinks", Needs: []Feature{Symlinks},
			requirements: []string{"symlink.get", "symlink.self", "symlink.chain", "symlink.loop", "symlink.post", "symlink.write", "symlink.copy", "symlink.listing"},
			kinds:        []*kind{putSymlink, postToSymlink, copySymlinkTarget, copySymlink},
			script: []step{
				putSymlink.on(a).with(d1), put.on(d1), postToSymlink.on(a).variant(1), copySymlinkTarget.on(a).with(b), copySymlink.on(a).with(otherA),
				putSymlink.on(b).with(a), put.on(d1), put.on(otherA), putDynamic.on(a), putSymlink.on(a).with(b), deleteObject.on(a),
			},
		},
		{
			Name: "bulk deletes", Needs: []Feature{BulkDelete}, requirements: []string{"batch.delete"}, kinds: []*kind{bulkDelete},
			script: []step{put.on(d), put.on(d1), put.on(otherA), bulkDelete.on(d).with(otherA), putDynamic.on(a), bulkDelete.on(a).with(d)},
		},
		{Name: "extracted archives", Needs: []Feature{ExtractArchive}, requirements: []string{"batch.extract"}, kinds: []*kind{extractArchive}, script: lifeOf(extractArchive)},
		{
			Name: "temporary URLs", Needs: []Feature{TemporaryURLs}, signs: true, requirements: []string{"tempurl.keys", "tempurl.methods", "tempurl.refused"},
			serverAllows: func(info Info) bool { return canSign(info.TempURLs, http.MethodGet, http.MethodPut) },
			kinds:        []*kind{putSigned, readSigned, putWronglySigned},
			script:       append(lifeOf(putSigned), readSigned.on(b), putWronglySigned.on(b)),
		},
		{
			Name: "signed forms", Needs: []Feature{FormPost}, signs: true, requirements: []string{"form.upload", "form.fields"},
			serverAllows: func(info Info) bool { return canSign(info.Forms) },
			kinds:        []*kind{postSignedForm}, script: lifeOf(postSignedForm),
		},
		{
			Name: "archived objects", Needs: []Feature{Versioning}, requirements: []string{"version.archive", "version.name", "version.restore", "version.off"},
			kinds: []*kind{startStack, endVersioning}, script: versioned(startStack),
		},
		{
			Name: "archived history", Needs: []Feature{History}, requirements: []string{"version.archive", "version.name", "version.history"},
			kinds: []*kind{startHistory}, script: versioned(startHistory),
		},
	}
}

// crossingTopics returns the topics whose fixed sequences build on manifests, symlinks or signatures.
func crossingTopics() []*Topic {
	return []*Topic{
		{
			Name: "symlinks between accounts", Needs: []Feature{Symlinks, SecondUser},
			requirements: []string{"symlink.get", "symlink.self", "symlink.write", "symlink.account", "symlink.access", "acl.read"}, kinds: []*kind{putSymlinkAcross},
			script: []step{
				putSymlinkAcross.on(a), put.on(a), toggleACLs.on(a), toggleACLs.on(a), put.on(otherA), putSymlink.on(a).with(otherA), toggleACLs.on(otherA),
				deleteObject.on(a), putSymlinkAcross.on(otherA),
			},
		},
		{
			Name: accountKeyTopic, Needs: []Feature{TemporaryURLs, AccountMetadata}, requirements: []string{"tempurl.keys", "tempurl.refused", "account.meta.merge"},
			serverAllows: func(info Info) bool { return canSign(info.TempURLs, http.MethodGet) && scratch.IsFree(tempURLKey) },
			kinds:        []*kind{replaceAccountKey},
			script:       []step{put.on(a), replaceAccountKey.on(a), postToAccount.on(a), put.on(otherA), replaceAccountKey.on(a), copyObject.on(a).with(b)},
		},
		{
			Name: "the moment of expiry", Needs: []Feature{Waiting}, requirements: []string{"expiry.after", "expiry.gone", "expiry.cancel"}, kinds: []*kind{expire},
			script: []step{put.on(d1), putStatic.on(a), putSymlink.on(otherA).with(d1), expire.on(d1).with(b)},
		},
	}
}
