package model

import "strings"

// Segment is an entry of a static large object's manifest.
type Segment struct {
	Path  string `json:"path,omitempty"`
	ETag  string `json:"etag,omitempty"`
	Size  int    `json:"size_bytes,omitempty"`
	Range string `json:"range,omitempty"`

	// Data is the segment's own bytes in base64. A segment with data has no other field.
	Data string `json:"data,omitempty"`
}

// JoinedETag returns the ETag of a large object. A range must be "first-last".
func JoinedETag(segments ...Segment) string {
	var joined strings.Builder
	for _, s := range segments {
		joined.WriteString(s.ETag)
		if s.Range != "" {
			joined.WriteString(":" + s.Range + ";")
		}
	}
	return MD5(joined.String())
}
