package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io/fs"
	"path"
	"strings"
	"testing/fstest"

	"github.com/palaver/palaver/testdata/website"
)

// sample is a row of samples/samples.json, which the page reads too.
type sample struct {
	// Name is its folder, and Start the script that plays first.
	Name, Start string
	// Borrows lists files and folders of the example novel's story.
	Borrows []string
}

func listSamples(examples fs.FS) (samples []sample, err error) {
	data, err := fs.ReadFile(examples, "playground/samples/samples.json")
	if err != nil {
		return nil, err
	}
	err = json.Unmarshal(data, &samples)
	return samples, err
}

// files returns the sample's own files with those that it borrows.
func (s sample) files(examples fs.FS) (fstest.MapFS, error) {
	files := fstest.MapFS{}
	add := func(folder, within string) error {
		return fs.WalkDir(examples, path.Join(folder, within), func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := fs.ReadFile(examples, name)
			files[strings.TrimPrefix(name, folder+"/")] = &fstest.MapFile{Data: data}
			return err
		})
	}
	for _, name := range s.Borrows {
		if err := add("novel/story", name); err != nil {
			return nil, err
		}
	}
	return files, add("playground/samples/"+s.Name, ".")
}

// addSamples adds a zip of each, which the page fetches when it is chosen.
func addSamples(site website.Files, examples fs.FS) error {
	samples, err := listSamples(examples)
	if err != nil {
		return err
	}
	for _, sample := range samples {
		files, err := sample.files(examples)
		if err != nil {
			return err
		}
		var packed bytes.Buffer
		archive := zip.NewWriter(&packed)
		if err := archive.AddFS(files); err != nil {
			return err
		}
		if err := archive.Close(); err != nil {
			return err
		}
		site["samples/"+sample.Name+".zip"] = packed.Bytes()
	}
	return nil
}
