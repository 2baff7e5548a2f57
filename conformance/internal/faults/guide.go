package faults

// guideFaults were written from the guide and the rulings alone, without sight of
// the checks.
var guideFaults = []Fault{}
