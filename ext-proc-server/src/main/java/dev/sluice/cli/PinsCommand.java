package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "pins")
final class PinsCommand {}
