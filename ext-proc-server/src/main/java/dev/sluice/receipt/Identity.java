package dev.sluice.receipt;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a {@link Seat} remembers of its chain. It is secret.
 *
 * @param started whether the chain's first receipt was written
 * @param keys the chain's public keys, newest first
 * @param secrets the private keys that Sluice made: one, or two in the middle of a rotation
 * @param salt makes {@code policy_hash} useless for guessing
 * @param formerChains those that could not be continued, and are still to be pruned
 */
record Identity(
    int format,
    String chain,
    boolean started,
    List<Key> keys,
    List<String> secrets,
    String salt,
    @JsonProperty("former_chains") List<String> formerChains) {
  private static final int FORMAT = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** {@code since} is in seconds from 1970. */
  record Key(String id, long since) {}

  static Identity read(Path file) throws IOException {
    if (Files.notExists(file)) {
      return new Identity(
          FORMAT, newName(), false, List.of(), List.of(), SigningKey.randomHex(32), List.of());
    }
    try {
      JsonNode stored = JSON.readTree(Files.readAllBytes(file));
      if (stored.path("format").asInt() > FORMAT) {
        throw new IOException(file + " has a newer format than this Sluice knows");
      }
      Identity identity = JSON.treeToValue(stored, Identity.class);
      if (identity != null && identity.isWhole()) {
        return identity;
      }
    } catch (JacksonException quotesTheSecret) {
      // Reported below, without the parser's words.
    }
    throw new IOException(file + " is damaged; restore it, or move it away to start a new chain");
  }

  private boolean isWhole() {
    return Stream.of(chain, keys, secrets, salt, formerChains).allMatch(Objects::nonNull)
        && Stream.concat(Stream.of(chain), formerChains.stream())
            .allMatch(name -> String.valueOf(name).matches("[0-9a-f]{12}"))
        && Stream.concat(Stream.of(salt), secrets.stream())
            .allMatch(secret -> String.valueOf(secret).matches("[0-9a-f]{64}"));
  }

  void save(Path file) throws IOException {
    SmallFiles.keepSecret(file, JSON.writeValueAsBytes(this));
  }

  Identity with(List<Key> newKeys, List<String> newSecrets, boolean isStarted) {
    return new Identity(format, chain, isStarted, newKeys, newSecrets, salt, formerChains);
  }

  Identity withNewChain() {
    List<String> former = Stream.concat(formerChains.stream(), Stream.of(chain)).toList();
    return new Identity(format, newName(), false, List.of(), secrets, salt, former);
  }

  private static String newName() {
    return SigningKey.randomHex(6);
  }

  /** Leaves out the secrets. */
  @Override
  public String toString() {
    return "Identity[chain=" + chain + "]";
  }
}
