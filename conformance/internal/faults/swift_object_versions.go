package faults

var objectVersionFaults = []Fault{}
