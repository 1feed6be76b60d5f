package dev.sluice.trail;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Base64;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * How far a follower has read each chain, and each list in Redis. It counts by arrival and not by
 * time, so a decision that arrives late, or from a replica whose clock is behind, is not missed.
 */
final class Bookmark {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int VERSION = 1;

  record Place(String file, long offset) {}

  final Map<String, Place> chains = new TreeMap<>();
  final Map<Shelf, Long> shelves = new EnumMap<>(Shelf.class);

  /**
   * When following began. Another replica's files, which it has no place in, are read from then.
   */
  final long began;

  Bookmark(long began) {
    this.began = began;
  }

  static Bookmark fromCursor(String cursor) {
    try {
      JsonNode json = JSON.readTree(Base64.getUrlDecoder().decode(cursor));
      if (json.path("v").asInt() != VERSION) {
        throw new IllegalArgumentException("another form");
      }
      Bookmark bookmark = new Bookmark(json.path("began").asLong());
      for (Map.Entry<String, JsonNode> file : json.path("files").properties()) {
        bookmark.note(file.getKey(), Math.max(0, file.getValue().asLong()));
      }
      for (Shelf shelf : Shelf.values()) {
        bookmark.shelves.put(shelf, json.path(shelf.key()).asLong());
      }
      return bookmark;
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException("follow: expected the follow of an earlier answer", e);
    }
  }

  void note(String file, long offset) {
    chains.put(ReceiptFile.chainOf(file), new Place(file, offset));
  }

  String toCursor() {
    ObjectNode json = JSON.createObjectNode().put("v", VERSION).put("began", began);
    ObjectNode files = json.putObject("files");
    chains.values().forEach(place -> files.put(place.file(), place.offset()));
    shelves.forEach((shelf, number) -> json.put(shelf.key(), number));
    return Base64.getUrlEncoder().withoutPadding().encodeToString(json.toString().getBytes(UTF_8));
  }
}
