package tables

var objectVersionMakers = []Maker{}
