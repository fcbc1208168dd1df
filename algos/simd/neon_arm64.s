// The NEON kernels; filter.go has their contract. A block of 256 positions lives
// in sixteen registers, a byte for each position, which is not zero while that
// is still in the running. The probes are an inner loop over the block.
//
//	R0       text
//	R1, R2   the block's first position; the end of the range
//	R3, R4   the first probe; the end of the probes
//	R5       the end of the lead probes
//	R6, R7   the current probe; where the loop over them ends
//	R8       the address of the block plus the probe's offset
//	R9       the next Hit
//	R10, R11 scratch
//	V0-V15   the block
//	V16-V23  scratch
//	V24, V25 the probe
//	V26      0x0f in every byte
//	V27      1, 2, 4 ... 128, twice

#include "go_asm.h"
#include "textflag.h"

// EACH does a step for each 64 positions.
#define EACH(STEP) \
	STEP(0, V0, V1, V2, V3);     \
	STEP(64, V4, V5, V6, V7);    \
	STEP(128, V8, V9, V10, V11); \
	STEP(192, V12, V13, V14, V15)

#define ADMIT(at, a, b, c, d) \
	VMOVI $0xff, a.B16; \
	VMOVI $0xff, b.B16; \
	VMOVI $0xff, c.B16; \
	VMOVI $0xff, d.B16

#define MASKED_16(text, alive) \
	VORR  V25.B16, text.B16, text.B16; \
	VCMEQ V24.B16, text.B16, text.B16; \
	VAND  text.B16, alive.B16, alive.B16

#define MASKED(at, a, b, c, d) \
	VLD1.P 64(R8), [V16.B16, V17.B16, V18.B16, V19.B16]; \
	MASKED_16(V16, a); \
	MASKED_16(V17, b); \
	MASKED_16(V18, c); \
	MASKED_16(V19, d)

#define CLASS_16(text, high, alive) \
	VUSHR $4, text.B16, high.B16;         \
	VAND  V26.B16, text.B16, text.B16;    \
	VTBL  text.B16, [V24.B16], text.B16;  \
	VTBL  high.B16, [V25.B16], high.B16;  \
	VAND  text.B16, alive.B16, alive.B16; \
	VAND  high.B16, alive.B16, alive.B16

#define CLASS(at, a, b, c, d) \
	VLD1.P 64(R8), [V16.B16, V17.B16, V18.B16, V19.B16]; \
	CLASS_16(V16, V20, a); \
	CLASS_16(V17, V21, b); \
	CLASS_16(V18, V22, c); \
	CLASS_16(V19, V23, d)

#define GATHER(at, a, b, c, d) \
	VORR a.B16, b.B16, V17.B16;     \
	VORR c.B16, d.B16, V18.B16;     \
	VORR V17.B16, V18.B16, V17.B16; \
	VORR V17.B16, V16.B16, V16.B16

#define WEIGH(alive) \
	VCMTST alive.B16, alive.B16, alive.B16; \
	VAND   V27.B16, alive.B16, alive.B16

// NEON cannot move a bit of each byte into a mask. So each byte that is alive
// takes the value of its bit, and three rounds of adding pairs sum them by eights.
// A Hit is always written, and kept only if its mask is not empty.
#define REPORT(at, a, b, c, d) \
	WEIGH(a);                   \
	WEIGH(b);                   \
	WEIGH(c);                   \
	WEIGH(d);                   \
	VADDP b.B16, a.B16, a.B16;  \
	VADDP d.B16, c.B16, c.B16;  \
	VADDP c.B16, a.B16, a.B16;  \
	VADDP a.B16, a.B16, a.B16;  \
	VMOV  a.D[0], R11;          \
	ADD   $at, R1, R10;         \
	STP   (R10, R11), (R9);     \
	ADD   $Hit__size, R9, R10;  \
	CMP   $0, R11;              \
	CSEL  NE, R10, R9, R9

// BEGIN runs up to where R8 is set for a probe of the given size, whose first
// field is its offset.
#define BEGIN(size) \
	MOVD  text+0(FP), R0;           \
	MOVD  from+8(FP), R1;           \
	MOVD  to+16(FP), R2;            \
	MOVD  probes_base+24(FP), R3;   \
	MOVD  probes_len+32(FP), R4;    \
	MOVD  lead+48(FP), R5;          \
	MOVD  hits+56(FP), R9;          \
	MOVD  $size, R10;               \
	MADD  R10, R3, R4, R4;          \
	MADD  R10, R3, R5, R5;          \
	VMOVI $0x0f, V26.B16;           \
	MOVD  $0x8040201008040201, R10; \
	VDUP  R10, V27.D2;              \
nextBlock:                          \
	EACH(ADMIT);                    \
	MOVD  R3, R6;                   \
	MOVD  R5, R7;                   \
nextProbe:                          \
	MOVD  (R6), R8;                 \
	ADD   R0, R8;                   \
	ADD   R1, R8

// END closes both loops, and leaves the number of hits in R9.
#define END(size) \
	ADD   $size, R6;        \
	CMP   R7, R6;           \
	BLO   nextProbe;        \
	VMOVI $0, V16.B16;      \
	EACH(GATHER);           \
	VMOV  V16.D[0], R10;    \
	VMOV  V16.D[1], R11;    \
	ORR   R11, R10;         \
	CBZ   R10, advance;     \
	MOVD  R4, R7;           \
	CMP   R7, R6;           \
	BLO   nextProbe;        \
	EACH(REPORT);           \
advance:                    \
	ADD   $const_block, R1; \
	CMP   R2, R1;           \
	BLT   nextBlock;        \
	MOVD  hits+56(FP), R10; \
	SUB   R10, R9;          \
	LSR   $4, R9

TEXT ·maskedNEON(SB), NOSPLIT, $0-72
	BEGIN(Probe__size)
	ADD   $Probe_Value, R6, R10
	VLD2R (R10), [V24.B16, V25.B16] // Value and Ignore
	EACH(MASKED)
	END(Probe__size)
	MOVD R9, ret+64(FP)
	RET

TEXT ·classesNEON(SB), NOSPLIT, $0-72
	BEGIN(ClassProbe__size)
	ADD  $ClassProbe_Low, R6, R10
	VLD1 (R10), [V24.B16, V25.B16] // Low and High
	EACH(CLASS)
	END(ClassProbe__size)
	MOVD R9, ret+64(FP)
	RET
