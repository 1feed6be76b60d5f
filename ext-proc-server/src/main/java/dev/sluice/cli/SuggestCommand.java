package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.policy.Policies;
import dev.sluice.suggest.FolderPins;
import dev.sluice.suggest.Span;
import dev.sluice.suggest.Suggestion;
import dev.sluice.suggest.Trail;
import dev.sluice.telemetry.TrafficText;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "suggest",
    description = "Show what enforcing would block, and draft a policy from what was used.")
final class SuggestCommand implements Callable<Integer> {
  private static final String DRAFT_FILE = "suggested.yaml";
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  @Mixin private final ApiOptions api = new ApiOptions();
  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "An age such as 7d, a date, or a time. Default: all that is kept.")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "TIME", description = "Only decisions before this.")
  private @Nullable String until;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "How many of the newest decisions to read. Default: 1000000.")
  private @Nullable String limit;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description = "Read this data_dir, and ask no running Sluice. Give one for each replica.")
  private List<Path> dataDirs = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "Write the draft and its lock file here. No file is ever replaced.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() throws ConfigException, IOException {
    JsonNode answer = ask();
    boolean hasDraft = !answer.path("draft").asText().isEmpty();
    List<String> written = output != null && hasDraft ? write(answer, output) : List.of();
    if (json) {
      System.out.println(
          new ObjectMapper()
              .writerWithDefaultPrettyPrinter()
              .with(JsonWriteFeature.ESCAPE_NON_ASCII)
              .writeValueAsString(answer));
      written.forEach(SuggestCommand::remark);
    } else {
      System.out.println(SuggestReport.of(answer, written));
    }
    return hasDraft ? 0 : 1;
  }

  private JsonNode ask() throws ConfigException, IOException {
    Map<String, String> parameters = new HashMap<>();
    Optional.ofNullable(since).ifPresent(value -> parameters.put("since", value));
    Optional.ofNullable(until).ifPresent(value -> parameters.put("until", value));
    Optional.ofNullable(limit).ifPresent(value -> parameters.put("limit", value));
    Span span = spanOf(parameters);
    boolean namesUrl = given("--api-url") != null;
    if (!dataDirs.isEmpty()) {
      if (namesUrl) {
        throw new IllegalArgumentException("--data-dir cannot go with --api-url");
      }
      return read(dataDirs, span);
    }
    if (namesUrl || !System.getenv().getOrDefault("SLUICE_API_URL", "").isBlank()) {
      return askSluice(parameters);
    }
    String cause = "There is no admin token";
    if (given("--api-token") != null || LogSource.hasToken(config())) {
      try {
        return askSluice(parameters);
      } catch (IOException e) {
        if (!(e.getCause() instanceof ConnectException)) {
          throw e;
        }
        cause = "No Sluice is listening";
      }
    }
    Path dataDir = LogSource.dataDirIn(config());
    remark(cause + ", so this reads the receipts in " + dataDir + ".");
    return read(List.of(dataDir), span);
  }

  private static Span spanOf(Map<String, String> parameters) {
    try {
      return new Span(parameters::get, Instant.now());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--" + e.getMessage(), e);
    }
  }

  private JsonNode askSluice(Map<String, String> parameters) throws ConfigException, IOException {
    String query =
        parameters.entrySet().stream()
            .map(parameter -> parameter.getKey() + "=" + ApiOptions.encoded(parameter.getValue()))
            .collect(Collectors.joining("&"));
    String body = api.call("GET", "/suggest" + (query.isEmpty() ? "" : "?" + query), "", PATIENCE);
    String problem = "the answer is not that of Sluice's admin API";
    try {
      JsonNode answer = new ObjectMapper().readTree(body);
      if (answer.path("draft").isTextual()) {
        return answer;
      }
    } catch (JsonProcessingException e) {
      throw new IOException(problem, e);
    }
    throw new IOException(problem);
  }

  private JsonNode read(List<Path> folders, Span span) throws IOException {
    Map<Path, Trail> trails = new LinkedHashMap<>();
    for (Path folder : folders) {
      LogSource source = new LogSource(api, SuggestCommand::remark);
      source.use(folder);
      trails.put(folder.toRealPath(), new Trail(source, folder));
    }
    Policies policies = policiesOf(folders.get(0));
    return Suggestion.of(
        List.copyOf(trails.values()), span, FolderPins.in(folders.get(0), policies), policies);
  }

  /** Whoever reads receipts may lack the server's secrets, and so be unable to load its file. */
  private @Nullable Policies policiesOf(Path dataDir) throws IOException {
    String lack = "pins.server, pins_file and your own rules are not taken into account.";
    try {
      ConfigSource config = config();
      Path own = LogSource.dataDirIn(config);
      if (given("--config") != null || (Files.exists(own) && Files.isSameFile(own, dataDir))) {
        return config.load().policies();
      }
      remark("Without --config, " + lack);
    } catch (ConfigException e) {
      remark("The configuration does not load here (sluice check says why), so " + lack);
    }
    return null;
  }

  /** Writes nothing if either file is there, since a new draft must not meet an old lock file. */
  private static List<String> write(JsonNode answer, Path folder) throws IOException {
    Map<Path, String> texts = new LinkedHashMap<>();
    texts.put(folder.resolve(Suggestion.LOCK_FILE), answer.path("lock_file").asText());
    texts.put(folder.resolve(DRAFT_FILE), answer.path("draft").asText());
    for (Path path : texts.keySet()) {
      if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(path + " exists, and is left as it is. Give another --output");
      }
    }
    texts.values().removeIf(String::isEmpty);
    List<String> lines = new ArrayList<>();
    for (Map.Entry<Path, String> file : texts.entrySet()) {
      try {
        Files.createDirectories(folder);
        Files.writeString(file.getKey(), file.getValue(), StandardOpenOption.CREATE_NEW);
      } catch (IOException e) {
        throw new IOException(
            "cannot write " + file.getKey() + ": check its folder and the space left", e);
      }
      lines.add("Wrote " + file.getKey() + ".");
    }
    return lines;
  }

  private ConfigSource config() {
    return ConfigSource.find((Path) given("--config"), Map.of(), System.getenv());
  }

  private @Nullable Object given(String flag) {
    return requireNonNull(spec).findOption(flag).getValue();
  }

  private static void remark(String text) {
    System.err.println(TrafficText.printable(text));
  }
}
