#include "textflag.h"

// SUBTRACT works on four entries, and adds their squares to sums.
#define SUBTRACT(offset, sums) \
	VMULPD  offset(SI), Y0, Y3 \
	VMOVUPD offset(DI), Y4     \
	VSUBPD  Y3, Y4, Y4         \
	VMOVUPD Y4, offset(DI)     \
	VMULPD  Y4, Y4, Y4         \
	VADDPD  Y4, sums, sums

// func subtractAVX2(row, pivot []float64, factor float64) float64
TEXT ·subtractAVX2(SB), NOSPLIT, $0-64
	MOVQ         row_base+0(FP), DI
	MOVQ         pivot_base+24(FP), SI
	MOVQ         pivot_len+32(FP), CX
	VBROADCASTSD factor+48(FP), Y0
	VXORPD       Y1, Y1, Y1
	VXORPD       Y2, Y2, Y2

eight:
	SUBTRACT(0, Y1)
	SUBTRACT(32, Y2)
	ADDQ $64, SI
	ADDQ $64, DI
	SUBQ $8, CX
	JG   eight

	VADDPD       Y2, Y1, Y1
	VEXTRACTF128 $1, Y1, X2
	VADDPD       X2, X1, X1
	VHADDPD      X1, X1, X1
	VZEROUPPER
	MOVSD        X1, ret+56(FP)
	RET
