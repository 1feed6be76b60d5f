package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "agents")
final class AgentsCommand {}
