#include "textflag.h"

// func peelAVX2(rows *rows, sets []block, usable *[batch]block, classes int)
TEXT ·peelAVX2(SB), NOSPLIT, $0-48
	MOVQ  rows+0(FP), R8
	MOVQ  sets_base+8(FP), R9
	MOVQ  sets_len+16(FP), R10
	MOVQ  usable+32(FP), R11
	MOVQ  classes+40(FP), R12
	SHLQ  $5, R10
	ADDQ  R11, R10             // the end of usable
	SUBQ  R11, R9              // from a block of usable to its set
	MOVL  $7, R13
	VPXOR Y4, Y4, Y4

class:
	MOVQ  R11, SI
	VPXOR Y3, Y3, Y3

refill:
	VMOVDQU (SI)(R9*1), Y0
	VMOVDQU Y0, (SI)
	VPOR    Y0, Y3, Y3
	ADDQ    $32, SI
	CMPQ    SI, R10
	JB      refill
	VPTEST  Y3, Y3
	JZ      done

round:
	MOVQ  R11, SI
	VPXOR Y3, Y3, Y3

step:
	// The first word that is not empty, or else the last. Its first vertex is then 256.
	VMOVDQU   (SI), Y0
	VPCMPEQQ  Y0, Y4, Y1
	VMOVMSKPD Y1, AX
	ANDL      R13, AX
	INCL      AX
	TZCNTL    AX, AX
	TZCNTQ    (SI)(AX*8), BX
	SHLL      $12, AX
	SHLL      $6, BX
	ADDQ      R8, AX
	VPAND     (AX)(BX*1), Y0, Y0
	VMOVDQU   Y0, (SI)
	VPOR      Y0, Y3, Y3
	VMOVDQU   (SI)(R9*1), Y2
	VPXOR     32(AX)(BX*1), Y2, Y2
	VMOVDQU   Y2, (SI)(R9*1)
	ADDQ      $32, SI
	CMPQ      SI, R10
	JB        step
	VPTEST    Y3, Y3
	JNZ       round
	DECQ      R12
	JNZ       class

done:
	VZEROUPPER
	RET
