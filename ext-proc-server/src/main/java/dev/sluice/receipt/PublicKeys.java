package dev.sluice.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The published keys and endorsements in a receipts folder. */
final class PublicKeys {
  private static final Logger LOG = LoggerFactory.getLogger(PublicKeys.class);
  private static final ObjectMapper JSON = new ObjectMapper();

  private PublicKeys() {}

  static void publish(Path receipts, Identity identity) throws IOException {
    SmallFiles.publish(
        receipts.resolve("keys/" + identity.chain() + ".json"),
        (directory(idsOf(identity)) + "\n").getBytes(UTF_8));
  }

  /** The file that vouches for the chain's key of this number, counted from 1. */
  static Path endorsement(Path receipts, String chain, int number) {
    String digits = Integer.toString(100_000_000 + number).substring(1);
    return receipts.resolve("endorsements/" + chain + "-" + digits + ".json");
  }

  /** The keys of every chain in the folder. The one that this process signs with comes first. */
  static JsonNode all(Path receipts, Identity own) throws IOException {
    List<String> ids = new ArrayList<>(idsOf(own));
    for (Path file : SmallFiles.list(receipts.resolve("keys"), "*.json")) {
      try {
        JSON.readTree(file.toFile()).findValuesAsText("public_key").stream()
            .filter(id -> id.matches("[0-9a-f]{64}"))
            .forEach(ids::add);
      } catch (IOException e) {
        LOG.warn("The keys in {} cannot be read, and are not published", file);
      }
    }
    return directory(ids);
  }

  static JsonNode directory(List<String> ids) {
    ObjectNode directory = JSON.createObjectNode();
    ArrayNode keys = directory.putArray("keys");
    for (String id : new LinkedHashSet<>(ids)) {
      keys.addObject()
          .put("keyid", id)
          .put("alg", "ed25519")
          .put("public_key", id)
          .put("use", "pipelock-mediation");
    }
    return directory;
  }

  private static List<String> idsOf(Identity identity) {
    return identity.keys().stream().map(Identity.Key::id).toList();
  }
}
