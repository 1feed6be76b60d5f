package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "hook", description = "To come.")
final class HookCommand {}
