/*
 * Runs before the .NET runtime in the native executables for Linux. Under a limit on the address space or the data
 * (ulimit, or a scheduler's h_vmem) it prepares the process so that a lack of memory is an exception, which the command
 * reports, and not a crash. It is C because the runtime reads these settings as it starts.
 */
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#define MEGABYTE 1000000UL
#define STACK_BYTES (2 << 20)

/* Whether a resource is limited. Ends the process where the runtime could not even start within the limit. */
static int is_limited(int resource, unsigned long fewest_megabytes, char flag)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return 0;
    if (limit.rlim_cur >= fewest_megabytes * MEGABYTE)
        return 1;

    fprintf(stderr, "gleaner: out of memory: it needs about %lu MB to start, but this process may use %lu MB "
                    "(ulimit -%c)\n", fewest_megabytes, (unsigned long)(limit.rlim_cur / MEGABYTE), flag);
    _exit(1);
}

__attribute__((constructor)) static void fit_limits(void)
{
    /* The runtime reserves half of the address space for its heap. The executable and threads need the other half. */
    int limits = is_limited(RLIMIT_AS, 80, 'v') + is_limited(RLIMIT_DATA, 20, 'd');
    if (limits == 0)
        return;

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
