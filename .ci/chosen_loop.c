/* Prints which search loop the engine chooses on this processor. */
#include <stdio.h>

#include "engine/search.c"

int main(void) { return printf(fastest_loop() == baseline_loop ? "baseline" : "avx2") < 0; }
