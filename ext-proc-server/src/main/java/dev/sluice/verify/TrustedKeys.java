package dev.sluice.verify;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The public keys that the user vouches for, in lowercase hex. With none, any signer passes. */
public final class TrustedKeys {
  private final Set<String> pinned;
  private final Set<Map.Entry<String, String>> listed;
  private final Set<String> all;

  /** The listed keys come from directories, each after its {@code keyid}. */
  TrustedKeys(Collection<String> pinned, Collection<Map.Entry<String, String>> listed) {
    this.pinned = Set.copyOf(pinned);
    this.listed = Set.copyOf(listed);
    all = new HashSet<>(pinned);
    listed.forEach(entry -> all.add(entry.getValue()));
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  boolean contains(String key) {
    return all.contains(key);
  }

  /** The keys that a version 2 {@code signer_key_id} may mean: it is a key, or only a name. */
  Collection<String> candidatesFor(String id) throws Invalid {
    List<String> named =
        listed.stream()
            .filter(entry -> entry.getKey().equals(id))
            .map(Map.Entry::getValue)
            .toList();
    if (!named.isEmpty()) {
      return named;
    }
    if (Formats.HEX.test(id)) {
      return List.of(id);
    }
    if (pinned.isEmpty()) {
      throw new Invalid(
          "the receipt only names its key, "
              + Invalid.quoted(id)
              + ": give it with --key, or a --directory that lists it");
    }
    return pinned;
  }
}
