package faults

var swiftQuotaFaults = []Fault{}
