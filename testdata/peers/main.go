// Peers compares Palaver with Clyde's own JavaScript packages, inkjs and yarn-bound.
// It needs Node.js and npm. From the module's folder:
//
//	go run ./testdata/peers
package main

import (
	"bytes"
	"embed"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

//go:embed package.json peer.js
var peerFiles embed.FS

func main() {
	lines := flag.Int("lines", 10_000, "the length of the generated script")
	own := flag.String("script", "", "compare with this Clyde `file`, which has no shuffles, and leave ink and Yarn out")
	withYarn := flag.Bool("yarn", true, "compare with yarn-bound too, which takes the longest")
	flag.Parse()
	log.SetFlags(0)

	work := filepath.Join(must(os.UserCacheDir()), "palaver-peers")
	check(os.RemoveAll(work))
	check(os.CopyFS(work, peerFiles))
	output(work, "", "npm", "install", "--no-audit", "--no-fund", "--ignore-scripts")
	palaver := filepath.Join(work, "palaver.exe") // a name that every system can run
	output("", "", "go", "build", "-o", palaver, "./dialogue/cmd/palaver")

	story := newStory(*lines)
	script := []byte(story.clyde.String())
	if *own != "" {
		script = must(os.ReadFile(*own))
	}
	check(os.WriteFile(filepath.Join(work, "main.clyde"), script, 0o644))
	check(os.WriteFile(filepath.Join(work, "main.ink"), []byte(story.ink.String()), 0o644))

	ours, steps, commands := measurePalaver(script)
	peer := func(task, file string) (theirs result) {
		check(json.Unmarshal(output(work, "", "node", "peer.js", task, file), &theirs))
		agree(task, ours.Said, theirs.Said)
		return theirs
	}
	var transcripts [2][]byte
	process := func(side int, command ...string) float64 {
		return fastest(8, nil, func() { transcripts[side] = output(work, commands, command...) })
	}

	fmt.Printf("%d lines of Clyde; the walk has %d steps.\n\n| what | peer | Palaver | times as fast |\n| --- | --- | --- | --- |\n",
		bytes.Count(script, []byte("\n")), steps)
	clyde := peer("clyde", "main.clyde")
	row("load and show the first line, against Clyde's parser", clyde.Load, ours.Load)
	row("a step, against Clyde's interpreter", clyde.Walk/float64(steps), ours.Walk/float64(steps))
	row("the same, with a translation table", clyde.Walk/float64(steps), ours.TranslatedWalk/float64(steps))
	row("the walk as a process, against Clyde in Node",
		process(0, "node", "peer.js", "play", "main.clyde"), process(1, palaver, "play", "--json", "main.clyde"))
	agree("play", gist(transcripts[1]), gist(transcripts[0]))
	if *own != "" {
		return
	}
	ink := peer("ink", "main.ink")
	row("load, against inkjs compiling the source", ink.Compile, ours.Load)
	row("load, against inkjs reading compiled JSON", ink.Load, ours.Load)
	row("a step, against inkjs", ink.Walk/float64(steps), ours.Walk/float64(steps))
	row(fmt.Sprintf("Save, against inkjs (%d and %d kB)", ink.SaveBytes/1000, ours.SaveBytes/1000), ink.Save, ours.Save)
	row("AppendSave, against inkjs", ink.Save, ours.AppendSave)
	row("the first save after loading, against inkjs", ink.FirstSave, ours.FirstSave)
	if *withYarn {
		compareYarn(work, *lines)
	}
}

func compareYarn(work string, lines int) {
	script := yarnStory(lines)
	check(os.WriteFile(filepath.Join(work, "main.yarn"), script, 0o644))
	ours, steps := measureYarn(script)
	var theirs result
	check(json.Unmarshal(output(work, "", "node", "peer.js", "yarn", "main.yarn"), &theirs))
	agree("yarn", ours.Said, theirs.Said)
	row("Yarn: load, against yarn-bound parsing every node", theirs.Compile, ours.Load)
	row("Yarn: load, against yarn-bound parsing only the first", theirs.Load, ours.Load)
	row(fmt.Sprintf("Yarn: a step, against yarn-bound (%d steps)", steps), theirs.Walk/float64(steps), ours.Walk/float64(steps))
}

func row(what string, theirs, ours float64) {
	show := func(seconds float64) time.Duration {
		d, unit := time.Duration(seconds*1e9), time.Duration(1)
		for d/unit >= 1000 {
			unit *= 10
		}
		return d.Round(unit)
	}
	fmt.Printf("| %s | %v | %v | %.1f |\n", what, show(theirs), show(ours), theirs/ours)
}

// gist is what two transcripts must have in common.
func gist(transcript []byte) (objects []string) {
	for line := range bytes.Lines(transcript) {
		var object struct {
			Type, Speaker, Text, Name string
			Options                   []struct{ Text, Label string }
		}
		check(json.Unmarshal(line, &object))
		words := object.Type + " " + object.Speaker + ": " + object.Text + object.Name
		for _, option := range object.Options {
			words += "|" + option.Text + option.Label
		}
		objects = append(objects, words)
	}
	return objects
}

func agree(task string, ours, theirs []string) {
	for i := range min(len(ours), len(theirs)) {
		if ours[i] != theirs[i] {
			log.Fatalf("%s: at line %d Palaver says %q, and the peer %q", task, i+1, ours[i], theirs[i])
		}
	}
	if len(ours) != len(theirs) || len(ours) == 0 {
		log.Fatalf("%s: Palaver says %d lines, and the peer %d", task, len(ours), len(theirs))
	}
}

// output runs a command in a folder. It writes to a file, as a pipe would time the reader too.
func output(folder, input string, command ...string) []byte {
	out := must(os.CreateTemp("", "palaver-output"))
	defer os.Remove(out.Name())
	defer out.Close()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = folder, strings.NewReader(input), out, os.Stderr
	if err := cmd.Run(); err != nil {
		log.Fatalf("%s: %v", strings.Join(command, " "), err)
	}
	return must(os.ReadFile(out.Name()))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}
