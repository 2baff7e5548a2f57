// Package mediatype guesses an object's type from its name.
package mediatype

import (
	"cmp"
	"path"
	"strings"
)

// OctetStream is the type of data that has no better one.
const OctetStream = "application/octet-stream"

// Guess returns the type for a name's extension. It does not use package mime,
// whose answers depend on the host.
func Guess(name string) string {
	return cmp.Or(mediaTypes[strings.ToLower(path.Ext(name))], OctetStream)
}

// Unpacked returns a name without the extension that a compressor has added, if it has one.
func Unpacked(name string) string {
	switch extension := path.Ext(name); extension {
	case ".gz", ".bz2", ".xz", ".br", ".Z":
		return strings.TrimSuffix(name, extension)
	case ".tgz", ".tbz2", ".txz":
		return strings.TrimSuffix(name, extension) + ".tar"
	}
	return name
}

var mediaTypes = map[string]string{
	".css": "text/css", ".csv": "text/csv", ".htm": "text/html", ".html": "text/html", ".ics": "text/calendar",
	".js": "text/javascript", ".md": "text/markdown", ".mjs": "text/javascript", ".py": "text/x-python",
	".tsv": "text/tab-separated-values", ".txt": "text/plain",

	".avif": "image/avif", ".bmp": "image/bmp", ".gif": "image/gif", ".heic": "image/heic", ".ico": "image/vnd.microsoft.icon",
	".jpeg": "image/jpeg", ".jpg": "image/jpeg", ".png": "image/png", ".svg": "image/svg+xml", ".tif": "image/tiff",
	".tiff": "image/tiff", ".webp": "image/webp",

	".aac": "audio/aac", ".flac": "audio/flac", ".m4a": "audio/mp4", ".mp3": "audio/mpeg", ".ogg": "audio/ogg", ".wav": "audio/x-wav",

	".avi": "video/x-msvideo", ".mkv": "video/x-matroska", ".mov": "video/quicktime", ".mp4": "video/mp4",
	".mpeg": "video/mpeg", ".mpg": "video/mpeg", ".webm": "video/webm",

	".otf": "font/otf", ".ttf": "font/ttf", ".woff": "font/woff", ".woff2": "font/woff2",

	".7z": "application/x-7z-compressed", ".bz2": "application/x-bzip2", ".doc": "application/msword",
	".epub": "application/epub+zip", ".gz": "application/gzip", ".json": "application/json", ".pdf": "application/pdf",
	".ps": "application/postscript", ".rtf": "application/rtf", ".sh": "application/x-sh", ".tar": "application/x-tar",
	".wasm": "application/wasm", ".xhtml": "application/xhtml+xml", ".xls": "application/vnd.ms-excel", ".xml": "application/xml",
	".xz": "application/x-xz", ".yaml": "application/yaml", ".yml": "application/yaml", ".zip": "application/zip",
	".zst": "application/zstd",

	".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
	".odt":  "application/vnd.oasis.opendocument.text",
	".pptx": "application/vnd.openxmlformats-officedocument.presentationml.presentation",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
