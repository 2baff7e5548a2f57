// Package website checks the requirements website.*: containers that are served as static web sites.
package website
