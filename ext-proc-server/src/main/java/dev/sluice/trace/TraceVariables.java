package dev.sluice.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The {@code OTEL_} variables. The SDK interprets them. Checked here are those of which it would
 * quote a secret, name no variable, or complain only when it first exports.
 */
public final class TraceVariables {
  private static final String EXPORTER = "OTEL_TRACES_EXPORTER";
  private static final String GRPC = "grpc";
  private static final Set<String> CONNECTION_HEADERS =
      Set.of("connection", "content-length", "expect", "host", "upgrade");

  private final Map<String, String> values = new TreeMap<>();

  public TraceVariables(Map<String, String> environment) {
    environment.forEach(
        (name, value) -> {
          if (name.startsWith("OTEL_") && !value.isBlank()) {
            values.put(name, value.strip());
          }
        });
  }

  public boolean askForSpans() {
    return !"true".equalsIgnoreCase(values.get("OTEL_SDK_DISABLED"))
        && !"none".equalsIgnoreCase(values.get(EXPORTER))
        && (values.containsKey(EXPORTER) || otlp("ENDPOINT") != null);
  }

  /** A setting of the exporter, such as {@code ENDPOINT}. */
  @Nullable String otlp(String setting) {
    return values.get(otlpName(setting));
  }

  /** The variable for traces, if it is set, or else the one for all signals. */
  private String otlpName(String setting) {
    String forTraces = "OTEL_EXPORTER_OTLP_TRACES_" + setting;
    return values.containsKey(forTraces) ? forTraces : "OTEL_EXPORTER_OTLP_" + setting;
  }

  String protocol() {
    return requireNonNullElse(otlp("PROTOCOL"), GRPC);
  }

  private boolean isGrpc() {
    return protocol().equals(GRPC);
  }

  URI endpoint() {
    return URI.create(
        requireNonNullElse(otlp("ENDPOINT"), "http://localhost:" + (isGrpc() ? 4317 : 4318)));
  }

  /** Where spans go, without the path, which may hold a key. */
  String destination() {
    return endpoint().getScheme() + "://" + endpoint().getAuthority() + " by " + protocol();
  }

  /** As the SDK's properties, with no exporter but that of spans. */
  Map<String, String> properties() {
    Map<String, String> properties = new HashMap<>();
    values.forEach(
        (name, value) -> properties.put(name.toLowerCase(Locale.ROOT).replace('_', '.'), value));
    properties.put("otel.traces.exporter", "otlp");
    properties.put("otel.metrics.exporter", "none");
    properties.put("otel.logs.exporter", "none");
    // Of two entries with one key, the later counts.
    properties.merge(
        "otel.resource.attributes", "service.name=sluice", (given, ours) -> ours + "," + given);
    return properties;
  }

  /** Throws an {@link IllegalArgumentException} that names a wrong variable, and not its value. */
  void check() {
    expect(EXPORTER, "otlp"::equalsIgnoreCase, "otlp or none");
    expect(otlpName("PROTOCOL"), List.of(GRPC, "http/protobuf")::contains, "grpc or http/protobuf");
    expect(
        otlpName("ENDPOINT"),
        this::isEndpoint,
        "an http:// or https:// URL with no user, query or fragment"
            + (isGrpc() ? ", and, for grpc, no path" : ""));
    expect(
        otlpName("HEADERS"),
        list ->
            Splitter.on(',')
                .trimResults()
                .omitEmptyStrings()
                .splitToStream(list)
                .allMatch(TraceVariables::isHeader),
        "name=value pairs between commas, with percent-encoded ASCII values, and no -bin header or header of the connection's own, such as Host");
    expect(otlpName("COMPRESSION"), List.of("gzip", "none")::contains, "gzip or none");
    for (String setting : List.of("CERTIFICATE", "CLIENT_CERTIFICATE", "CLIENT_KEY")) {
      expect(otlpName(setting), TraceVariables::isReadable, "the path of a readable PEM file");
    }
    if (values.getOrDefault("OTEL_TRACES_SAMPLER", "").endsWith("traceidratio")) {
      expect("OTEL_TRACES_SAMPLER_ARG", TraceVariables::isRatio, "a number from 0 to 1");
    }
    for (String name : List.of("OTEL_BSP_MAX_QUEUE_SIZE", "OTEL_BSP_MAX_EXPORT_BATCH_SIZE")) {
      expect(name, size -> requireNonNullElse(Ints.tryParse(size), 0) > 0, "a positive number");
    }
    expect("OTEL_CONFIG_FILE", file -> false, "no file, since Sluice reads only the variables");
  }

  private void expect(String name, Predicate<String> isRight, String expected) {
    String value = values.get(name);
    if (value != null && !isRight.test(value)) {
      throw new IllegalArgumentException(name + ": expected " + expected);
    }
  }

  private boolean isEndpoint(String text) {
    try {
      URI url = new URI(text);
      return ("http".equals(url.getScheme()) || "https".equals(url.getScheme()))
          && url.getHost() != null
          && url.getPort() <= 0xffff
          && url.getUserInfo() == null
          && url.getQuery() == null
          && url.getFragment() == null
          && (!isGrpc() || url.getPath().length() <= 1);
    } catch (URISyntaxException e) {
      return false;
    }
  }

  private static boolean isHeader(String pair) {
    List<String> parts = Splitter.on('=').trimResults().limit(2).splitToList(pair);
    String name = parts.get(0).toLowerCase(Locale.ROOT);
    try {
      return parts.size() == 2
          && name.matches("[a-z0-9._-]+")
          && !name.endsWith("-bin")
          && !CONNECTION_HEADERS.contains(name)
          && URLDecoder.decode(parts.get(1), UTF_8).matches("[ -~]*");
    } catch (IllegalArgumentException badEscape) {
      return false;
    }
  }

  private static boolean isReadable(String path) {
    File file = new File(path);
    return file.isFile() && file.canRead();
  }

  private static boolean isRatio(String text) {
    Double ratio = Doubles.tryParse(text);
    return ratio != null && ratio >= 0 && ratio <= 1;
  }
}
