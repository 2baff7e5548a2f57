//go:build browser

package console_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestInBrowser(t *testing.T) {
	browser := launch(t)
	for _, scenario := range []struct {
		name string
		run  func(*tab)
	}{
		{"sign-in", signingIn}, {"failures", failures}, {"proxy", behindAProxy}, {"connect", connecting},
		{"folders", folders}, {"pages", pages}, {"filter", filter},
		{"move-files", movingFiles}, {"move-folders", movingFolders},
		{"transfers", transfers}, {"replacing", replacing},
		{"trash", trash}, {"trash-failures", trashFailures},
		{"tags", tags}, {"tag-values", tagValues},
		{"sharing", sharing}, {"shared-updates", sharedUpdates},
		{"blocks", blocks}, {"versions", versions}, {"swift-objects", swiftObjects},
		{"odd-names", oddNames}, {"stored-pages", storedPages},
		{"keyboard", keyboard}, {"appearance", appearance},
		{"reference", apiReference},
	} {
		t.Run(scenario.name, func(t *testing.T) { scenario.run(newTab(t, browser)) })
	}
}

const (
	directory = "Content-Type: application/directory"
	inTrash   = "X-Object-Meta-Trash: true"
)

// readings returns text in which no two blocks are alike.
func readings(bytes int) string {
	var text strings.Builder
	for i := 0; text.Len() < bytes; i++ {
		fmt.Fprintf(&text, "%06d,%d.%d,%d\n", i, 12+i%9, i*7%10, 1000+i*13%31)
	}
	return text.String()[:bytes]
}
