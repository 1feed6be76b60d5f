package dev.sluice.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.config.AdminSettings;
import dev.sluice.config.ConfigException;
import dev.sluice.config.ConfigSource;
import dev.sluice.config.DataDirSetting;
import dev.sluice.trail.DecisionSearch;
import dev.sluice.trail.Indexer;
import dev.sluice.trail.Pager;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code sluice logs} gets its answers: a running Sluice if it can ask one, else the files.
 */
final class LogSource implements Pager.Source {
  private final ApiOptions api;
  private final Consumer<String> remarks;
  private @Nullable DecisionSearch files;

  /** Null once it is settled where answers come from. */
  private @Nullable ConfigSource fallback;

  LogSource(ApiOptions api, Consumer<String> remarks) {
    this.api = api;
    this.remarks = remarks;
  }

  /** Takes the configuration's files if it has no token, or if no Sluice listens. */
  void fallBackOn(ConfigSource config, boolean isTokenGiven) throws ConfigException, IOException {
    if (isTokenGiven || hasToken(config)) {
      fallback = config;
    } else {
      Path dataDir = dataDirIn(config);
      remarks.accept("There is no admin token, so this reads the receipts in " + dataDir + ".");
      use(dataDir);
    }
  }

  static boolean hasToken(ConfigSource config) {
    try {
      return !config.environment().getOrDefault("SLUICE_ADMIN_TOKEN", "").isBlank()
          || AdminSettings.read(config.file(), config.environment(), null).token() != null;
    } catch (ConfigException e) {
      // Its variable is not set here. A fault of the whole file shows when data_dir is read.
      return false;
    }
  }

  static Path dataDirIn(ConfigSource config) throws ConfigException {
    return DataDirSetting.read(config.file(), config.environment());
  }

  void use(Path dataDir) throws IOException {
    Path receipts = receiptsIn(dataDir);
    // An index that another user made would be closed to Sluice.
    boolean isOurs = Files.getOwner(receipts).getName().equals(System.getProperty("user.name"));
    boolean mayIndex = isOurs && Files.isWritable(receipts);
    files = new DecisionSearch(dataDir, () -> index(dataDir, mayIndex, true));
    index(dataDir, mayIndex, false);
  }

  static Path receiptsIn(Path dataDir) throws IOException {
    Path receipts = dataDir.resolve("receipts");
    if (!Files.isDirectory(receipts)) {
      throw new IOException(
          "cannot find the folder "
              + receipts
              + ": give Sluice's data_dir as --data-dir, or its admin port as --api-url");
    }
    return receipts;
  }

  private void index(Path dataDir, boolean mayIndex, boolean isAfresh) {
    try {
      if (mayIndex && isAfresh) {
        new Indexer(dataDir).rebuild();
      } else if (mayIndex) {
        new Indexer(dataDir).update();
      }
    } catch (IOException e) {
      remarks.accept("The index stays as it is: " + e.getMessage());
    }
  }

  @Override
  public int largestPage() {
    return files == null ? DecisionSearch.ROUTE_PAGE : DecisionSearch.LOCAL_PAGE;
  }

  @Override
  public JsonNode ask(Map<String, String> parameters) throws IOException {
    try {
      return files == null ? askSluice(parameters) : files.answer(parameters::get, Instant.now());
    } catch (ConfigException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private JsonNode askSluice(Map<String, String> parameters) throws ConfigException, IOException {
    ConfigSource config = fallback;
    fallback = null;
    String query =
        parameters.entrySet().stream()
            .map(parameter -> parameter.getKey() + "=" + ApiOptions.encoded(parameter.getValue()))
            .collect(Collectors.joining("&"));
    try {
      JsonNode answer = api.call("GET", "/logs?" + query, null);
      if (!answer.path("decisions").isArray()) {
        throw new IOException("the answer is not that of Sluice's admin API");
      }
      return answer;
    } catch (IOException e) {
      if (config == null || !(e.getCause() instanceof ConnectException)) {
        throw e;
      }
      Path dataDir = dataDirIn(config);
      remarks.accept("No Sluice is listening, so this reads the receipts in " + dataDir + ".");
      use(dataDir);
      return ask(parameters);
    }
  }
}
