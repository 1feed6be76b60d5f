package dev.sluice.block;

import java.util.List;

/**
 * Which rules matched, and where. For the operator only.
 *
 * @param via what had to be undone to see the match, outermost first
 * @param path the JSON path of the string that holds it
 * @param stringStart the offset of that string in the message's bytes
 * @param offset the offset of the match in that string's decoded bytes
 */
public record Evidence(
    List<String> rules, int score, List<String> via, String path, int stringStart, int offset) {}
