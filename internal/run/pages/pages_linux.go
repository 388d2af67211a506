package pages

import "golang.org/x/sys/unix"

const advisable = true

func adviseHuge(b []byte) {
	_ = unix.Madvise(b, unix.MADV_HUGEPAGE) // only advice; the memory works without
}
