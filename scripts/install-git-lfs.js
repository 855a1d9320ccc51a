// Installs git-lfs unless it is there, so that the tests that need it are not skipped.
import { findProgram, installFromDebian } from "./programs.js";
import { fail } from "./run.js";

if (!findProgram("git-lfs")) {
  console.error("Some tests need git-lfs, and it was not found. Installing it…");
  if (!installFromDebian("git-lfs")) fail("git-lfs could not be installed. Install it, and run this again.");
}
