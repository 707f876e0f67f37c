package ship

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
)

// goTool runs the installed go command in a folder, with additions to the environment.
type goTool struct {
	dir string
	env []string
}

func (g goTool) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = g.dir
	cmd.Env = append(cmd.Environ(), g.env...)
	return cmd
}

func (g goTool) output(ctx context.Context, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := g.command(ctx, args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), goError(ctx, args[0], err, complaints.String())
}

func goError(ctx context.Context, verb string, err error, complaints string) error {
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.Is(err, exec.ErrNotFound):
		return errors.New("this needs Go, and there is no go command on PATH; install it from https://go.dev/dl")
	}
	return fmt.Errorf("go %s: %w\n%s", verb, err, strings.TrimSpace(complaints))
}

// linkedPackage is what "go list" says of a package.
type linkedPackage struct {
	ImportPath, Name, Dir string
	DepOnly               bool
	// Module is nil in the standard library.
	Module *struct{ Path string }
}

// listLinked adds the folder's package and all that it imports to linked, by import path.
func (g goTool) listLinked(ctx context.Context, linked map[string]linkedPackage) error {
	list, err := g.output(ctx, "list", "-deps", "-json=ImportPath,Name,Dir,DepOnly,Module", ".")
	if err != nil {
		return err
	}
	for decoder := json.NewDecoder(strings.NewReader(list)); decoder.More(); {
		var p linkedPackage
		if err := decoder.Decode(&p); err != nil {
			return err
		}
		if !p.DepOnly && p.Name != "main" {
			return fmt.Errorf("%s holds package %s; name the folder of the game's package main", g.dir, p.Name)
		}
		linked[p.ImportPath] = p
	}
	return nil
}

// build calls compiled for each of the linked packages that was not in Go's cache.
func (g goTool) build(ctx context.Context, program, linkerFlags string, linked map[string]linkedPackage, compiled func()) error {
	cmd := g.command(ctx, "build", "-v", "-trimpath", "-buildvcs=false", "-ldflags=-s -w "+linkerFlags, "-o", program, ".")
	pipe, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return goError(ctx, "build", err, "")
	}
	var complaints strings.Builder
	for lines := bufio.NewScanner(pipe); lines.Scan(); {
		if _, ok := linked[lines.Text()]; ok {
			compiled()
		} else {
			fmt.Fprintln(&complaints, lines.Text())
		}
	}
	_, _ = io.Copy(&complaints, pipe) // what follows a line too long to scan
	err = cmd.Wait()
	return goError(ctx, "build", err, complaints.String())
}
