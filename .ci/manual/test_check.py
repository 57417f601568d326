"""The check must fail where the manual is wrong."""

import os
import tempfile
import unittest
from pathlib import Path

import check
import pages


class CheckTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        self.page = Path("page.md").resolve()

    def faults(self, *blocks, rewrite=False):
        self.page.write_text("".join(f"```{language}\n{text}\n```\n" for language, text in blocks))
        return len(list(check.follow(self.page, check.Reader(), rewrite)))

    def test_results_count(self):
        self.assertEqual(0, self.faults(("sh", "export A=1.25"), ("sh", "echo z $A"), ("text", "z 1.25")))
        for shown in "z 1.26", "w 1.25", "z", "z 1.25 1.25":
            self.assertEqual(1, self.faults(("python", "print('z', 1.25)"), ("text", shown)), shown)

    def test_times_do_not_count_but_their_lines_do(self):
        self.assertEqual(0, self.faults(("sh", "echo 'time  2 ms'"), ("text", "time  1 s")))
        self.assertEqual(1, self.faults(("sh", "true"), ("text", "time  1 s")))

    def test_code_that_fails_or_is_not_run(self):
        for block in ("sh", "false\ntrue"), ("python", "1 / 0"), ("sh", "echo a"), ("java", "public class A {}"):
            self.assertEqual(1, self.faults(block), block)

    def test_rewriting(self):
        self.faults(("sh", "echo new"), ("text", "old"), ("sh", "echo newer"), ("text", "old"), rewrite=True)
        self.assertEqual(["new\n", "newer\n"], [block.text for block in pages.blocks(self.page)[1::2]])

    def test_links(self):
        self.page.write_text("# A `z`\n[a](#a-z) [b](#b) [c](gone.md)\n")
        orphan = self.page.with_name("orphan.md")
        orphan.write_text("[a](page.md#a-z)\n")
        self.assertEqual(3, len(list(pages.link_faults([self.page, orphan]))))
