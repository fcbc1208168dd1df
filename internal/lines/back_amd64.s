#include "textflag.h"

// Every amd64 processor has these instructions.
TEXT ·skipBack(SB), NOSPLIT, $0-32
	MOVQ      text+0(FP), SI
	MOVQ      at+8(FP), AX
	MOVBLZX   terminator+16(FP), CX
	IMULL     $0x01010101, CX
	MOVQ      CX, X0
	PSHUFL    $0, X0, X0

next:
	CMPQ     AX, $32
	JL       done
	MOVOU    -32(SI)(AX*1), X1
	MOVOU    -16(SI)(AX*1), X2
	SUBQ     $32, AX
	PCMPEQB  X0, X1
	PCMPEQB  X0, X2
	PMOVMSKB X1, CX
	PMOVMSKB X2, DX
	SHLL     $16, DX
	ORL      DX, CX
	JZ       next
	BSRL     CX, CX
	LEAQ     1(AX)(CX*1), AX

done:
	MOVQ AX, ret+24(FP)
	RET
