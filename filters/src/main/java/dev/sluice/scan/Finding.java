package dev.sluice.scan;

import java.util.List;

/**
 * What the rules of one category found in one place.
 *
 * @param score up to 100; 80 is close to certain, 40 is worth a warning
 * @param rules the ids of the rules that count towards the score, strongest first
 * @param start the offset in {@code passage.bytes()} of the strongest match, or of what encodes it
 * @param end the offset after it
 * @param via what had to be undone to see it, outermost first, such as {@code base64}
 * @param contained whether replacing that range takes all of it away
 */
public record Finding<P extends Passage>(
    Category category,
    int score,
    List<String> rules,
    P passage,
    int start,
    int end,
    List<String> via,
    boolean contained) {}
