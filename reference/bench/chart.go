package main

import (
	"fmt"
	"html"
	"strings"
)

const (
	chartWidth = 780
	labelWidth = 220
	barWidth   = 470
	rowHeight  = 20
)

var colours = map[string]string{"disk": "#b4471b", "memory": "#e0a183", "deployment": "#d9a520", "swift": "#5f6b7a", "radosgw": "#5f6b7a", "nginx": "#b8c0ca"}

// chart draws a bar chart in SVG, with a separate linear scale for each workload.
func chart(speeds []speed) string {
	var rows strings.Builder
	y := 0
	for _, s := range speeds {
		y += rowHeight + 12
		fmt.Fprintf(&rows, `<text x="16" y="%d" font-weight="600">%s, %s</text>`+"\n", y, html.EscapeString(s.name), html.EscapeString(s.unit))
		fastest := 0.0
		for _, name := range serverNames {
			fastest = max(fastest, s.of(name))
		}
		for _, name := range serverNames {
			if s.of(name) == 0 {
				continue
			}
			y += rowHeight
			width := barWidth * s.of(name) / fastest
			fmt.Fprintf(&rows, `<text x="%d" y="%d" text-anchor="end">%s</text><rect x="%d" y="%d" width="%.1f" height="14" fill="%s"/><text x="%.1f" y="%[2]d">%[9]s</text>`+"\n",
				labelWidth-8, y, labels[name], labelWidth, y-12, width, colours[name], labelWidth+width+6, withCommas(s.of(name)))
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="system-ui, sans-serif" font-size="13" fill="#1f2328">
<title>The speed of each server at each work. Longer is faster.</title>
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`, chartWidth, y+rowHeight, rows.String())
}
