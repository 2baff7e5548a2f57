package sequence

import (
	"slices"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
)

// The topics that checks name.
const (
	// Uploads is plain PUTs, and the data that GET gives. Every sequence needs it.
	Uploads TopicName = "uploads"

	MetadataView   TopicName = "metadata"
	ListingView    TopicName = "listed names"
	CountersView   TopicName = "counters"
	Deleting       TopicName = "deletes"
	Posting        TopicName = "metadata POSTs"
	Copying        TopicName = "copies"
	MissingObjects TopicName = "missing objects"
	TrailingNULs   TopicName = "trailing NULs"
	Ranges         TopicName = "ranges"
	Pages          TopicName = "pages of listings"
	Folders        TopicName = "listings of folders"
	Paths          TopicName = "listings by path"
	Moving         TopicName = "moves"
	Updating       TopicName = "updates"
	HashmapReads   TopicName = "hashmaps"
	MetaQueries    TopicName = "metadata queries"
)

// The other views that every step is followed by.
const (
	headView    TopicName = "HEAD"
	lengthView  TopicName = "lengths"
	etagView    TopicName = "ETags"
	typeView    TopicName = "types"
	entriesView TopicName = "listed fields"
)

// views returns the topics that need only plain uploads.
func views() []*Topic {
	twice := []step{put.on(a), put.on(a).of(Bytes(1)).variant(1)}
	return []*Topic{
		{Name: Uploads, kinds: []*kind{put}, script: []step{put.on(a), put.on(otherA), put.on(a).of(Blocks(1).Plus(1)), put.on(d1), put.on(a).of(Bytes(1))}},
		{Name: headView, requirements: []string{"object.head"}, script: twice},
		{Name: lengthView, requirements: []string{"object.head.size"}, script: twice},
		{Name: etagView, requirements: []string{"object.put", "object.head"}, script: twice},
		{Name: typeView, requirements: []string{"object.put.metadata"}, script: twice},
		{Name: MetadataView, requirements: []string{"object.put.metadata", "object.put.replace"}, script: twice},
		{Name: ListingView, requirements: []string{"container.list.names", "container.list.format"}, script: twice},
		{Name: entriesView, requirements: []string{"container.list.fields"}, script: twice},
		{Name: CountersView, requirements: []string{"container.count"}, script: twice},
		{Name: versionsView, requirements: []string{"versions.new", "versions.read", "policy.default"}, script: twice},
	}
}

// lifeOf returns a fixed sequence for a kind of upload. The upload makes an object and replaces
// one, and its result is changed, copied, replaced and deleted.
func lifeOf(upload *kind) []step {
	return []step{
		upload.on(a), put.on(b), upload.on(b).variant(1), post.on(a).variant(2), copyObject.on(b).with(a), put.on(b), deleteObject.on(a),
	}
}

// transfersBy returns a fixed sequence for a copy or a move. It goes to a new name, over an object
// and to another container, and then both ends change.
func transfersBy(transfer *kind) []step {
	return []step{
		put.on(a), transfer.on(a).with(b).variant(1), put.on(a).variant(1), transfer.on(a).with(b), transfer.on(b).with(otherD1).variant(2),
		post.on(otherD1), deleteObject.on(otherD1),
	}
}

// listingsBy returns a fixed sequence that reads each of the variants of a listing.
func listingsBy(list *kind, variants int) []step {
	steps := []step{put.on(a), put.on(b).variant(1), put.on(d1), put.on(d2).variant(2), put.on(d)}
	for i := range steps {
		steps[i].unobserved = true
	}
	for i := range variants {
		steps = append(steps, list.on(a).variant(i))
	}
	return steps
}

// commonTopics returns the topics that Pithos and Swift share.
func commonTopics() []*Topic {
	return []*Topic{
		{
			Name: Deleting, requirements: []string{"object.delete", "object.delete.only"}, kinds: []*kind{deleteObject},
			script: []step{put.on(d), put.on(d1), put.on(otherD), deleteObject.on(d), put.on(d).variant(1), deleteObject.on(d1), deleteObject.on(d)},
		},
		{
			Name: Posting, requirements: []string{"object.meta.set", "object.meta.replace", "object.meta.scope"}, kinds: []*kind{post},
			script: []step{put.on(a), put.on(b), post.on(a).variant(1), post.on(a).variant(1), put.on(a)},
		},
		{
			Name: Copying, requirements: []string{"copy.data", "copy.replace", "copy.metadata", "copy.separate"}, kinds: []*kind{copyObject, copyFrom},
			script: slices.Concat(transfersBy(copyObject), transfersBy(copyFrom)),
		},
		{
			Name: "copies onto the source", requirements: []string{"copy.self"}, kinds: []*kind{copyOntoItself},
			script: []step{put.on(a), copyOntoItself.on(a), copyOntoItself.on(a).variant(1), deleteObject.on(a)},
		},
		{
			Name: MissingObjects, requirements: []string{"object.delete", "copy.missing"}, kinds: []*kind{useMissing},
			script: []step{put.on(a), put.on(b), deleteObject.on(a), useMissing.on(a), useMissing.on(a).variant(1), useMissing.on(a).variant(2)},
		},
		{Name: "chunked uploads", requirements: []string{"object.put.chunked"}, kinds: []*kind{putChunked}, script: lifeOf(putChunked)},
		{Name: "empty objects", requirements: []string{"object.put.empty"}, kinds: []*kind{putEmpty}, script: lifeOf(putEmpty)},
		{
			Name: TrailingNULs, requirements: []string{"object.put.data"}, kinds: []*kind{putNULs},
			script: []step{putNULs.on(a), putNULs.on(b).of(Bytes(1)), copyObject.on(a).with(d), putNULs.on(a).of(Blocks(2).Plus(3))},
		},
		{
			Name: "refused uploads", requirements: []string{"object.put.etag.mismatch"}, kinds: []*kind{putWithWrongETag},
			script: []step{putWithWrongETag.on(a), put.on(a), putWithWrongETag.on(a).variant(1)},
		},
		{
			Name: Ranges, requirements: []string{"object.range.single", "object.range.blocks"}, kinds: []*kind{readRange},
			script: []step{put.on(a), readRange.on(a), put.on(a).of(Blocks(1).Plus(1)), readRange.on(a).of(Blocks(1))},
		},
		{
			Name: "conditional reads", requirements: []string{"object.if-none-match"}, kinds: []*kind{readIfChanged},
			script: []step{put.on(a), readIfChanged.on(a), put.on(a), post.on(a), readIfChanged.on(a)},
		},
		{Name: Pages, requirements: []string{"container.list.limit", "container.list.marker"}, kinds: []*kind{listPage}, script: listingsBy(listPage, 4)},
		{Name: Folders, requirements: []string{"container.list.prefix", "container.list.delimiter"}, kinds: []*kind{listFolders}, script: listingsBy(listFolders, 4)},
		{Name: Paths, oneOf: []string{"container.list.path", "container.list.folder"}, kinds: []*kind{listPath}, script: listingsBy(listPath, 1)},
		{
			Name: containerMetadataTopic, requirements: []string{"container.meta.set"}, kinds: []*kind{postToContainer},
			script: []step{postToContainer.on(a), put.on(a), postToContainer.on(a).variant(1), deleteObject.on(a)},
		},
		{
			Name: "account listings", requirements: []string{"container.put.existing", "container.put.bare", "account.list.fields", "account.list.marker"},
			kinds:  []*kind{putContainerAgain},
			script: []step{put.on(a), postToContainer.on(a), putContainerAgain.on(a), deleteObject.on(a), putContainerAgain.on(a)},
		},
		{
			Name: "container deletes", requirements: []string{"container.delete", "container.delete.not-empty"}, kinds: []*kind{deleteContainer},
			script: []step{put.on(a), deleteContainer.on(a), deleteObject.on(a), deleteContainer.on(a), put.on(b)},
		},
		{
			Name: accountMetadataTopic, Needs: []Feature{AccountMetadata}, requirements: []string{"account.meta.set", "account.meta.scope"},
			oneOf: []string{"account.meta.merge", "account.meta.replace"}, kinds: []*kind{postToAccount},
			script: []step{postToAccount.on(a), put.on(a), postToAccount.on(a).variant(1), postToContainer.on(a), deleteObject.on(a), deleteContainer.on(a), postToAccount.on(a)},
		},
		{
			Name: "dynamic manifests", requirements: []string{"dlo.get", "dlo.delete"}, kinds: []*kind{putDynamic},
			script: []step{
				put.on(a), putDynamic.on(a), put.on(d2), putEmpty.on(d1), putDynamic.on(otherA), put.on(d1), deleteObject.on(d2),
				copyObject.on(d1).with(otherA), deleteObject.on(a), putDynamic.on(b), put.on(b),
			},
		},
		{
			Name: "ranges of dynamic manifests", requirements: []string{"dlo.get", "dlo.range"}, kinds: []*kind{readDynamicRange},
			script: []step{put.on(d1), put.on(d2), putDynamic.on(a), readDynamicRange.on(a).from(Bytes(1)).of(Bytes(3)), readDynamicRange.on(a).from(Bytes(5))},
		},
		{
			Name: "POSTs to dynamic manifests", requirements: []string{"dlo.get", "object.manifest"}, kinds: []*kind{postToDynamic},
			script: []step{put.on(d1), putDynamic.on(a), postToDynamic.on(a).variant(1)},
		},
	}
}
