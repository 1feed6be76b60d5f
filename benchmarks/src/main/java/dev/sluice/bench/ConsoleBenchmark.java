package dev.sluice.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterators;
import dev.sluice.receipt.ReceiptLines;
import dev.sluice.testkit.Checkout;
import dev.sluice.testkit.LocalProgram;
import dev.sluice.testkit.Loopback;
import dev.sluice.testkit.Scratch;
import dev.sluice.trail.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts a Sluice on each of two trails of signed receipts, and has console.mjs measure both. */
@Command(
    name = "benchmarks/console",
    mixinStandardHelpOptions = true,
    description = "Measures the decisions page in Chromium, against a trail of 1,000 decisions.")
final class ConsoleBenchmark implements Callable<Integer> {
  private static final int SHORT_TRAIL = 1000;
  private static final int FLOOD = 10_000;

  private final String token = UUID.randomUUID().toString();

  @Option(names = "--decisions", description = "In the long trail. Default: ${DEFAULT-VALUE}.")
  private int decisions = 100_000;

  @Option(names = "--rounds", description = "Default: ${DEFAULT-VALUE}, after a warm-up.")
  private int rounds = 7;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new ConsoleBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (decisions < SHORT_TRAIL || rounds < 1) {
      System.err.println("Expected at least 1000 decisions and 1 round");
      return CommandLine.ExitCode.USAGE;
    }
    ObjectNode plan =
        JsonNodeFactory.instance
            .objectNode()
            .put("chromium", Checkout.tool("chromium").toString())
            .put("token", token)
            .put("rounds", rounds);
    try (Scratch scratch = new Scratch();
        LocalProgram few = serve(scratch.folder().resolve("short"), SHORT_TRAIL, plan);
        LocalProgram many = serve(scratch.folder().resolve("long"), decisions, plan)) {
      int exit =
          new ProcessBuilder(
                  Checkout.tool("node").toString(),
                  Checkout.root().resolve("benchmarks/src/main/js/console.mjs").toString(),
                  scratch.write("plan.json", plan.toString()).toString())
              .inheritIO()
              .start()
              .waitFor();
      if (exit != 0) {
        System.err.println(few.output() + many.output());
      }
      return exit;
    }
  }

  /** Adds the trail to the plan. The flood is the decisions that follow it, to be appended. */
  private LocalProgram serve(Path folder, int count, ObjectNode plan) throws IOException {
    Path trail = folder.resolve("data/receipts/0123456789ab-00000001.jsonl");
    Path flood = folder.resolve("flood.jsonl");
    MadeUpDecisions day = new MadeUpDecisions(count);
    ReceiptLines.write(trail, Iterators.limit(day, count));
    ReceiptLines.write(flood, Iterators.limit(day, FLOOD));
    new Indexer(folder.resolve("data")).rebuild();
    int port = Loopback.freePort();
    Path config =
        Files.writeString(
            folder.resolve("sluice.yaml"),
            """
            server: {listen: "127.0.0.1:0"}
            admin: {listen: "127.0.0.1:%d", token: "%s"}
            receipts: {retention: {max_age: 36500d, max_size: 1000GiB}}
            """
                .formatted(port, token));
    plan.withArrayProperty("trails")
        .addObject()
        .put("decisions", count)
        .put("url", "http://" + Loopback.HOST + ":" + port + "/")
        .put("file", trail.toString())
        .put("flood", flood.toString());
    String launcher = Checkout.root().resolve("sluice").toString();
    LocalProgram sluice =
        LocalProgram.start(
            new ProcessBuilder(launcher, "serve", "--config", config.toString())
                .directory(folder.toFile()));
    sluice.awaitUntil("Sluice", () -> Loopback.isListening(port));
    return sluice;
  }
}
