package samples

// LargeNumbers overflow the types in which servers keep offsets, counts and times.
var LargeNumbers = []Awkward[string]{
	{"past 31 bits", "2147483650", "It is negative as a signed 32-bit number."},
	{"past 32 bits", "4294967304", "It is 8 as a 32-bit number."},
	{"twelve digits", "100000000000", "As a time it has more than ten digits, and overflows 64 bits in nanoseconds."},
	{"past 63 bits", "9223372036854775816", "It is negative as a signed 64-bit number."},
}
