package dev.sluice.pin;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.List;

/** Hashes the tools of a list, and remembers the result by the list's raw bytes. Thread-safe. */
final class Listings {
  private static final int TOOLS_REMEMBERED = 20_000;

  /** A tool in a list: the key of its pin, and the hash of its definition. */
  record Listed(String key, String hash) {}

  private final Cache<String, List<Listed>> recent =
      Caffeine.newBuilder()
          .maximumWeight(TOOLS_REMEMBERED)
          .<String, List<Listed>>weigher((bytes, tools) -> 1 + tools.size())
          .executor(Runnable::run)
          .build();

  /** In the order of the list. */
  List<Listed> of(String server, JsonValue tools) {
    String bytes = Canonical.hashOf(tools.document(), tools.start(), tools.end()) + server;
    List<Listed> listed = recent.getIfPresent(bytes);
    if (listed == null) {
      listed = new ArrayList<>();
      for (JsonValue tool : tools.children()) {
        listed.add(
            new Listed(
                Pin.keyOf(server, Version.nameOf(tool)), Canonical.hashOf(Canonical.of(tool))));
      }
      recent.put(bytes, listed);
    }
    return listed;
  }
}
