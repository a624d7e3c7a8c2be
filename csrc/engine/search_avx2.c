/* The search loop for processors with AVX2. MSVC needs it in a file of its own. */
#if defined(_MSC_VER) && !defined(__clang__)
/* Before Visual Studio 2022, /arch:AVX2 fuses multiply and add, which would change timetables. */
#pragma fp_contract(off)
#endif

#include "loop.h"

#ifdef CTTP_X86_64
CTTP_FOR_AVX2 void search_avx2_loop(Search *search, int64_t end, int64_t target) {
    try_moves_until(search, end, target);
}
#endif
