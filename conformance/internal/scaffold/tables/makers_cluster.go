package tables

var clusterMakers = []Maker{}
