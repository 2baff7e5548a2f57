package samples

// EarlyDates are before any object was made.
var EarlyDates = []Awkward[string]{
	{"the epoch", "Thu, 01 Jan 1970 00:00:00 GMT", "It is 0 in Unix time, which may be taken for no date."},
	{"a leap day", "Tue, 29 Feb 2000 23:59:59 GMT", "It exists only by the rule of 400 years."},
	{"a two-digit year", "Sunday, 06-Nov-94 08:49:37 GMT", "It is in 1994, not in 2094."},
	{"a padded day", "Sun Nov  6 08:49:37 1994", "The asctime format has two spaces before a day of one digit."},
}

// LateDates are after any object was made.
var LateDates = []Awkward[string]{
	{"after 2038", "Fri, 01 Jan 2100 00:00:00 GMT", "It overflows a signed 32-bit time."},
	{"the last year", "Fri, 31 Dec 9999 00:00:00 GMT", "It overflows 64 bits in nanoseconds."},
}
