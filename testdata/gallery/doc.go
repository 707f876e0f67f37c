// Package gallery captures docs/pictures from the real examples, by scripted input.
// It has no API.
//
//	go test ./testdata/gallery -update
//
// Look at the pictures before you commit them. Without -update the tests only
// check that the manual and its pictures agree.
package gallery
