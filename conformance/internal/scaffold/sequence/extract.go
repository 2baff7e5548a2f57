package sequence

import (
	"archive/tar"
	"io"
	"strings"

	. "github.com/pithos-api/pithos/conformance/internal/expect"
	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// extractArchive uploads a tar archive of two files. The server guesses their types.
var extractArchive = &kind{
	allOf(distinct, func(_ *replay, s step) bool { return s.at.container == s.other.container }),
	func(r *replay, s step) {
		container := r.container(s.at.container)
		var archive strings.Builder // Writes to a Builder never fail.
		w := tar.NewWriter(&archive)
		meta := r.newMetadata(s)
		for _, p := range []place{s.at, s.other} {
			o := r.newObject(s)
			o.contentType = ""
			if !isMust("batch.extract.headers") {
				o.meta = nil
			}
			_ = w.WriteHeader(&tar.Header{Name: p.name, Size: int64(len(o.data)), Mode: 0o644})
			_, _ = io.WriteString(w, o.data)
			r.store(p, o)
		}
		_ = w.Close()

		r.note("extract an archive of %s and %s", s.at, s.other)
		r.expect(container.Put(Query("extract-archive", "tar"), Data(archive.String()), objectMetadata(meta), Accepting(model.JSON)), Creates(2), ReportsSuccess())
	},
}

// objectMetadata sends the metadata of objects in a request to a container.
func objectMetadata(meta Metadata) Option {
	var headers []Option
	for key, value := range meta {
		headers = append(headers, Header(ObjectLevel.MetaPrefix()+key, value))
	}
	return All(headers...)
}
