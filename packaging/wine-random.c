/* Stands in for bcryptprimitives.dll, which Rust's programs need and Wine 8 lacks.
   Only scripts/check-windows.sh uses it. It is no part of a download. */

#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T count) {
    return RtlGenRandom(bytes, (ULONG)count);
}
