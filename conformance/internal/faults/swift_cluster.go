package faults

var clusterFaults = []Fault{}
