// Package containersync checks the requirements containersync.*: the settings of container sync, and its copies.
package containersync
