package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "session", description = "To come.")
final class SessionCommand {}
