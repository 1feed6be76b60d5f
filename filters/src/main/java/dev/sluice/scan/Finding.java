package dev.sluice.scan;

import java.util.List;

/**
 * What the rules of one category found in one passage.
 *
 * @param score from 1 to 100; 80 is close to certain, 40 is worth a warning
 * @param rules the ids of the rules that matched, strongest first
 * @param start the offset of the match in {@code passage.bytes()}
 * @param end the offset after the match
 */
public record Finding<P extends Passage>(
    Category category, int score, List<String> rules, P passage, int start, int end) {}
