package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(
    name = "envoy",
    description = "Work with an Envoy of your own.",
    subcommands = EnvoyCheckCommand.class)
final class EnvoyCommand {}
