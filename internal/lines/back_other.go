//go:build !amd64

package lines

func skipBack(_ *byte, at int, _ byte) int { return at }
