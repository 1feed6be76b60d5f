package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "verify", description = "To come.")
final class VerifyCommand {}
