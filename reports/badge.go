package reports

import (
	"encoding/xml"
	"io"
	"math"
	"strings"
	"text/template"
	"unicode"
)

// White text has a contrast of at least 4.5 to 1 on each of these.
const (
	badgeGreen = "#1a7f37"
	badgeAmber = "#9a6700"
	badgeRed   = "#cf222e"
	badgeGrey  = "#6e7781"
)

const (
	badgePadding   = 7  // pixels on each side of a text
	badgeNameLimit = 40 // characters of a custom profile's name
)

// textLength fits each text into its half, whatever font the viewer has.
const badgeSource = `<svg xmlns="http://www.w3.org/2000/svg" width="{{.Width}}" height="20" role="img">
<title>{{text .Title}}</title>
<clipPath id="corners"><rect width="{{.Width}}" height="20" rx="3"/></clipPath>
<g clip-path="url(#corners)" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" text-anchor="middle">
{{- range .Halves}}
<rect x="{{.Left}}" width="{{.Width}}" height="20" fill="{{.Colour}}"/>
<text x="{{.Middle}}" y="14" textLength="{{.TextWidth}}" fill="#fff">{{text .Text}}</text>
{{- end}}
</g>
</svg>
`

type badge struct {
	Title  string
	Width  int
	Halves []badgeHalf
}

type badgeHalf struct {
	Text, Colour                   string
	Left, Middle, Width, TextWidth int
}

func (b *badge) add(text, colour string) {
	inner := textWidth(text)
	width := inner + 2*badgePadding
	b.Halves = append(b.Halves, badgeHalf{Text: text, Colour: colour, Left: b.Width, Middle: b.Width + width/2, Width: width, TextWidth: inner})
	b.Width += width
}

func (r *Report) writeBadge(w io.Writer) error {
	picture, err := template.New("badge").Funcs(template.FuncMap{"text": escapeXML}).Parse(badgeSource)
	if err != nil {
		return err
	}
	b := badge{Title: r.conclusion()}
	b.add(r.badgeLabel(), "#424a53")
	b.add(r.badgeScore())
	return picture.Execute(w, b)
}

func (r *Report) badgeLabel() string {
	name := r.Profile
	if letters := []rune(name); len(letters) > badgeNameLimit {
		name = string(letters[:badgeNameLimit-1]) + "…"
	}
	if r.CustomProfile != nil {
		name += " (custom)"
	}
	return name + " conformance"
}

// badgeScore returns the score that the matrix gives a run, and the colour of its verdict.
func (r *Report) badgeScore() (text, colour string) {
	switch {
	case r.Verdict == Nonconforming:
		return score(r.Results), badgeRed
	case r.Verdict != Conforms:
		return "not judged", badgeGrey
	case r.Totals.Known > 0:
		return score(r.Results), badgeAmber
	default:
		return score(r.Results), badgeGreen
	}
}

// textWidth estimates the width in pixels of text in the badge's font.
func textWidth(text string) int {
	var width float64
	for _, r := range text {
		switch {
		case strings.ContainsRune("ijl.,:;'! ", r):
			width += 3.5
		case strings.ContainsRune("frtI()/-", r):
			width += 4.5
		case strings.ContainsRune("mwMW", r) || r > unicode.MaxLatin1:
			width += 10
		case unicode.IsLower(r):
			width += 6.5
		default:
			width += 7.2
		}
	}
	return int(math.Ceil(width))
}

func escapeXML(text string) (string, error) {
	var out strings.Builder
	err := xml.EscapeText(&out, []byte(text))
	return out.String(), err
}
