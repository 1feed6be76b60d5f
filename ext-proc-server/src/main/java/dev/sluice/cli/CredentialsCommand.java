package dev.sluice.cli;

import picocli.CommandLine.Command;

@Command(name = "credentials")
final class CredentialsCommand {}
