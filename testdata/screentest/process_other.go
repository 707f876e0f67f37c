//go:build !linux

package screentest

import "os/exec"

func dieWithParent(*exec.Cmd) {}
