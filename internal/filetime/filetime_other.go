//go:build !linux

package filetime

func special(string, Kind) (t int64, known bool) { return 0, false }
