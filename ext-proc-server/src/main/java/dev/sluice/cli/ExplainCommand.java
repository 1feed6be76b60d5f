package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "explain")
final class ExplainCommand {}
