package setup

import (
	"archive/tar"
	"io"
	"strings"

	"github.com/pithos-api/pithos/conformance/internal/model"
	. "github.com/pithos-api/pithos/conformance/internal/target"
)

// ArchivedFile is a regular file of a tar archive.
type ArchivedFile struct{ Name, Data string }

// Tar returns an archive of the files, followed by other entries that have no data.
func Tar(files []ArchivedFile, others ...tar.Header) string {
	var archive strings.Builder // Writes to a Builder never fail.
	w := tar.NewWriter(&archive)
	for _, file := range files {
		_ = w.WriteHeader(&tar.Header{Name: file.Name, Size: int64(len(file.Data)), Mode: 0o644})
		_, _ = io.WriteString(w, file.Data)
	}
	for _, other := range others {
		_ = w.WriteHeader(&other)
	}
	_ = w.Close()
	return archive.String()
}

// Extracting sends an archive of this kind to be unpacked, and asks for a report in JSON.
func Extracting(kind, archive string) Option {
	return All(Query("extract-archive", kind), Data(archive), Accepting(model.JSON))
}
