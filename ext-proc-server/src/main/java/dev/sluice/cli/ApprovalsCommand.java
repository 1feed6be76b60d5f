package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "approvals", description = "To come.")
final class ApprovalsCommand {}
