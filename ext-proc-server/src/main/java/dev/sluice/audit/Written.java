package dev.sluice.audit;

import java.nio.file.Path;
import java.util.List;

/**
 * Receipts that have just been appended to a file, as whole lines.
 *
 * @param from the offset of the first byte
 * @param to the offset after the last
 * @param entries the decisions among those lines, in their order
 */
public record Written(Path file, long from, long to, List<Entry> entries) {}
