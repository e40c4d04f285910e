#include "textflag.h"

// The byte of a 32-bit word that holds each lane's bit.
DATA byteOfLane<>+0(SB)/8, $0x0000000000000000
DATA byteOfLane<>+8(SB)/8, $0x0101010101010101
DATA byteOfLane<>+16(SB)/8, $0x0202020202020202
DATA byteOfLane<>+24(SB)/8, $0x0303030303030303
GLOBL byteOfLane<>(SB), RODATA|NOPTR, $32

DATA bitOfLane<>+0(SB)/8, $0x8040201008040201
GLOBL bitOfLane<>(SB), RODATA|NOPTR, $8

DATA fullCount<>+0(SB)/8, $0x7f7f7f7f7f7f7f7f
GLOBL fullCount<>(SB), RODATA|NOPTR, $8

// STEP changes the counters in the lanes where Y0 is 1, unless they are full.
#define STEP(change, counters) \
	VMOVDQU counters, Y1 \
	VPANDN  Y12, Y1, Y2  \
	VPMINUB Y0, Y2, Y2   \
	change  Y2, Y1, Y1   \
	VMOVDQU Y1, counters

#define SHIFT(bits, from, to) \
	VPBROADCASTD bits, Y0    \
	VPSHUFB      Y10, Y0, Y0 \
	VPAND        Y11, Y0, Y0 \
	VPMINUB      Y13, Y0, Y0 \
	STEP(VPSUBB, from)       \
	STEP(VPADDB, to)

// func shiftAVX2(from, to []counter, set graph.Set)
TEXT ·shiftAVX2(SB), NOSPLIT, $0-72
	MOVQ         from_base+0(FP), DI
	MOVQ         to_base+24(FP), DX
	MOVQ         set_base+48(FP), SI
	MOVQ         set_len+56(FP), CX
	VMOVDQU      byteOfLane<>(SB), Y10
	VPBROADCASTQ bitOfLane<>(SB), Y11
	VPBROADCASTQ fullCount<>(SB), Y12
	VPCMPEQB     Y13, Y13, Y13
	VPABSB       Y13, Y13

word:
	SHIFT(0(SI), 0(DI), 0(DX))
	SHIFT(4(SI), 32(DI), 32(DX))
	ADDQ $8, SI
	ADDQ $64, DI
	ADDQ $64, DX
	DECQ CX
	JNZ  word
	VZEROUPPER
	RET

// TIES marks in AX the prices from lane BX on that equal Y4, and counts them in R10.
#define TIES \
	VPCMPEQB  (DI)(BX*1), Y4, Y0 \
	VPMOVMSKB Y0, AX             \
	POPCNTL   AX, R10            \
	ADDQ      $32, BX

// func cheapestAVX2(columns []counter, height int, handicaps, prices []counter, random uint32) (lane int)
TEXT ·cheapestAVX2(SB), NOSPLIT, $0-96
	MOVQ     columns_base+0(FP), SI
	MOVQ     columns_len+8(FP), R10
	ADDQ     SI, R10
	MOVQ     height+24(FP), R8
	LEAQ     (R8)(R8*2), R9
	MOVQ     handicaps_base+32(FP), DX
	MOVQ     handicaps_len+40(FP), CX
	MOVQ     prices_base+56(FP), DI
	VPCMPEQB Y4, Y4, Y4
	XORQ     BX, BX

block:
	LEAQ     (SI)(BX*1), AX
	VPCMPEQB Y0, Y0, Y0
	VPCMPEQB Y1, Y1, Y1
	VPCMPEQB Y2, Y2, Y2
	VPCMPEQB Y3, Y3, Y3

colors:
	VPMINUB (AX), Y0, Y0
	VPMINUB (AX)(R8*1), Y1, Y1
	VPMINUB (AX)(R8*2), Y2, Y2
	VPMINUB (AX)(R9*1), Y3, Y3
	LEAQ    (AX)(R8*4), AX
	CMPQ    AX, R10
	JCS     colors

	VPMINUB  Y1, Y0, Y0
	VPMINUB  Y3, Y2, Y2
	VPMINUB  Y2, Y0, Y0
	VPADDUSB (DX)(BX*1), Y0, Y0
	VMOVDQU  Y0, (DI)(BX*1)
	VPMINUB  Y0, Y4, Y4
	ADDQ     $32, BX
	CMPQ     BX, CX
	JNE      block

	// The least price, in all lanes.
	VEXTRACTI128 $1, Y4, X1
	VPMINUB      X1, X4, X4
	VPSRLW       $8, X4, X1
	VPMINUB      X1, X4, X4
	VPHMINPOSUW  X4, X4
	VPBROADCASTB X4, Y4

	XORQ BX, BX
	XORQ R8, R8

count:
	TIES
	ADDQ R10, R8
	CMPQ BX, CX
	JNE  count

	MOVL  random+80(FP), AX
	IMULQ AX, R8
	SHRQ  $32, R8
	XORQ  BX, BX

skip:
	TIES
	SUBQ R10, R8
	JGE  skip

	ADDQ   R10, R8
	MOVL   $1, R9
	SHLXL  R8, R9, R9
	PDEPL  AX, R9, AX
	TZCNTL AX, AX
	LEAQ   -32(BX)(AX*1), AX
	MOVQ   AX, lane+88(FP)
	VZEROUPPER
	RET
