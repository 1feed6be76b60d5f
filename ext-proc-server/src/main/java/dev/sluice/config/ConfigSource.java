package dev.sluice.config;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Sets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Where a configuration comes from: flags, over the environment, over a file. Thread-safe. */
public final class ConfigSource {
  private static final String FILE_VARIABLE = "SLUICE_CONFIG";
  private static final String USUAL_FILE = "sluice.yaml";

  /** What the latest good load read. */
  private record Loaded(Snapshot snapshot, boolean empty) {}

  private final @Nullable Path file;
  private final Path workingFolder;
  private final Map<String, String> flags;
  private final Map<String, String> environment;
  private volatile @Nullable Loaded loaded;

  /**
   * The folder that the latest load named, good or not: mending a rule there must bring a reload.
   */
  private volatile @Nullable Path rulesDir;

  /** The same for single files, such as the lock file. */
  private volatile Set<Path> watched = Set.of();

  private ConfigSource(
      @Nullable Path file,
      Path workingFolder,
      Map<String, String> flags,
      Map<String, String> environment) {
    this.file = file;
    this.workingFolder = workingFolder;
    this.flags = Map.copyOf(flags);
    this.environment = Map.copyOf(environment);
  }

  /**
   * Takes the file from the flag, else from {@code SLUICE_CONFIG}, else {@code ./sluice.yaml} if it
   * is there.
   *
   * @param flags values by key path, such as "server.listen", "admin.listen" or "redis.url"
   * @throws IllegalArgumentException if a key path is unknown
   */
  public static ConfigSource find(
      @Nullable Path configFlag, Map<String, String> flags, Map<String, String> environment) {
    return find(configFlag, flags, environment, Path.of(""));
  }

  static ConfigSource find(
      @Nullable Path configFlag,
      Map<String, String> flags,
      Map<String, String> environment,
      Path workingFolder) {
    for (String path : flags.keySet()) {
      if (TopKeys.KEYS.keys().stream().noneMatch(key -> key.path().equals(path))) {
        throw new IllegalArgumentException("no such key: " + path);
      }
    }
    Path named = named(configFlag, environment);
    Path file = null;
    if (named != null) {
      file = workingFolder.resolve(named);
    } else if (Files.exists(workingFolder.resolve(USUAL_FILE), LinkOption.NOFOLLOW_LINKS)) {
      // A broken link is found too, so that it is an error and not a fall back to the defaults.
      file = workingFolder.resolve(USUAL_FILE);
    }
    return new ConfigSource(file, workingFolder.toAbsolutePath(), flags, environment);
  }

  /** The file that the flag or {@code SLUICE_CONFIG} names, if either does. */
  public static @Nullable Path named(@Nullable Path configFlag, Map<String, String> environment) {
    String variable = environment.getOrDefault(FILE_VARIABLE, "");
    return configFlag != null || variable.isEmpty() ? configFlag : Path.of(variable);
  }

  /** The file as it was named, or null if there is none. */
  public @Nullable Path file() {
    return file;
  }

  /** Reads the file as it is now. */
  public Config load() throws ConfigException {
    return load(file == null ? Snapshot.NO_FILE : Snapshot.of(file), true);
  }

  /** The file as it is now. A pipe can be read only once, so it keeps what it first held. */
  Snapshot snapshot() {
    if (file == null) {
      return Snapshot.NO_FILE;
    }
    boolean pipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    Snapshot now = pipe ? requireNonNullElse(lastLoaded(), Snapshot.NO_FILE) : Snapshot.of(file);
    return now.alone().with(RuleFolder.read(rulesDir)).with(WatchedFiles.stamps(watched));
  }

  @Nullable Snapshot lastLoaded() {
    Loaded last = loaded;
    return last == null ? null : last.snapshot();
  }

  /** Like {@link #load}, but a file that has become empty is taken for an interrupted write. */
  Config reload(Snapshot snapshot) throws ConfigException {
    Loaded last = loaded;
    return load(snapshot, last == null || last.empty());
  }

  private Config load(Snapshot snapshot, boolean mayBeEmpty) throws ConfigException {
    String name = file == null ? "defaults" : file.toString();
    Node root = YamlDocument.parse(name, snapshot.text(name));
    if (root == null && !mayBeEmpty) {
      throw Problems.fatal(
          name, 0, "the file has become empty; to go back to the defaults, write {} in it");
    }
    Problems problems = new Problems();
    Map<Path, Snapshot> stamps = new HashMap<>();
    Path folder = file == null ? null : file.toAbsolutePath().getParent();
    Place top =
        new Place.Origin(
                name,
                requireNonNullElse(folder, workingFolder),
                new Variables(environment),
                problems,
                stamps)
            .top();
    Values values = new Values(top);
    for (Key<?> key : TopKeys.KEYS.keys()) {
      override(values, key, flags.get(key.path()), "command line", problems);
      if (key.variable() != null) {
        override(values, key, environment.get(key.variable()), key.variable(), problems);
      }
    }
    if (root != null) {
      TopKeys.KEYS.readInto(values, root, top);
    }
    rulesDir = values.stated(TopKeys.RULES_DIR);
    watched = Set.copyOf(stamps.keySet());
    Map<Path, Snapshot> ruleFiles = RuleFolder.read(rulesDir);
    String digest =
        ConfigDigest.of(snapshot.text(name), environment, Sets.union(ruleFiles.keySet(), watched));
    override(values, ReceiptKeys.DIGEST, digest, name, problems);
    Config config = ConfigAssembly.assemble(values, ruleFiles);
    problems.throwIfAny();
    loaded = new Loaded(snapshot.alone().with(ruleFiles).with(stamps), root == null);
    return config;
  }

  private void override(
      Values values, Key<?> key, @Nullable String text, String origin, Problems problems) {
    if (text != null) {
      values.read(
          key,
          new ScalarNode(Tag.STR, text, ScalarStyle.SINGLE_QUOTED),
          new Place.Origin(origin, workingFolder, null, problems, new HashMap<>())
              .top()
              .key(key.path()));
    }
  }

  public Map<String, String> environment() {
    return environment;
  }
}
