"""Going back over more writes to a tape than memory may hold."""

import debugging
import harness

# Writes 1500 blocks of 4000 bytes that begin with the count in register 3, and rewinds, for ever.
WRITER = ["r 0=0000000000000400", "r 400=D2030048 0448 414005DC 41303001 50301000",
          "r 412=9C000280 47700412 9D000280 4770041A 4640040A",
          "r 426=D2030048 044C 9C000280 4720042C 9D000280 47700434 47F00400",
          "r 448=00000450 00000458 01001000 00000FA0 07000000 20000001", "restart", "gpr 1=1000"]


class Media(debugging.Case):
    def tape_after(self, old, *commands):
        self.write("m.cnf", "MAINSIZE 64K\n280 3420 t.aws\n")
        self.write("t.aws", old)
        said = self.debug([*WRITER, "checkpoints 8", *commands, "where"], "--config", "m.cnf")
        return (self.folder / "t.aws").read_bytes(), debugging.instructions(said[-1])

    def test_a_tape_file_is_as_it_was_at_each_point(self):
        old, one_pass = self.tape_after(b"", "gpr 3=700000", "until 426")
        self.assertEqual(len(old), 1500 * 4006)
        third, fifth = (self.tape_after(old, *["until 426"] * passes)[1] for passes in (3, 5))
        lengths = []
        for target in 1, one_pass // 2, third - one_pass // 4, fifth - one_pass // 10:
            direct = self.tape_after(old, f"step {target}")
            self.assertEqual(direct[0] == old, target == 1)
            self.assertTrue(direct == self.tape_after(old, f"step {fifth}", "who 1000", f"back {fifth - target}"), target)
            lengths.append(round(20 * len(direct[0]) / len(old)))
        self.assertEqual(lengths, [20, 10, 15, 18])


harness.main()
