package sequence

import (
	"slices"

	. "github.com/pithos-api/pithos/conformance/internal/harness"
	. "github.com/pithos-api/pithos/conformance/internal/scaffold/samples"
)

// pithosTopics returns the topics of what Pithos adds to Swift.
func pithosTopics() []*Topic {
	twoBlocks := Blocks(1).Plus(1)
	withFolder := func(steps ...step) []step {
		return append([]step{put.on(d), put.on(d1).variant(1), put.on(a), put.on(otherD1)}, steps...)
	}
	return []*Topic{
		{
			Name: Moving, Needs: []Feature{Moves}, requirements: []string{"move.data", "move.replace", "move.metadata"}, kinds: []*kind{moveObject, moveFrom},
			script: slices.Concat(transfersBy(moveObject), transfersBy(moveFrom)),
		},
		{
			Name: Updating, Needs: []Feature{Updates}, requirements: []string{"update.overwrite", "update.grow", "update.append", "update.metadata", "update.separate"},
			kinds: []*kind{overwrite, appendData},
			script: []step{
				put.on(a), copyObject.on(a).with(b), overwrite.on(a).from(Bytes(1)).of(Bytes(1)).variant(1), appendData.on(b), appendData.on(a).of(Blocks(1)),
				overwrite.on(a).from(Blocks(1).Minus(1)).of(Bytes(37)), post.on(b), moveObject.on(b).with(a),
			},
		},
		{
			Name: "refused updates", Needs: []Feature{Updates}, requirements: []string{"update.gap"}, kinds: []*kind{updatePastEnd},
			script: []step{put.on(a), updatePastEnd.on(a)},
		},
		{
			Name: "updates from objects", Needs: []Feature{Updates}, requirements: []string{"update.source"}, kinds: []*kind{appendObject},
			script: []step{put.on(a), put.on(otherA), appendObject.on(a).with(otherA), appendObject.on(a).with(a), deleteObject.on(otherA)},
		},
		{
			Name: "truncation", Needs: []Feature{Updates}, requirements: []string{"update.truncate"}, kinds: []*kind{truncate},
			script: []step{put.on(a).of(twoBlocks), truncate.on(a), appendData.on(a), copyObject.on(a).with(b), truncate.on(b).from(Bytes(1))},
		},
		{
			Name: HashmapReads, Needs: []Feature{Hashmaps}, requirements: []string{"hashmap.blocks", "hashmap.trim", "hashmap.current"}, kinds: []*kind{readHashmap},
			script: []step{putNULs.on(a), readHashmap.on(a), appendData.on(a).of(Blocks(1)), readHashmap.on(a).variant(1), moveObject.on(a).with(b), readHashmap.on(b)},
		},
		{
			Name: "hashmap uploads", Needs: []Feature{Hashmaps}, requirements: []string{"hashmap.put", "hashmap.post", "hashmap.post.usable"}, kinds: []*kind{putHashmap, putBlocks},
			script: append(lifeOf(putBlocks), putHashmap.on(otherA).with(b), deleteObject.on(b), appendData.on(otherA)),
		},
		{Name: MetaQueries, Needs: []Feature{MetaQuery}, requirements: []string{"container.list.meta"}, kinds: []*kind{listByKey},
			script: append(listingsBy(listByKey, 3), post.on(a).variant(1), deleteObject.on(d1), listByKey.on(a), listByKey.on(a).variant(1)),
		},
		{
			Name: "merged metadata", requirements: []string{"object.meta.update"}, kinds: []*kind{postMerging},
			script: []step{put.on(a), postMerging.on(a).variant(1), postMerging.on(a), copyObject.on(a).with(b).variant(2), post.on(a)},
		},
		{Name: "form uploads", requirements: []string{"object.form", "object.form.bare", "auth.token.parameter"}, kinds: []*kind{postForm}, script: lifeOf(postForm)},
		{
			Name: "use of versions", requirements: []string{"versions.read", "versions.list", "versions.source"}, kinds: []*kind{copyVersion, listVersions},
			script: []step{
				put.on(a), appendData.on(a).variant(1), copyVersion.on(a).with(b), copyVersion.on(a).with(a), listVersions.on(a),
				deleteObject.on(a), put.on(a), listVersions.on(a).variant(1),
			},
		},
		{
			Name: "recursive copies and moves", Needs: []Feature{Moves}, requirements: []string{"prefix.transfer", "transfer.metadata"}, kinds: []*kind{copyFolder, moveFolder},
			script: withFolder(copyFolder.on(d).with(otherD), put.on(d2), moveFolder.on(d).with(otherD).variant(1), copyFolder.on(otherD).with(d).variant(1), moveFolder.on(otherD).with(d)),
		},
		{
			Name: "recursive deletes", requirements: []string{"prefix.delete", "prefix.empty"}, kinds: []*kind{deleteFolder, emptyContainer},
			script: withFolder(deleteFolder.on(d), put.on(d1), emptyContainer.on(a)),
		},
		{
			Name: "sharing", Needs: []Feature{Sharing, SecondUser},
			requirements: []string{"sharing.reader", "sharing.writer", "sharing.stranger", "sharing.kept", "sharing.end", "sharing.not-copied", "sharing.transfer"},
			kinds:        []*kind{toggleSharing, putShared, copyShared},
			script: []step{
				put.on(a), toggleSharing.on(a), put.on(a), copyObject.on(a).with(b), toggleSharing.on(a), putShared.on(a), copyShared.on(b),
				moveObject.on(b).with(d), put.on(b), deleteObject.on(a), put.on(a),
			},
		},
		{
			Name: "publishing", Needs: []Feature{Publishing}, requirements: []string{"public.set", "public.end", "sharing.kept"}, kinds: []*kind{togglePublic},
			script: []step{put.on(a), togglePublic.on(a), put.on(a), appendData.on(a), togglePublic.on(a), togglePublic.on(a), deleteObject.on(a), put.on(a)},
		},
	}
}

// inheritanceTopics returns the topics of rights that come from a directory or a group.
func inheritanceTopics() []*Topic {
	return []*Topic{
		{
			Name: "inherited sharing", Needs: []Feature{Sharing, SecondUser},
			requirements: []string{"sharing.inherit", "sharing.inherit.nearest", "sharing.stranger", "sharing.kept", "sharing.end", "sharing.not-copied"},
			kinds:        []*kind{putSharedDirectory, shareWithOwner},
			script: []step{
				put.on(d1), putSharedDirectory.on(d), copyObject.on(d1).with(d2), copyObject.on(d1).with(otherD1), shareWithOwner.on(d2), moveObject.on(d1).with(a),
				deleteObject.on(d2), put.on(d2), put.on(d), putSharedDirectory.on(d), deleteObject.on(d),
			},
		},
		{
			Name: "groups", Needs: []Feature{Sharing, SecondUser, AccountMetadata},
			requirements: []string{"sharing.member", "group.set", "group.change", "account.meta.update", "sharing.stranger", "sharing.kept", "sharing.end", "sharing.not-copied"},
			kinds:        []*kind{shareWithGroup, toggleMembership},
			script: []step{
				put.on(a), put.on(d1), putSharedDirectory.on(d), shareWithGroup.on(a), shareWithGroup.on(d), postToAccount.on(a), put.on(a),
				toggleMembership.on(a), toggleMembership.on(a), deleteObject.on(a), put.on(a),
			},
		},
	}
}

// historyTopics returns the topics of what a container keeps: its policies, and its past.
func historyTopics() []*Topic {
	return []*Topic{
		{
			Name: policyTopic, requirements: []string{"policy.default", "policy.set", "policy.change", "policy.versioning", "quota.room"},
			kinds: []*kind{toggleVersions, setAmpleQuota},
			script: []step{
				setAmpleQuota.on(a), toggleVersions.on(a).variant(1), put.on(a), postToContainer.on(a), put.on(b), copyObject.on(b).with(a), putContainerAgain.on(a),
				toggleVersions.on(a), put.on(a), put.on(a), deleteObject.on(a), deleteObject.on(b), deleteContainer.on(a),
			},
		},
		{
			Name: "quotas", Needs: []Feature{Updates, Moves}, requirements: []string{"policy.set", "policy.change", "quota.container", "quota.room"},
			kinds:  []*kind{putOverQuota, appendOverQuota, moveOverQuota},
			script: []step{putOverQuota.on(a), put.on(a), putOverQuota.on(a).variant(1), appendOverQuota.on(a), moveOverQuota.on(a).with(otherA), moveObject.on(otherA).with(a)},
		},
		{
			Name: pastTopic, Needs: []Feature{Waiting}, requirements: []string{"until.objects"}, kinds: []*kind{markMoment},
			script: []step{put.on(a), put.on(b), deleteObject.on(b), markMoment.on(d1), copyObject.on(d1).with(a), put.on(b), deleteObject.on(d1)},
		},
		{
			Name: "purges", Needs: []Feature{Waiting}, requirements: []string{"purge.object", "purge.container", "versions.read"}, kinds: []*kind{purgeObject, purgeContainer},
			script: []step{put.on(a), put.on(b), put.on(b), markMoment.on(d1), put.on(a), purgeObject.on(a), deleteObject.on(d1), purgeContainer.on(a)},
		},
	}
}
