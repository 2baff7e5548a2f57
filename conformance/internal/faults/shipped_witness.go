package faults

import (
	"archive/tar"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"regexp"
	"strings"
)

// This file has the words that witnesses are written in.

// A witness shows that a fault changes the reference's answer. Its steps start from an account
// with the container c, which has the object o with the data "0123456789". The reply to the last
// step must be right without the fault, and wrong with it.
type witness struct {
	steps []step
	right replyTest
}

func steps(all ...step) witness { return witness{steps: all} }

// A replyTest is given a reply as text: the status, the header lines, an empty line and the body.
type replyTest func(reply string) bool

// gives says that the right reply has this status.
func (w witness) gives(status int) witness { return w.shows(fmt.Sprintf(`\A%d\n`, status)) }

// shows says that the right reply matches pattern. ^ and $ match at each line.
func (w witness) shows(pattern string) witness {
	w.right = regexp.MustCompile("(?m)" + pattern).MatchString
	return w
}

// omits says that the right reply is a success that does not match pattern.
func (w witness) omits(pattern string) witness {
	matches := w.shows(pattern).right
	w.right = func(reply string) bool { return strings.HasPrefix(reply, "2") && !matches(reply) }
	return w
}

// A step is one request of a witness.
type step struct {
	method string

	// target is below the first user's account. If it starts with "//", it is below the server's
	// root. If it is publicURL, it is the last X-Object-Public that a reply had.
	target string

	headers []string
	body    string
	caller  caller
}

const publicURL = "public"

// In a step's target, these stand for the last X-Object-Version that a reply had, and for the time
// of that version in Unix seconds.
const (
	lastVersion     = "{version}"
	lastVersionTime = "{time}"
)

// A caller is the user whose token a step carries.
type caller int

const (
	firstUser caller = iota
	secondUser
	nobody
)

// send returns a request by the first user. line is "METHOD target", and headers are "Name: value".
func send(line string, headers ...string) step {
	method, target, _ := strings.Cut(line, " ")
	return step{method: method, target: target, headers: headers}
}

func (s step) with(body string) step {
	s.body = body
	return s
}

func (s step) by(who caller) step {
	s.caller = who
	return s
}

const (
	witnessAccount = "/v1/test"
	signingKey     = "secret"
	farFuture      = "4000000000"
)

func signature(lines ...string) string {
	mac := hmac.New(sha256.New, []byte(signingKey))
	mac.Write([]byte(strings.Join(lines, "\n")))
	return hex.EncodeToString(mac.Sum(nil))
}

// signed turns a step into a request for a temporary URL. It needs setSigningKey.
func (s step) signed() step {
	path, query, _ := strings.Cut(s.target, "?")
	s.target = path + "?temp_url_expires=" + farFuture + "&temp_url_sig=" + signature(s.method, farFuture, witnessAccount+path) + "&" + query
	return s.by(nobody)
}

// sendForm returns a signed form that uploads one file. It needs setSigningKey.
func sendForm(path string, headers ...string) step {
	var body strings.Builder
	for _, field := range [][2]string{
		{"max_file_size", "9"}, {"max_file_count", "1"}, {"expires", farFuture},
		{"signature", signature(witnessAccount+path, "", "9", "1", farFuture)},
	} {
		fmt.Fprintf(&body, "--b\r\nContent-Disposition: form-data; name=%q\r\n\r\n%s\r\n", field[0], field[1])
	}
	body.WriteString("--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"f\"\r\n\r\ndata\r\n--b--\r\n")
	return send("POST "+path, append(headers, "Content-Type: multipart/form-data; boundary=b")...).with(body.String()).by(nobody)
}

// tarOf returns an archive with one empty file.
func tarOf(name string) string {
	var archive strings.Builder
	writer := tar.NewWriter(&archive)
	_ = writer.WriteHeader(&tar.Header{Name: name}) // Writing to memory cannot fail.
	_ = writer.Close()
	return archive.String()
}

func blockHash(data string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(data))) }

const manifestOfO = `[{"path": "/c/o"}]`

// Steps that several witnesses share.
var (
	setSigningKey = send("POST ", "X-Account-Meta-Temp-URL-Key: "+signingKey)
	putStatic     = send("PUT /c/large?multipart-manifest=put", "Content-Type: a/b").with(manifestOfO)
	putDynamic    = send("PUT /c/large", "X-Object-Manifest: c/o")
	putArchive    = send("PUT /old")
	useArchive    = send("POST /c", "X-Versions-Location: old")
	allowOrigin   = send("POST /c", "X-Container-Meta-Access-Control-Allow-Origin: http://a.example")
)
