// The AVX2 kernels. A block lives in eight registers, a byte for each position,
// which is not zero while that is still in the running.
//
//	Y0-Y7    the block
//	Y8, Y9   the probe, broadcast
//	Y10, Y11 scratch
//	Y13      0x0f in every byte
//	Y14      zero

#include "go_asm.h"
#include "textflag.h"
#include "frame_amd64.h"

#define EACH(STEP) \
	STEP(0, Y0);   \
	STEP(32, Y1);  \
	STEP(64, Y2);  \
	STEP(96, Y3);  \
	STEP(128, Y4); \
	STEP(160, Y5); \
	STEP(192, Y6); \
	STEP(224, Y7)

#define ADMIT(at, alive) VPCMPEQB alive, alive, alive

#define EQUAL(at, alive) \
	VPCMPEQB at(R11), Y8, Y10; \
	VPAND    Y10, alive, alive

#define MASKED(at, alive) \
	VPOR     at(R11), Y9, Y10; \
	VPCMPEQB Y10, Y8, Y10;     \
	VPAND    Y10, alive, alive

#define CLASS(at, alive) \
	VMOVDQU at(R11), Y10;      \
	VPSRLW  $4, Y10, Y11;      \
	VPAND   Y13, Y10, Y10;     \
	VPAND   Y13, Y11, Y11;     \
	VPSHUFB Y10, Y8, Y10;      \
	VPSHUFB Y11, Y9, Y11;      \
	VPAND   Y10, alive, alive; \
	VPAND   Y11, alive, alive

#define REPORT(at, low, high) \
	VPCMPEQB  Y14, low, low;   \
	VPCMPEQB  Y14, high, high; \
	VPMOVMSKB low, CX;         \
	VPMOVMSKB high, DX;        \
	SHLQ      $32, DX;         \
	ORQ       DX, CX;          \
	NOTQ      CX;              \
	EMIT(at)

#define BEGIN(size) \
	VPXOR Y14, Y14, Y14; \
	BLOCKS(size);        \
	EACH(ADMIT);         \
	PROBES

#define END(size) \
	END_PROBES(size);     \
	VPOR   Y0, Y1, Y8;    \
	VPOR   Y2, Y3, Y9;    \
	VPOR   Y4, Y5, Y10;   \
	VPOR   Y6, Y7, Y11;   \
	VPOR   Y8, Y9, Y8;    \
	VPOR   Y10, Y11, Y10; \
	VPOR   Y8, Y10, Y8;   \
	VPTEST Y8, Y8;        \
	SURVIVORS;            \
	REPORT(0, Y0, Y1);    \
	REPORT(64, Y2, Y3);   \
	REPORT(128, Y4, Y5);  \
	REPORT(192, Y6, Y7);  \
	END_BLOCKS

TEXT ·equalAVX2(SB), NOSPLIT, $0-72
	BEGIN(Probe__size)
	VPBROADCASTB Probe_Value(R10), Y8
	EACH(EQUAL)
	END(Probe__size)
	MOVQ DI, ret+64(FP)
	RET

TEXT ·maskedAVX2(SB), NOSPLIT, $0-72
	BEGIN(Probe__size)
	VPBROADCASTB Probe_Value(R10), Y8
	VPBROADCASTB Probe_Ignore(R10), Y9
	EACH(MASKED)
	END(Probe__size)
	MOVQ DI, ret+64(FP)
	RET

TEXT ·classesAVX2(SB), NOSPLIT, $0-72
	MOVQ         $0x0f, CX
	VMOVQ        CX, X13
	VPBROADCASTB X13, Y13
	BEGIN(ClassProbe__size)
	VBROADCASTI128 ClassProbe_Low(R10), Y8
	VBROADCASTI128 ClassProbe_High(R10), Y9
	EACH(CLASS)
	END(ClassProbe__size)
	MOVQ DI, ret+64(FP)
	RET
