//go:build js || android || ios || ebitenginevmguest

package device

// These platforms cannot start a process, and always have a real or virtual device.
func probe() bool { return true }
