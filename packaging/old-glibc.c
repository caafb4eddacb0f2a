/* The Linux download is linked with --wrap for these two functions. glibc 2.35 gave each a new
 * version, and nothing else in the program needs more than 2.34, which RHEL 9 has. The old versions
 * give the same results. */

double old_hypot(double x, double y);
float old_hypotf(float x, float y);
__asm__(".symver old_hypot, hypot@GLIBC_2.2.5");
__asm__(".symver old_hypotf, hypotf@GLIBC_2.2.5");

double __wrap_hypot(double x, double y) { return old_hypot(x, y); }
float __wrap_hypotf(float x, float y) { return old_hypotf(x, y); }
