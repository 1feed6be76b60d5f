package dev.sluice.cli;

import dev.sluice.verify.KeySources;
import dev.sluice.verify.Report;
import dev.sluice.verify.Verifier;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Verify receipts and their chains, offline.")
final class VerifyCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "A receipt, a chain's files, an endorsement, a folder of them, or - for stdin.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--key",
      paramLabel = "HEX|FILE",
      description = "A public key that you trust: a chain's first. May be repeated.")
  private List<String> keys = new ArrayList<>();

  @Option(
      names = "--directory",
      paramLabel = "FILE|URL",
      description = "A key directory, all of whose keys you trust. May be repeated.")
  private List<String> directories = new ArrayList<>();

  @Option(
      names = "--head",
      paramLabel = "FILE",
      description = "Receipts kept elsewhere, which must be in the chains. May be repeated.")
  private List<String> heads = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Report report = Verifier.verify(paths, heads, KeySources.read(keys, directories), System.in);
    System.out.println(json ? report.asJson() : report.asText());
    return report.isValid() ? 0 : 1;
  }
}
