"""Going backwards, and changing the past."""

import os
import random

import debugging
import harness
import programs
from debugging import OVERLAY, instructions, place, registers

STATE = ["where", "gpr", "psw", "cr", "devices", "track 190 253 0"]


class Backward(debugging.Case):
    def core(self, name):
        return (self.folder / name).read_bytes()

    def compare_ways_to_instructions(self, *options):
        total = instructions(self.builtin("until message EOJ\nwhere", OVERLAY, *options)[1])
        chance = random.Random(370)
        targets = sorted(chance.sample(range(1, total), 12))
        forward, backward, at = ["step"], [], 0
        for target in targets:
            forward += [f"step {target - at}", f"savecore f{target}", *STATE]
            at = target
        ahead = self.builtin(forward, OVERLAY, *options)[1:]
        order, at = chance.sample(targets, len(targets)), total
        for target in order:
            backward += [f"{'step' if target > at else 'back'} {abs(target - at)}", f"savecore b{target}", *STATE]
            at = target
        behind = self.builtin(["step", f"step {total}", *backward], OVERLAY, *options)[2:]
        size = 2 + len(STATE)
        for turn, target in enumerate(order):
            first = targets.index(target) * size
            again = [text.replace(", in its past", "") for text in behind[turn * size + 2:(turn + 1) * size]]
            self.assertEqual(again, ahead[first + 2:first + size])
            self.assertTrue(self.core(f"f{target}") == self.core(f"b{target}"), target)

    def test_every_way_to_an_instruction_gives_the_same_machine(self):
        self.compare_ways_to_instructions()

    def test_so_it_does_while_devices_contend(self):
        self.compare_ways_to_instructions("--contention")

    def go_back_over_stores(self, stride):
        """Returns what `checkpoints` said."""
        # Counts in register 3, and stores the count all through storage, for ever.
        program = ["r 0=0000000000000400", "r 400=41303001 98470418 50304000 87460408 47F00400 00000000",
                   f"r 418=00001000 00000000 {stride:08X} {0x200000 - stride:08X}", "restart", "checkpoints 8"]
        said = self.debug([*program, "step 5m", "savecore a", "step 100m", "savecore c", "step 1m", "checkpoints",
                           "back 1m", "savecore d", "back 100m", "savecore b"])
        self.assertTrue(self.core("a") == self.core("b") and any(self.core("a")[-2048:]))
        self.assertTrue(self.core("c") == self.core("d") != self.core("a"))
        return said[-5]

    def test_thinned_checkpoints_still_lead_back(self):
        self.assertRegex(self.go_back_over_stores(64), r"^[1-4] checkpoints hold [0-7] of the 8 MB")

    def test_so_do_checkpoints_of_a_few_stores_in_each_page(self):
        self.assertRegex(self.go_back_over_stores(2048), r"^\d+ checkpoints hold [0-7] of the 8 MB")

    def test_going_back_undoes_writes_to_an_image_file(self):
        self.emulator("sysgen", "sysres.cckd")
        tracks = [f"track 190 {cylinder} 0" for cylinder in range(300)]
        options = "--device", "0190 3330 sysres.cckd", OVERLAY
        said = self.builtin([*tracks, "continue", *tracks, "reverse-continue"], *options)
        self.assertNotEqual(said[:300], said[301:601])
        self.assertIn("History begins here", said[-1])
        self.assertEqual(self.builtin(tracks, *options), said[:300])

    def test_reverse_continue_meets_the_same_stops_in_reverse(self):
        breaks = ["break phase $JOBCTLG", "break sio 1f", "watch 48 4 if [48] & 8", "break message EOJ", "b SHOW"]
        said = self.builtin([*breaks, "disable", "until statement LNKEDT", "enable", *["c", "where"] * 12,
                             *["rc", "where"] * 11], OVERLAY)
        places = [text.replace(", in its past", "") for text in said[len(breaks) + 3:][1::2]]
        self.assertEqual(len(set(places)), 12)
        self.assertEqual(places[12:], places[:11][::-1])

    def test_who_wrote(self):
        said = self.builtin("""
            until CUBE
            where
            who LINE+A
            who 0.4 # a comment
            who real 40
            x NUMBER=00000002
            who NUMBER
            who real 1F0000
            where""", OVERLAY)
        self.assertRegex(said[2], r"to F1F3F6F9, stored by this instruction:\n.* ED .*POWERS:SHOW\+10")
        self.assertIn("$$A$IPL2:XCTL", said[3])
        self.assertIn("the CSW of device 0190", said[4])
        self.assertIn("from 00000025 to 00000002, stored by a command of the debugger", said[6])
        self.assertIn("$$A$", said[7])
        self.assertEqual(said[1], said[8])

    def test_history_ends_with_the_last_instruction(self):
        _, history, _, _, _ = said = self.builtin("until XCTL\nhistory 3\nback\nback\nback")
        self.assertEqual(history.splitlines(), [text.splitlines()[0] for text in said[:1:-1]])

    def test_a_changed_past_has_a_new_future(self):
        said = self.builtin("continue\nbreak SQUARE\nrc\nx NUMBER=00000003\ndelete\ncontinue\nback 5k\ncontinue", OVERLAY)
        self.assertIn("CUBED    50653", said[0])
        self.assertIn("CUBED       27", said[5])
        self.assertIn("BG EOJ OVERLAY", said[7])
        self.assertNotIn("CUBED", said[7], "what has been printed is not printed again")

    def test_the_operator_and_the_decks_carry_on_from_a_changed_ipl(self):
        said = self.builtin("continue\nbreak SUPVRFND\nrc\ngpr 9=1\ncontinue", OVERLAY)
        self.assertEqual(said[4].count("CUBED    50653"), 1)

    def test_a_change_between_two_ccws_is_replayed_there(self):
        said = self.builtin("stepccw\nr F000=0700\nstep\nr F000.2\nstep 5\nback 5\nr F000.2")
        self.assertEqual(said[3], said[6])
        said = self.builtin("stepccw 2\nr 29=00E000\nstep\nstep\nback\nr E000.2")
        self.assertIn("00E000  05B0", said[5])

    def test_the_program_check_can_be_undone(self):
        self.write("deck.jcl", programs.job(programs.link("LA 3,7;SR 4,4;SR 2,2;FAULT:DR 2,4") + "// EXEC\n"))
        said = self.builtin("until check 9\nback\ngpr 4=2\nstep\ngpr", "deck.jcl")
        self.assertIn("fixed-point divide", said[0])
        self.assertTrue(place(said[1]).endswith(":FAULT"))
        self.assertEqual(registers(said[4])[2:4], [1, 3])

    def test_a_recorded_run_opens_in_the_debugger(self):
        self.builtin("stepccw\nr 300=C1\nuntil SQUARE\nx NUMBER=00000002\ncontinue", "--record", "run.journal", OVERLAY)
        self.assertIn("CUBED        8", self.emulator("--replay", "run.journal").stdout)
        said = self.debug("until CUBE\nx NUMBER 4\ncontinue", "--replay", "run.journal")
        self.assertIn("00000002", said[1])
        self.assertIn("The recorded run ends here", said[2])

    def test_any_wandering_leaves_a_journal_that_replays(self):
        for seed in range(int(os.environ.get("SEEDS", 3))):
            chance = random.Random(seed)
            choices = ["step {big}", "step {big}", "back {big}", "step {small}", "back {small}", "stepccw {small}",
                       "next {small}", "continue", "reverse-continue", "who real 40 8", "history {small}",
                       "r 1F8000={small:02X}", "fpr 0={big:016X}", "break sio 190", "watch real 48 4", "break svc 4",
                       "break ccw 00C", "break phase $JOBCTLE", "break message BG", "delete", "list", "ccw"]
            commands = [chance.choice(choices).format(big=chance.randrange(1, 40000), small=chance.randrange(1, 20))
                        for _ in range(120)]
            with self.subTest(seed=seed):
                self.builtin(commands, "--record", "run.journal", OVERLAY)
                self.emulator("--replay", "run.journal")

    def test_a_deck_of_a_suite_opens_in_the_debugger(self):
        self.write("decks/overlay.jcl", OVERLAY.read_text())
        said = self.debug("until CUBE\nback 3\ncontinue", "test", "decks/overlay.jcl")
        self.assertIn("SQUARED   1369", said[0])
        self.assertIn("The recorded run ends here", said[2])


harness.main()
