package dev.sluice.config;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigWatcherTest {
  @TempDir Path folder;
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
  private final ConfigWatcher.Listener listener =
      new ConfigWatcher.Listener() {
        @Override
        public void loaded(Config config) {
          heard.add("token " + config.admin().token());
        }

        @Override
        public void failed(ConfigException problem) {
          heard.add(problem.getMessage().replace(file.toString(), "F"));
        }
      };
  private Path file;
  private ConfigSource source;
  private Reloader reloader;

  @BeforeEach
  void loadFirstVersion() throws Exception {
    file = write(folder.resolve("sluice.yaml"), "a");
    source = ConfigSource.find(file, Map.of(), Map.of());
    source.load();
    reloader = new Reloader(source, listener);
  }

  @Test
  void unchangedContentIsNotLoadedAgain() throws Exception {
    write(file, "a");

    assertThat(settle()).isEmpty();
  }

  @Test
  void writeInPlaceIsSeenEvenWithTheSameSizeAndTime() throws Exception {
    var modified = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(write(file, "b"), modified);

    assertThat(settle()).containsExactly("token b");
  }

  @Test
  void renameIsSeen() throws Exception {
    Files.move(write(folder.resolve("next"), "b"), file, ATOMIC_MOVE);

    assertThat(settle()).containsExactly("token b");
  }

  @Test
  void configMapSymlinkSwapIsSeen() throws Exception {
    Files.move(file, Files.createDirectory(folder.resolve("..1")).resolve("sluice.yaml"));
    Files.createSymbolicLink(folder.resolve("..data"), Path.of("..1"));
    Files.createSymbolicLink(file, Path.of("..data/sluice.yaml"));
    assertThat(settle()).isEmpty();

    write(Files.createDirectory(folder.resolve("..2")).resolve("sluice.yaml"), "b");
    Path next = Files.createSymbolicLink(folder.resolve("..data_tmp"), Path.of("..2"));
    Files.move(next, folder.resolve("..data"), ATOMIC_MOVE);

    assertThat(settle()).containsExactly("token b");
  }

  @Test
  void lockFileIsWatchedFromBeforeItExists() throws Exception {
    Path lock = folder.resolve("pins.json");
    String empty = "{\"version\":1,\"tools\":[]}";
    Files.writeString(file, "admin: {token: b}\npins_file: pins.json");
    assertThat(settle()).last().asString().contains("pins_file", "no such file");
    settle();

    Files.writeString(lock, empty);
    assertThat(settle()).containsExactly("token b");
    assertThat(settle()).isEmpty();

    Files.writeString(lock, "{");
    assertThat(settle()).singleElement().asString().contains("pins.json: malformed JSON");
  }

  @Test
  void lockFileInAConfigMapIsLoadedOnceForEachSwap() throws Exception {
    for (String version : List.of("1", "2")) {
      Path lock = Files.createDirectory(folder.resolve(".." + version)).resolve("pins.json");
      Files.writeString(lock, "{\"version\":" + version + ",\"tools\":[]}");
      Files.setLastModifiedTime(lock, FileTime.fromMillis(0));
    }
    Files.createSymbolicLink(folder.resolve("..data"), Path.of("..1"));
    Files.createSymbolicLink(folder.resolve("pins.json"), Path.of("..data/pins.json"));
    Files.writeString(file, "pins_file: pins.json");
    source.load();
    reloader = new Reloader(source, listener);
    assertThat(settle()).isEmpty();

    Path next = Files.createSymbolicLink(folder.resolve("..data_tmp"), Path.of("..2"));
    Files.move(next, folder.resolve("..data"), ATOMIC_MOVE);

    assertThat(settle()).singleElement().asString().contains("version: expected 1");
  }

  @Test
  void halfWrittenFileIsNotLoadedEvenOnRequest() throws Exception {
    for (String part : List.of("", "admin:\n", "admin:\n  token: b")) {
      Files.writeString(file, part);
      reloader.request();
      for (int i = 0; i < Reloader.QUIET_POLLS; i++) {
        reloader.poll();
      }
    }
    write(file, "bcd");

    assertThat(settle()).containsExactly("token bcd");
  }

  @Test
  void badFileIsReportedOnceAndSoIsItsRepair() throws Exception {
    Files.writeString(file, "admn: {}");
    assertThat(settle()).singleElement().asString().startsWith("F:1: admn: unknown key");

    write(file, "a");
    assertThat(settle()).containsExactly("token a");
  }

  @Test
  void vanishedOrEmptiedFileIsAFailedReload() throws Exception {
    Files.delete(file);
    assertThat(settle()).containsExactly("F: there is no such file");

    for (String nothing : List.of("", "# a heading\n---\n")) {
      Files.writeString(file, nothing);
      assertThat(settle()).singleElement().asString().contains("has become empty");
    }

    Files.writeString(file, "{}");
    assertThat(settle()).containsExactly("token null");
  }

  @Test
  void requestLoadsAFileThatWasAlwaysEmptyOrNoFileAtAll() throws Exception {
    Files.writeString(file, "");
    for (ConfigSource empty :
        List.of(source, ConfigSource.find(null, Map.of(), Map.of(), folder.resolve("none")))) {
      empty.load();
      reloader = new Reloader(empty, listener);
      reloader.request();

      assertThat(settle()).containsExactly("token null");
    }
  }

  @Test
  void watcherSeesAChangeMadeBeforeItStartedAndOutlivesAFaultyListener() throws Exception {
    ConfigWatcher.Listener faulty =
        new ConfigWatcher.Listener() {
          @Override
          public void loaded(Config config) {
            listener.loaded(config);
            throw new IllegalStateException("thrown on purpose");
          }

          @Override
          public void failed(ConfigException problem) {
            listener.failed(problem);
          }
        };
    write(file, "b");

    try (ConfigWatcher watcher = ConfigWatcher.start(source, faulty)) {
      assertThat(heard.take()).isEqualTo("token b");
      watcher.reloadNow();
      assertThat(heard.take()).isEqualTo("token b");
    }
  }

  private static Path write(Path target, String token) throws IOException {
    return Files.writeString(target, "admin:\n  token: " + token + "\n");
  }

  /** Polls for far longer than a change needs, and returns what the listener heard. */
  private List<String> settle() {
    for (int i = 0; i < 5 * Reloader.QUIET_POLLS; i++) {
      reloader.poll();
    }
    List<String> events = new ArrayList<>();
    heard.drainTo(events);
    return events;
  }
}
