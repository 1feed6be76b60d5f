package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "killswitch", description = "To come.")
final class KillSwitchCommand {}
