package dev.sluice.vault;

import dev.sluice.credential.Credential;
import dev.sluice.credential.Echoes;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The last values of each credential, which a server may still repeat. Not thread-safe. */
final class RecentValues {
  private static final int KEPT = 8;

  private final Map<String, Set<List<String>>> byName = new HashMap<>();
  private Echoes echoes = new Echoes(List.of());
  private boolean changed;

  void note(Credential credential, String value) {
    Set<List<String>> recent =
        byName.computeIfAbsent(credential.name(), unused -> new LinkedHashSet<>());
    List<String> revealed = credential.placement().revealed(value);
    changed |= !recent.remove(revealed);
    recent.add(revealed);
    if (recent.size() > KEPT) {
      recent.remove(recent.iterator().next());
    }
  }

  Echoes echoes() {
    if (changed) {
      changed = false;
      echoes =
          new Echoes(byName.values().stream().flatMap(Set::stream).flatMap(List::stream).toList());
    }
    return echoes;
  }
}
