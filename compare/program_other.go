//go:build !unix

package compare

import (
	"os/exec"
	"strconv"
)

// killWithChildren makes the end of command's context kill all that it started.
// Windows has no way to the children of a process that has ended, so sweep does
// nothing.
func killWithChildren(command *exec.Cmd) (sweep func()) {
	command.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(command.Process.Pid)).Run() == nil {
			return nil
		}
		return command.Process.Kill()
	}
	return func() {}
}
