#include "textflag.h"

// The bit that each value of a byte's upper half stands for in a Set.
DATA bitOfHalf<>+0(SB)/8, $0x8040201008040201
DATA bitOfHalf<>+8(SB)/8, $0x8040201008040201
DATA bitOfHalf<>+16(SB)/4, $0x80808080
DATA bitOfHalf<>+20(SB)/4, $0x0f0f0f0f
GLOBL bitOfHalf<>(SB), RODATA|NOPTR, $24

// A shuffle gives zero for an index whose top bit is set. So one looks up the
// bytes below 0x80, and another, with that bit flipped, the rest.
//
//	Y0, Y1 the two halves of the Set
//	Y2     bitOfHalf
//	Y3, Y4 0x80 and 0x0f in every byte
//	Y5     the text
TEXT ·skipVectors(SB), NOSPLIT, $0-40
	MOVQ           text+0(FP), SI
	MOVQ           at+8(FP), AX
	MOVQ           last+16(FP), BX
	MOVQ           s+24(FP), DX
	VBROADCASTI128 (DX), Y0
	VBROADCASTI128 16(DX), Y1
	VBROADCASTI128 bitOfHalf<>(SB), Y2
	VPBROADCASTD   bitOfHalf<>+16(SB), Y3
	VPBROADCASTD   bitOfHalf<>+20(SB), Y4

next:
	VMOVDQU   (SI)(AX*1), Y5
	VPSHUFB   Y5, Y0, Y6
	VPXOR     Y3, Y5, Y7
	VPSHUFB   Y7, Y1, Y7
	VPOR      Y7, Y6, Y6
	VPSRLW    $4, Y5, Y5
	VPAND     Y4, Y5, Y5
	VPSHUFB   Y5, Y2, Y5
	VPAND     Y5, Y6, Y6
	VPCMPEQB  Y5, Y6, Y6
	VPMOVMSKB Y6, CX
	INCL      CX
	JNZ       found
	ADDQ      $32, AX
	CMPQ      AX, BX
	JLE       next
	JMP       done

found:
	TZCNTL CX, CX
	ADDQ   CX, AX

done:
	VZEROUPPER
	MOVQ AX, ret+32(FP)
	RET
