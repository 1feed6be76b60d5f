package dev.sluice.offline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.sluice.block.Cause;
import dev.sluice.block.Evidence;
import dev.sluice.engine.Specimen;
import dev.sluice.filter.Verdict;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonReader;
import dev.sluice.json.JsonStrings;
import dev.sluice.json.JsonValue;
import dev.sluice.policy.Policy;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code sluice scan}. Input that cannot be scanned is reported, and the run goes on.
 */
public final class ScanRun {
  private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** Enough for any policy's limit to be the one that applies. */
  private static final int DEEPEST = 2000;

  /** How outcomes are printed. */
  public enum Format {
    TEXT,
    JSON,
    JSON_LINES,
    SARIF
  }

  private final Policy policy;
  private final Report report;
  private final PrintStream err;
  private final LongSupplier nanoClock;
  private long lastProgress;
  private int scanned;
  private int flagged;
  private int problems;

  public ScanRun(
      Policy policy, Format format, PrintStream out, PrintStream err, LongSupplier nanoClock)
      throws IOException {
    this.policy = policy;
    this.err = err;
    this.nanoClock = nanoClock;
    JsonGenerator json =
        JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator((OutputStream) out);
    report =
        switch (format) {
          case TEXT -> new TextReport(out, policy.detection().scanner());
          case JSON -> new JsonReport(json);
          case JSON_LINES -> new JsonLinesReport(json);
          case SARIF -> new SarifReport(json, policy.detection().scanner());
        };
    lastProgress = nanoClock.getAsLong();
  }

  /**
   * Scans all of an input as one value.
   *
   * @param kind what its JSON is; null if it is the plain text of a result
   */
  public void scanWhole(String source, InputStream in, Specimen.@Nullable Kind kind, String tool)
      throws IOException {
    int limit = policy.limits().maxBytes();
    byte[] content;
    try (Input input = new Input(in)) {
      content = input.rest(limit);
    }
    if (content.length > limit) {
      problem(
          source
              + ": larger than the limit of "
              + limit
              + " bytes (limits.max_message_size), so not scanned");
      return;
    }
    try {
      if (kind == null) {
        String text = new String(content, UTF_8);
        Specimen specimen =
            new Specimen(
                Specimen.Kind.TOOL_RESULT,
                JsonReader.read(JsonStrings.quote(text).getBytes(UTF_8), 1),
                tool);
        judge(
            source,
            JsonStrings.quote(source),
            specimen,
            tool,
            0,
            new Lines(text.getBytes(UTF_8)),
            Evidence::offset);
      } else {
        Specimen specimen = new Specimen(kind, JsonReader.read(content, DEEPEST), tool);
        judge(
            source,
            JsonStrings.quote(source),
            specimen,
            tool,
            0,
            new Lines(content),
            specimen::offsetOfString);
      }
    } catch (JsonException e) {
      problem(source + ": " + e.getMessage());
    }
  }

  /** Scans lines of {@code {id, kind, value}}. */
  public void scanLines(String source, InputStream in, String tool) throws IOException {
    int limit = policy.limits().maxBytes();
    try (Input input = new Input(in)) {
      int number = 0;
      for (byte[] line = input.line(2 * limit); line != null; line = input.line(2 * limit)) {
        number++;
        try {
          if (line.length > 2 * limit) {
            problem(source + ":" + number + ": the line is longer than " + 2 * limit + " bytes");
          } else if (!new String(line, UTF_8).isBlank()) {
            scanLine(source, number, JsonReader.read(line, DEEPEST), tool);
          }
        } catch (JsonException e) {
          problem(source + ":" + number + ": " + e.getMessage());
        }
      }
    }
  }

  private void scanLine(String source, int number, JsonValue line, String tool) throws IOException {
    JsonValue id = line.get("id");
    JsonValue value = line.get("value");
    Optional<Specimen.Kind> kind =
        Stream.of(Specimen.Kind.values())
            .filter(each -> each.name().toLowerCase(Locale.ROOT).equals(line.getString("kind")))
            .findAny();
    if (value == null || kind.isEmpty() || (id != null && (id.isObject() || id.isArray()))) {
      problem(
          source
              + ":"
              + number
              + ": expected an object with an id, a value, and a kind of tool_definition, tool_arguments or tool_result");
      return;
    }
    Specimen specimen = new Specimen(kind.get(), value, tool);
    judge(
        source,
        id == null ? Integer.toString(number) : id.raw(),
        specimen,
        tool,
        number - 1,
        new Lines(line.document()),
        specimen::offsetOfString);
  }

  private void judge(
      String source,
      String id,
      Specimen specimen,
      String tool,
      int linesBefore,
      Lines lines,
      ToIntFunction<Evidence> offset)
      throws IOException {
    Verdict verdict = specimen.judge(policy);
    List<Outcome.Spot> spots = new ArrayList<>();
    for (Cause cause : verdict.causes()) {
      Evidence evidence = cause.evidence();
      lines.at(evidence == null ? 0 : offset.applyAsInt(evidence));
      spots.add(
          new Outcome.Spot(
              policy,
              cause,
              linesBefore + lines.line(),
              lines.column(),
              requireNonNullElse(cause.tool(), tool)));
    }
    Outcome outcome = new Outcome(source, id, Outcome.actionOf(verdict), spots);
    report.add(outcome);
    scanned++;
    flagged += outcome.isAllowed() ? 0 : 1;
    long now = nanoClock.getAsLong();
    if (now - lastProgress >= PROGRESS_NANOS) {
      lastProgress = now;
      err.println("Scanned " + scanned + " so far, " + flagged + " flagged");
    }
  }

  /** Reports input that could not be scanned. */
  public void problem(String message) {
    problems++;
    err.println(TrafficText.printable(message));
    report.problem(message);
  }

  /** Ends the report. True if everything was scanned, and allowed. */
  public boolean finish() throws IOException {
    report.finish();
    return flagged == 0 && problems == 0;
  }
}
