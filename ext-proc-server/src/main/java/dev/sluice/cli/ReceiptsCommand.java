package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "receipts", description = "To come.")
final class ReceiptsCommand {}
