// Code generated from loop.go and fusions.txt by go generate. DO NOT EDIT.

package code

var fusions = [][]Op{}
