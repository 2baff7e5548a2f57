package auth

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// entry is a line of a users file that has the form of a user.
type entry struct {
	name, key string
	member    bool
	rest      string // the line from the key on, with any comment

	// othersHaveColons says that the file names users as ACCOUNT:USER.
	othersHaveColons bool
}

// typo is a kind of mistake that would still parse as a user. Its messages never quote the
// line, since any word of the line may be a key.
type typo struct {
	matches      func(entry) bool
	problem, fix string
}

var typos = []typo{
	{hasQuotes, "the quotes would be part of the name or the key", "remove them"},
	{isRemark, "it reads as a title or a remark, not as a user", `start it with "#"`},
	{hasSeparator, "a separator would be part of the name or the key", `write "ACCOUNT:USER KEY", with only spaces between the two`},
	{lacksKey, "the key seems to be missing, as the word in its place reads as a role, a comment or a placeholder", "add the key"},
	{isSwapped, "the name and the key seem to be in the wrong order", "put the name first"},
	{isDecomposed, "the name or the key has a combining mark (Unicode NFD), so it would not match what a user types", "type it again"},
}

const quotes = "\"'`‘’“”„«»"

// lazyRegexp compiles an expression when it is first used. These would take a tenth of the server's start.
func lazyRegexp(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	// word matches a word of prose: letters in one case or with a capital first, and punctuation around them.
	word = lazyRegexp(`^\(?(\p{Lu}?[\p{Ll}\p{Lo}\p{M}]{1,15}|\p{Lu}{1,16})(['’]s)?\)?[.,:;!?]?$`)

	startsInLowerCase = lazyRegexp(`^\p{Ll}`)
	numberOrDate      = lazyRegexp(`^\(?\d{1,4}([-/.]\d{1,4}){0,2}\)?[.:]?$`)
	groupOfUsers      = lazyRegexp(`(?i)^\(?(users|accounts|logins|keys|passwords|credentials|members|owners|admins|staff|team|department|group|list|file)\)?[.:]?$`)
	columnHeadings    = lazyRegexp(`(?i)^(account(\[?:user\]?)?|user|user_?name|name|login) (key|password)$`)

	// markup starts a comment, a section, a bullet or a rule in other kinds of file.
	markup = lazyRegexp(`^([-;=*+|!%>\[(<•–—]|[._~]+$)`)

	roleAfterSeparator = lazyRegexp(`(?i)[,;:|]member$`)
	placeholder        = lazyRegexp(`(?i)^([(\[]?(owner|read[-_]?(only|write)|literal|todo|tbd|fixme)[)\]]?[.,:;]?|<[\w-]*>|\[key\]|\$\{.*\}|\{\{.*\}\}|[-=?*._…]+)$`)
	memberWord         = lazyRegexp(`(?i)^[(\[]?(members?|mem[ae]ber|mem[bd]re|mebmer|memb[ae]?r|mem+er|menber)[)\]]?([.,:;]|#\D*)?$`) // with its common misspellings
	commentMark        = lazyRegexp(`^(#|//|;|--)`)

	accountAndUser = lazyRegexp(`^\pL[\pL\d_.-]*:\pL[\pL\d_.@-]*$`)

	// A letter after a digit is usual in a generated key, and rare in a word, a date or a ticket's number.
	generated = lazyRegexp(`\d.*\pL`)
)

func hasQuotes(e entry) bool {
	key := []rune(e.key)
	opened := strings.ContainsRune(quotes, key[0]) && strings.ContainsAny(strings.TrimPrefix(e.rest, string(key[0])), quotes)
	return opened || strings.IndexAny(e.name, quotes) == 0
}

// isRemark reports whether a line is a title or a note rather than a user. "Lab users" is a title,
// but "alice secret" and "Alice 9f2c81" are users. "Alice secret" is a user too, unless other lines
// have the form ACCOUNT:USER.
func isRemark(e entry) bool {
	if markup().MatchString(e.name) || columnHeadings().MatchString(e.name+" "+e.key) {
		return true
	}
	if !strings.Contains(e.name, ":") && groupOfUsers().MatchString(e.key) {
		return true
	}
	capitalised := word().MatchString(e.name) && !startsInLowerCase().MatchString(e.name)
	return capitalised && e.othersHaveColons && (word().MatchString(e.key) || numberOrDate().MatchString(e.key))
}

func hasSeparator(e entry) bool {
	endsInOneOf := func(text, separators string) bool { return strings.ContainsAny(text[len(text)-1:], separators) }
	splitName := !strings.Contains(e.name, ":") && e.key[0] == ':' && !generated().MatchString(e.key)
	return splitName || endsInOneOf(e.name, ":,;=|") || e.member && endsInOneOf(e.key, ",;") || roleAfterSeparator().MatchString(e.key)
}

func lacksKey(e entry) bool {
	// A key that starts like a comment counts as a key if it has a digit and a role follows it, as
	// in "#2 member".
	comment := commentMark().MatchString(e.key) && !generated().MatchString(e.key) && (!e.member || !strings.ContainsAny(e.key, "0123456789"))
	return comment || memberWord().MatchString(e.key) || placeholder().MatchString(e.key)
}

// isSwapped reports whether the key comes before the name. If such a line were accepted, the key
// would be printed as the name of a user.
func isSwapped(e entry) bool {
	return !strings.Contains(e.name, ":") && strings.ContainsAny(e.name, "0123456789") && accountAndUser().MatchString(e.key)
}

func isDecomposed(e entry) bool {
	return !norm.NFC.IsNormalString(e.name) || !norm.NFC.IsNormalString(e.key)
}

// likelyTypo returns the first kind of typo that e matches.
func likelyTypo(e entry) (_ typo, found bool) {
	i := slices.IndexFunc(typos, func(t typo) bool { return t.matches(e) })
	if i < 0 {
		return typo{}, false
	}
	return typos[i], true
}
