package dev.sluice.trail;

import java.util.Locale;

/** One list in Redis. Each has its own room, so a flood of one kind pushes out no other. */
enum Shelf {
  BLOCKS("blocks and asks", 8192, 128),
  WARNINGS("warnings and rewrites", 2048, 64),
  ALLOWS("allows", 2048, 64);

  final String contents;
  final int room;

  /** How many a replica sends at once. */
  final int batch;

  Shelf(String contents, int room, int batch) {
    this.contents = contents;
    this.room = room;
    this.batch = batch;
  }

  static Shelf of(String action) {
    return switch (action) {
      case "allow" -> ALLOWS;
      case "warn", "rewrite" -> WARNINGS;
      default -> BLOCKS;
    };
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean mayAnswer(Query query) {
    String action = query.values.get(Field.ACTION);
    return action == null
        ? this != ALLOWS || !query.values.containsKey(Field.REASON)
        : of(action) == this;
  }
}
