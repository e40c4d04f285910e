//go:build unix

package compare

import (
	"os/exec"
	"syscall"
)

// killWithChildren makes the end of command's context kill all that it started.
// Once it has ended by itself, sweep kills what it left behind.
func killWithChildren(command *exec.Cmd) (sweep func()) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
	return func() {
		if command.Process != nil {
			_ = command.Cancel() // usually nothing is left
		}
	}
}
