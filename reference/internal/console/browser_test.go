package console_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestInBrowser(t *testing.T) {
	browser := launch(t)
	for _, walk := range []struct {
		name string
		run  func(*tab)
	}{
		{"sign-in", signingIn}, {"folders", folders}, {"transfers", transfers}, {"trash", trash}, {"tags", tags},
		{"sharing", sharing}, {"blocks", blocks}, {"versions", versions}, {"pages", pages}, {"odd-names", oddNames},
		{"swift-objects", swiftObjects}, {"stored-pages", storedPages}, {"failures", failures}, {"keyboard", keyboard}, {"appearance", appearance},
		{"proxy", behindAProxy}, {"reference", apiReference},
	} {
		t.Run(walk.name, func(t *testing.T) { walk.run(newTab(t, browser)) })
	}
}

const directory = "Content-Type: application/directory"

// readings returns text in which no two blocks are alike.
func readings(bytes int) string {
	var text strings.Builder
	for i := 0; text.Len() < bytes; i++ {
		fmt.Fprintf(&text, "%06d,%d.%d,%d\n", i, 12+i%9, i*7%10, 1000+i*13%31)
	}
	return text.String()[:bytes]
}
