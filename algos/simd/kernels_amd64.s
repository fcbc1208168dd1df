// The AVX2 kernels; kernels.go has their contract.
//
// A block of 256 positions lives in eight registers, a byte per position,
// non-zero while the position is still in the running. The probes are an
// inner loop over the block, so one kernel serves any number of them.
//
//	SI       text
//	AX, BX   the block's first position; the end of the range
//	R8, R9   the first probe; the end of the probes
//	R12      the end of the lead probes
//	R10, R13 the current probe; where the loop over them ends
//	R11      the address of the block plus the probe's offset
//	DI       the next Hit
//	CX, DX   scratch
//	Y0-Y7    the block
//	Y8, Y9   the probe, broadcast
//	Y10, Y11 scratch
//	Y13      0x0f in every byte
//	Y14      zero

#include "go_asm.h"
#include "textflag.h"

// The processor's own prefetcher stops at each page boundary.
#define AHEAD 4096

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

// EMIT always writes a Hit, and keeps it only if its mask is not empty: a
// branch here would be mispredicted whenever the pattern is common.
#define EMIT(at, low, high) \
	VPCMPEQB  Y14, low, low;     \
	VPCMPEQB  Y14, high, high;   \
	VPMOVMSKB low, CX;           \
	VPMOVMSKB high, DX;          \
	SHLQ      $32, DX;           \
	ORQ       DX, CX;            \
	LEAQ      at(AX), DX;        \
	MOVQ      DX, Hit_Base(DI);  \
	LEAQ      Hit__size(DI), DX; \
	XORQ      $-1, CX;           \
	MOVQ      CX, Hit_Mask(DI);  \
	CMOVQNE   DX, DI

// BEGIN runs up to where R11 is set for a probe of the given size, whose
// first field is its offset.
#define BEGIN(size) \
	MOVQ   text+0(FP), SI;          \
	MOVQ   from+8(FP), AX;          \
	MOVQ   to+16(FP), BX;           \
	MOVQ   probes_base+24(FP), R8;  \
	MOVQ   probes_len+32(FP), R9;   \
	MOVQ   hits+56(FP), DI;         \
	IMULQ  $size, R9;               \
	ADDQ   R8, R9;                  \
	MOVQ   lead+48(FP), R12;        \
	IMULQ  $size, R12;              \
	ADDQ   R8, R12;                 \
	VPXOR  Y14, Y14, Y14;           \
nextBlock:                          \
	PREFETCHT0 (AHEAD+0)(SI)(AX*1);   \
	PREFETCHT0 (AHEAD+64)(SI)(AX*1);  \
	PREFETCHT0 (AHEAD+128)(SI)(AX*1); \
	PREFETCHT0 (AHEAD+192)(SI)(AX*1); \
	EACH(ADMIT);                    \
	MOVQ   R8, R10;                 \
	MOVQ   R12, R13;                \
nextProbe:                          \
	LEAQ   (SI)(AX*1), R11;         \
	ADDQ   (R10), R11

// END closes both loops, and leaves the number of hits in DI.
#define END(size) \
	ADDQ   $size, R10;      \
	CMPQ   R10, R13;        \
	JB     nextProbe;       \
	VPOR   Y0, Y1, Y8;      \
	VPOR   Y2, Y3, Y9;      \
	VPOR   Y4, Y5, Y10;     \
	VPOR   Y6, Y7, Y11;     \
	VPOR   Y8, Y9, Y8;      \
	VPOR   Y10, Y11, Y10;   \
	VPOR   Y8, Y10, Y8;     \
	VPTEST Y8, Y8;          \
	JZ     advance;         \
	MOVQ   R9, R13;         \
	CMPQ   R10, R13;        \
	JB     nextProbe;       \
	EMIT(0, Y0, Y1);        \
	EMIT(64, Y2, Y3);       \
	EMIT(128, Y4, Y5);      \
	EMIT(192, Y6, Y7);      \
advance:                    \
	ADDQ   $const_block, AX; \
	CMPQ   AX, BX;          \
	JB     nextBlock;       \
	VZEROUPPER;             \
	SUBQ   hits+56(FP), DI; \
	SHRQ   $4, DI

// func scanEqual(text *byte, from, to int, probes []Probe, lead int, hits *Hit) int
TEXT ·scanEqual(SB), NOSPLIT, $0-72
	BEGIN(Probe__size)
	VPBROADCASTB Probe_Value(R10), Y8
	EACH(EQUAL)
	END(Probe__size)
	MOVQ DI, ret+64(FP)
	RET

// func scanMasked(text *byte, from, to int, probes []Probe, lead int, hits *Hit) int
TEXT ·scanMasked(SB), NOSPLIT, $0-72
	BEGIN(Probe__size)
	VPBROADCASTB Probe_Value(R10), Y8
	VPBROADCASTB Probe_Ignore(R10), Y9
	EACH(MASKED)
	END(Probe__size)
	MOVQ DI, ret+64(FP)
	RET

// func scanClasses(text *byte, from, to int, probes []ClassProbe, lead int, hits *Hit) int
TEXT ·scanClasses(SB), NOSPLIT, $0-72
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
