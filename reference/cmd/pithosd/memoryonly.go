//go:build memoryonly

package main

type storageCommands struct{}
