package filetime

import "golang.org/x/sys/unix"

func special(path string, kind Kind) (t int64, known bool) {
	var s unix.Statx_t
	if kind == Modified || unix.Statx(unix.AT_FDCWD, path, 0, unix.STATX_ATIME|unix.STATX_BTIME, &s) != nil {
		return 0, false
	}
	if kind == Accessed {
		return s.Atime.Sec*1e9 + int64(s.Atime.Nsec), s.Mask&unix.STATX_ATIME != 0
	}
	return s.Btime.Sec*1e9 + int64(s.Btime.Nsec), s.Mask&unix.STATX_BTIME != 0
}
