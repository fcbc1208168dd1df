// The two loops that the AVX2 and AVX-512 kernels share: over blocks of 256
// positions, and for each block over the probes, so that one kernel serves any
// number of them. filter.go has the contract.
//
//	SI       text
//	AX, BX   the block's first position; the end of the range
//	R8, R9   the first probe; the end of the probes
//	R12      the end of the lead probes
//	R10, R13 the current probe; where the loop over them ends
//	R11      the address of the block plus the probe's offset
//	DI       the next Hit
//	CX, DX   scratch

// The processor's own prefetcher stops at each page boundary.
#define AHEAD 4096

// BLOCKS starts the outer loop, for probes of the given size.
#define BLOCKS(size) \
	MOVQ       text+0(FP), SI;        \
	MOVQ       from+8(FP), AX;        \
	MOVQ       to+16(FP), BX;         \
	MOVQ       probes_base+24(FP), R8; \
	MOVQ       probes_len+32(FP), R9; \
	MOVQ       lead+48(FP), R12;      \
	MOVQ       hits+56(FP), DI;       \
	IMULQ      $size, R9;             \
	IMULQ      $size, R12;            \
	ADDQ       R8, R9;                \
	ADDQ       R8, R12;               \
nextBlock:                            \
	PREFETCHT0 (AHEAD+0)(SI)(AX*1);   \
	PREFETCHT0 (AHEAD+64)(SI)(AX*1);  \
	PREFETCHT0 (AHEAD+128)(SI)(AX*1); \
	PREFETCHT0 (AHEAD+192)(SI)(AX*1); \
	MOVQ       R8, R10;               \
	MOVQ       R12, R13

// PROBES starts the inner loop. A probe's first field is its offset.
#define PROBES \
nextProbe:                \
	LEAQ (SI)(AX*1), R11; \
	ADDQ (R10), R11

#define END_PROBES(size) \
	ADDQ $size, R10; \
	CMPQ R10, R13;   \
	JB   nextProbe

// SURVIVORS leaves the block if the zero flag says that no position is alive,
// and otherwise goes back for the probes after the lead, if any are left.
#define SURVIVORS \
	JZ   advance;  \
	MOVQ R9, R13;  \
	CMPQ R10, R13; \
	JB   nextProbe

// EMIT always writes a Hit with the mask in CX, and keeps it only if that is not
// empty: a branch here would be mispredicted whenever the pattern is common.
#define EMIT(at) \
	LEAQ    at(AX), DX;        \
	MOVQ    DX, Hit_Base(DI);  \
	MOVQ    CX, Hit_Mask(DI);  \
	LEAQ    Hit__size(DI), DX; \
	TESTQ   CX, CX;            \
	CMOVQNE DX, DI

// END_BLOCKS ends the outer loop, and leaves the number of hits in DI.
#define END_BLOCKS \
advance:                   \
	ADDQ $const_block, AX; \
	CMPQ AX, BX;           \
	JB   nextBlock;        \
	VZEROUPPER;            \
	SUBQ hits+56(FP), DI;  \
	SHRQ $4, DI
