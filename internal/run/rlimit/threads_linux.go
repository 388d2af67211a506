package rlimit

// Where cgo is enabled, package net links the C library, which then starts every
// thread. Glibc gives each a stack of 8 MB and a malloc arena of 64 MB. Go needs
// neither, and the first few threads exhaust a limit before any Go code could object.
// A build without cgo leaves this file out, and has no need of it.

/*
#define _GNU_SOURCE
#include <pthread.h>

#ifdef __GLIBC__
#include <malloc.h>

__attribute__((constructor)) static void keep_threads_small(void) {
	mallopt(M_ARENA_MAX, 1);
#if __GLIBC_PREREQ(2, 18)
	pthread_attr_t attr;
	if (pthread_attr_init(&attr) == 0) {
		if (pthread_attr_setstacksize(&attr, 256 << 10) == 0) {
			pthread_setattr_default_np(&attr);
		}
		pthread_attr_destroy(&attr);
	}
#endif
}
#endif
*/
import "C"
