"""Guests that do nothing but change things, for ever: the worst cases for the debugger's checkpoints."""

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
# Gives each track of a 3330 one full record, which differs from one pass to the next.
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
         CH    5,=H'19'
         BL    HEAD
         LA    4,1(,4)
         CH    4,=H'{cylinders}'
         BNH   CYLINDER
         B     AGAIN
         LTORG
FORMAT   CCW   X'07',PLACE,X'40',6
         CCW   X'31',PLACE+2,X'40',5
         CCW   X'08',*-8,0,1
         CCW   X'1D',COUNT,0,8+13000
WAIT     DC    X'FE020000',A(0)
PLACE    DC    XL8'00'
COUNT    DC    H'0,0,256,13000'
DATA     DC    F'0'
         END
"""
READER = "000C 3505 kernel.deck ebcdic"


def punch(folder, source):
    (folder / "guest.asm").write_text(source)
    (folder / "kernel.deck").write_bytes(standalone.ipl_deck(standalone.assemble(folder / "guest.asm", folder)))


def storer(folder, megabytes, stride):
    """Returns the machine's statements. It stores a word in every `stride` bytes."""
    punch(folder, STORER.format(pause=max(stride // 10, 1), stride=stride, last=(megabytes << 20) - stride))
    return [f"MAINSIZE {megabytes}", READER]


def formatter(folder, cylinders):
    punch(folder, FORMATTER.format(cylinders=cylinders))
    command(folder, "dasdinit", "work.ckd", "3330", "WORK01", cylinders + 1)
    return [READER, "0190 3330 work.ckd"]
