// Package testkit is the home of the oracles, generators and laws that only tests import.
// Its own tests hold the module's layering.
package testkit
