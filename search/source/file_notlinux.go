//go:build !linux

package source

const mapsByDescriptor = false

func (f *file) descriptorPath() string { return "" }

func (f *file) widenPipe() {}

func dropPages([]byte) {}
