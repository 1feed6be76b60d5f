package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "logs", description = "To come.")
final class LogsCommand {}
