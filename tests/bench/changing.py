"""Guests that do nothing but change things: the worst cases for the debugger's checkpoints."""

import harness
import standalone
from timing import command

STORER = """\
         START 0
         USING *,0
         DC    A(0,AGAIN)
         DS    2040X
AGAIN    LA    3,1(,3)
         LM    4,7,LIMITS
NEXT     ST    3,0(,4)
         LA    2,{pause}
         BCT   2,*
         BXLE  4,6,NEXT
         B     AGAIN
LIMITS   DC    A(4096,0,{stride},{last})
         END
"""
# Gives each track one full record, whose first word differs from one pass to the next.
FORMATTER = """\
         START 0
         USING *,0
         DC    A(0,AGAIN)
         DS    64X
         DC    A(FORMAT)
         DS    44X
         DC    A(0,WRITTEN)
         DS    1920X
AGAIN    LA    3,1(,3)
         ST    3,DATA
         LA    4,1
CYLINDER STH   4,COUNT
         SR    5,5
HEAD     STH   5,COUNT+2
         MVC   PLACE+2(4),COUNT
         SIO   X'190'
         LPSW  WAIT
WRITTEN  CLC   X'44'(2),=X'0C00'
         BNE   1
         LA    5,1(,5)
         CH    5,=H'{heads}'
         BL    HEAD
         LA    4,1(,4)
         CH    4,=H'{cylinders}'
         BNH   CYLINDER
         C     3,=F'{passes}'
         BNE   AGAIN
         LPSW  DONE
         LTORG
FORMAT   CCW   X'07',PLACE,X'40',6
         CCW   X'31',PLACE+2,X'40',5
         CCW   X'08',*-8,0,1
         CCW   X'1D',COUNT,0,8+{length}
WAIT     DC    X'FE020000',A(0)
DONE     DC    X'00020000',A(0)
PLACE    DC    XL8'00'
COUNT    DC    H'0,0,256,{length}'
DATA     DC    {length}X'{filler:02X}'
         END
"""
TAPE_WRITER = """\
         START 0
         USING *,0
         DC    A(0,AGAIN)
         DS    64X
         DC    A(WRITE)
         DS    44X
         DC    A(0,WRITTEN)
         DS    1920X
AGAIN    LA    3,1(,3)
         ST    3,DATA
         SIO   X'180'
         LPSW  WAIT
WRITTEN  CLC   X'44'(2),=X'0C00'
         BNE   1
         C     3,=F'{blocks}'
         BNE   AGAIN
         LPSW  DONE
         LTORG
WRITE    CCW   X'01',DATA,0,{length}
WAIT     DC    X'FE020000',A(0)
DONE     DC    X'00020000',A(0)
DATA     DC    {length}X'{filler:02X}'
         END
"""
# A million records of 80 bytes, in blocks of 50.
FILE_JOB = """\
// JOB FILL
// ASSGN SYS010,X'192'
// DLBL FILE,'WORK.FILE',0
// EXTENT SYS010,WORK01,1,0,38,7000
// OPTION LINK,NOLIST,NOXREF,NODECK
// EXEC ASSEMBLY
FILL     CSECT
         BALR  12,0
         USING *,12
         OPEN  FILE
         L     3,RECORDS
NEXT     ST    3,RECORD
         PUT   FILE,RECORD
         BCT   3,NEXT
         CLOSE FILE
         EOJ
         LTORG
FILE     DTFSD DEVADDR=SYS010,DEVICE=3330,TYPEFLE=OUTPUT,WORKA=YES,    X
               RECFORM=FIXBLK,RECSIZE=80,BLKSIZE=4008,IOAREA1=BLOCK
RECORDS  DC    F'1000000'
RECORD   DC    80X'{filler:02X}'
BLOCK    DS    CL4008
         END   FILL
/*
// EXEC LNKEDT
// EXEC
/&
"""
TRACKS = {"3330": {"heads": 19, "length": 13000}, "3350": {"heads": 30, "length": 19000}}
TAPE_BLOCK = 4000
READER = "000C 3505 kernel.deck ebcdic"


def punch(folder, source):
    (folder / "guest.asm").write_text(source)
    (folder / "kernel.deck").write_bytes(standalone.ipl_deck(standalone.assemble(folder / "guest.asm", folder)))


def storer(folder, megabytes, stride):
    """Returns the machine's statements. It stores a word in every `stride` bytes."""
    punch(folder, STORER.format(pause=max(stride // 10, 1), stride=stride, last=(megabytes << 20) - stride))
    return [f"MAINSIZE {megabytes}", READER]


def formatter(folder, cylinders, model="3330", in_file=True, passes=0, filler=0):
    """With no `passes` it never ends. Like those below, it leaves a medium that is already there."""
    punch(folder, FORMATTER.format(cylinders=cylinders, passes=passes, filler=filler, **TRACKS[model]))
    if not in_file:
        return [READER, f"0190 {model} scratch"]
    if not (folder / "work.ckd").exists():
        command(folder, "dasdinit", "work.ckd", model, "WORK01", cylinders + 1)
    return [READER, f"0190 {model} work.ckd"]


def file_job(folder, filler=0):
    """Returns the options that run it."""
    (folder / "fill.jcl").write_text(FILE_JOB.format(filler=filler))
    if not (folder / "work.ckd").exists():
        command(folder, harness.EMULATOR, "dasd", "init", "work.ckd", "3330", "--volser", "WORK01")
    return ["--ipl", "0190", "--device", "0192 3330 work.ckd", "fill.jcl"]


def tape_writer(folder, megabytes, filler=0):
    punch(folder, TAPE_WRITER.format(length=TAPE_BLOCK, blocks=megabytes * 10 ** 6 // TAPE_BLOCK, filler=filler))
    if not (folder / "work.aws").exists():
        command(folder, harness.EMULATOR, "tape", "init", "work.aws")
    return [READER, "0180 3420 work.aws"]
