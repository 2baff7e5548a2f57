package faults

var swiftExtraFaults = []Fault{}
