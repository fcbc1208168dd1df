// The AVX-512 kernels. A block lives in four registers, a byte for each position.
//
//	Z0-Z3    the block
//	Z8, Z9   the probe, broadcast
//	Z10, Z11 scratch
//	Z12      all ones
//	K1       the positions that are alive

#include "go_asm.h"
#include "textflag.h"
#include "frame_amd64.h"

#define EACH(STEP) \
	STEP(0, Z0);   \
	STEP(64, Z1);  \
	STEP(128, Z2); \
	STEP(192, Z3)

// Truth tables for VPTERNLOG c, b, a.
#define A_OR_B_XOR_C $0xf6
#define A_AND_B_AND_C $0x80
#define A_OR_B_OR_C $0xfe
#define ALL_ONES $0xff

// For probes, a byte gathers the bits that differed: it is alive while it is zero.

#define CLEAR(at, differs) VPXORQ differs, differs, differs

#define MASKED(at, differs) \
	VPORQ      at(R11), Z9, Z10; \
	VPTERNLOGQ A_OR_B_XOR_C, Z10, Z8, differs

#define REPORT_ZERO(at, differs) \
	VPTESTNMB differs, differs, K1; \
	KMOVQ     K1, CX;               \
	EMIT(at)

TEXT ·maskedAVX512(SB), NOSPLIT, $0-72
	BLOCKS(Probe__size)
	EACH(CLEAR)
	PROBES
	VPBROADCASTB Probe_Value(R10), Z8
	VPBROADCASTB Probe_Ignore(R10), Z9
	EACH(MASKED)
	END_PROBES(Probe__size)
	VPMINUB   Z0, Z1, Z10
	VPMINUB   Z2, Z3, Z11
	VPMINUB   Z10, Z11, Z10
	VPTESTNMB Z10, Z10, K1
	KORTESTQ  K1, K1
	SURVIVORS
	EACH(REPORT_ZERO)
	END_BLOCKS
	MOVQ DI, ret+64(FP)
	RET

// For classes, a byte holds the buckets that are alive. VPERMB looks at six bits
// of an index, and a table that repeats every 16 bytes makes that four.

#define ADMIT(at, alive) VMOVDQA64 Z12, alive

#define CLASS(at, alive) \
	VMOVDQU64  at(R11), Z10; \
	VPSRLW     $4, Z10, Z11; \
	VPERMB     Z8, Z10, Z10; \
	VPERMB     Z9, Z11, Z11; \
	VPTERNLOGQ A_AND_B_AND_C, Z10, Z11, alive

#define REPORT_NONZERO(at, alive) \
	VPTESTMB alive, alive, K1; \
	KMOVQ    K1, CX;           \
	EMIT(at)

TEXT ·classesAVX512(SB), NOSPLIT, $0-72
	VPTERNLOGQ ALL_ONES, Z12, Z12, Z12
	BLOCKS(ClassProbe__size)
	EACH(ADMIT)
	PROBES
	VBROADCASTI32X4 ClassProbe_Low(R10), Z8
	VBROADCASTI32X4 ClassProbe_High(R10), Z9
	EACH(CLASS)
	END_PROBES(ClassProbe__size)
	VPORQ      Z0, Z1, Z10
	VPTERNLOGQ A_OR_B_OR_C, Z2, Z3, Z10
	VPTESTMB   Z10, Z10, K1
	KORTESTQ   K1, K1
	SURVIVORS
	EACH(REPORT_NONZERO)
	END_BLOCKS
	MOVQ DI, ret+64(FP)
	RET
