/*
 * Runs before the .NET runtime in the native executables for Linux. Under a limit on the address space (ulimit -v,
 * or a scheduler's h_vmem) it prepares the process so that a lack of memory is an exception, which the command
 * reports, and not a crash. It is C because the runtime reads these settings as it starts.
 */
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* The runtime reserves half of the limit for its heap. The executable and the threads need the other half. */
#define FEWEST_MEGABYTES 80
#define STACK_BYTES (2 << 20)

__attribute__((constructor)) static void fit_address_space(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return;

    if (limit.rlim_cur < FEWEST_MEGABYTES * 1000000UL) {
        fprintf(stderr, "gleaner: out of memory: it needs about %d MB to start, but this process may use %lu MB "
                        "(ulimit -v)\n", FEWEST_MEGABYTES, (unsigned long)(limit.rlim_cur / 1000000));
        _exit(1);
    }

    /* With background collection off, the collector of .NET 10 crashes on reaching the end of its reserved range. */
    setenv("DOTNET_gcConcurrent", "1", 1);

    /* Otherwise each thread reserves 64 MB for its allocations and 8 MB for its stack. */
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1);
#endif
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0)
        pthread_setattr_default_np(&attributes);
}
