// Package release tests Palaver as it reaches others: fetched by the go command,
// linked into a game, and played in a browser. It has no API.
//
//	go test ./testdata/release
//	go test ./testdata/release -run Browser -screenshots FOLDER
//	go test ./testdata/release -run '^$' -bench Size
//
// Everything is built with -trimpath, which lets builds in different folders share
// the build cache.
package release
