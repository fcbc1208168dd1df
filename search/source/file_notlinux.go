//go:build !linux

package source

const mapsByDescriptor = false

func (f *file) descriptorPath() string { return "" }

func (f *file) widenPipe() {}

func dropPages([]byte) {}

func (f *file) skipHole(offset int64) int64 { return offset }
