package faults

var websiteFaults = []Fault{}
