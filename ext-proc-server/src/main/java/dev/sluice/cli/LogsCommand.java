package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.telemetry.TrafficText;
import dev.sluice.trail.Indexer;
import dev.sluice.trail.Pager;
import dev.sluice.trail.Printer;
import dev.sluice.trail.Query;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "logs", description = "Find decisions, and show why they were made.")
final class LogsCommand implements Callable<Integer> {
  private static final long POLL_MILLIS = 250;

  @Mixin private final ApiOptions api = new ApiOptions();
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "An age such as 15m or 2d, a date, or a time such as 2026-12-19T18:30Z.")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "TIME", description = "Only decisions before this.")
  private @Nullable String until;

  @Option(names = "--agent", paramLabel = "NAME", description = "Only this agent's.")
  private @Nullable String agent;

  @Option(names = "--route", paramLabel = "NAME", description = "Only this route's.")
  private @Nullable String route;

  @Option(
      names = "--server",
      paramLabel = "NAME",
      description = "Only this server's, or an egress domain's.")
  private @Nullable String server;

  @Option(names = "--tool", paramLabel = "NAME", description = "Only those about this tool.")
  private @Nullable String tool;

  @Option(names = "--direction", paramLabel = "WAY", description = "request or response.")
  private @Nullable String direction;

  @Option(
      names = "--action",
      paramLabel = "ACTION",
      description = "allow, warn, rewrite, ask or block.")
  private @Nullable String action;

  @Option(names = "--reason", paramLabel = "CODE", description = "Such as dlp_match.")
  private @Nullable String reason;

  @Option(
      names = "--receipt",
      paramLabel = "ID",
      description = "Show one decision, with its causes.")
  private @Nullable String receipt;

  @Option(
      names = {"-n", "--limit"},
      paramLabel = "N",
      description = "How many of the newest to show, or all. Default: ${DEFAULT-VALUE}.")
  private String limit = "100";

  @Option(
      names = {"-f", "--follow"},
      description = "Go on to show decisions as they are made.")
  private boolean follow;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, json, jsonl, csv or sarif. Default: table.")
  private Printer.@Nullable Format format;

  @Option(names = "--json", description = "The same as --format json.")
  private boolean json;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description = "Read the receipts in this data_dir, and ask no running Sluice.")
  private @Nullable Path dataDir;

  @Option(names = "--reindex", description = "Only rebuild the index of data_dir's receipts.")
  private boolean reindex;

  @Override
  public Integer call() throws ConfigException, IOException {
    Query query = query();
    int most = limit();
    Printer.Format form = format();
    refuse(follow && until != null, "--follow cannot go with --until");
    refuse(follow && reindex, "--follow cannot go with --reindex");
    refuse(
        (dataDir != null || reindex) && given("--api-url") != null,
        "--data-dir and --reindex work on files, and cannot go with --api-url");
    if (reindex) {
      Path folder = dataDir == null ? LogSource.dataDirIn(config()) : dataDir;
      Path receipts = LogSource.receiptsIn(folder);
      new Indexer(folder).rebuild();
      remark("Rebuilt the index of " + receipts + ".");
      return 0;
    }
    Writer out = new BufferedWriter(new OutputStreamWriter(new StandardOutput(), UTF_8));
    Printer printer =
        receipt != null && form == Printer.Format.TABLE
            ? Printer.inFull(out)
            : Printer.of(form, out, configFile());
    Pager pager = new Pager(source(), query, printer, LogsCommand::remark);
    try {
      long count = pager.list(most);
      if (follow) {
        follow(pager, out);
      }
      printer.finish();
      out.flush();
      if (count > 0 || follow) {
        return 0;
      }
    } catch (StandardOutput.ClosedException e) {
      remark(String.valueOf(e.getMessage()));
      return 1;
    }
    remark(
        receipt == null ? "No decision matches." : "No decision with that receipt id was found.");
    return receipt == null ? 0 : 1;
  }

  private Query query() {
    Map<String, @Nullable String> parameters = new HashMap<>();
    parameters.put("since", since);
    parameters.put("until", until);
    parameters.put("agent", agent);
    parameters.put("route", route);
    parameters.put("server", server);
    parameters.put("tool", tool);
    parameters.put("direction", direction);
    parameters.put("action", action);
    parameters.put("reason", reason);
    parameters.put("receipt", receipt);
    try {
      return new Query(parameters::get, Instant.now());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--" + e.getMessage(), e);
    }
  }

  private int limit() {
    refuse(!limit.matches("all|\\d{1,9}"), "--limit: expected a number, or all");
    int most = limit.equals("all") ? Pager.ALL : Integer.parseInt(limit);
    refuse(most == 0 && !follow, "--limit: 0 needs --follow; for no limit, give all");
    return most;
  }

  private Printer.Format format() {
    refuse(
        json && format != null && format != Printer.Format.JSON, "--json cannot go with --format");
    refuse(
        follow && format == Printer.Format.SARIF, "--follow cannot go with sarif, which must end");
    Printer.Format form =
        json ? Printer.Format.JSON : requireNonNullElse(format, Printer.Format.TABLE);
    return follow && form == Printer.Format.JSON ? Printer.Format.JSONL : form;
  }

  private LogSource source() throws ConfigException, IOException {
    LogSource source = new LogSource(api, LogsCommand::remark);
    if (dataDir != null) {
      source.use(dataDir);
    } else if (given("--api-url") == null
        && System.getenv().getOrDefault("SLUICE_API_URL", "").isBlank()) {
      source.fallBackOn(config(), given("--api-token") != null);
    }
    return source;
  }

  /** Until the process is stopped. It outlasts a restart of Sluice. */
  private static void follow(Pager pager, Writer out) throws IOException {
    boolean isFailing = false;
    while (true) {
      out.flush();
      try {
        Thread.sleep(POLL_MILLIS);
        pager.printNew();
        isFailing = false;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return;
      } catch (StandardOutput.ClosedException e) {
        throw e;
      } catch (IOException e) {
        if (!isFailing) {
          remark("Trying again: " + e.getMessage());
        }
        isFailing = true;
      }
    }
  }

  private ConfigSource config() {
    return ConfigSource.find((Path) given("--config"), Map.of(), System.getenv());
  }

  /** By name only: it need not be on this machine. */
  private Path configFile() {
    return requireNonNullElse(
        ConfigSource.named((Path) given("--config"), System.getenv()), Path.of("sluice.yaml"));
  }

  private @Nullable Object given(String flag) {
    return requireNonNull(spec).findOption(flag).getValue();
  }

  private static void refuse(boolean isWrong, String message) {
    if (isWrong) {
      throw new IllegalArgumentException(message);
    }
  }

  private static void remark(String text) {
    System.err.println(TrafficText.printable(text));
  }

  /** {@code System.out} hides that its reader has gone, or that the disk is full. */
  private static final class StandardOutput extends OutputStream {
    static final class ClosedException extends IOException {
      private static final long serialVersionUID = 1;

      ClosedException() {
        super("Stopped, because standard output takes no more.");
      }
    }

    @Override
    public void write(int single) throws IOException {
      write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
      System.out.write(bytes, from, count);
      if (System.out.checkError()) {
        throw new ClosedException();
      }
    }
  }
}
