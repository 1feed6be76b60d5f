package dev.sluice.credential;

/** One credential as it is declared. */
public record Credential(
    String name, Placement placement, Source source, Destination destination, Grant grant) {
  public static final int SHORTEST_VALUE = 8;
  public static final int LONGEST_VALUE = 8192;
  public static final String EXPECTED_VALUE =
      SHORTEST_VALUE + " to " + LONGEST_VALUE + " printable ASCII characters on one line";

  /** A shorter value would be found in ordinary text, and other characters fit in no header. */
  public static boolean isUsable(String value) {
    return value.length() >= SHORTEST_VALUE
        && value.length() <= LONGEST_VALUE
        && value.chars().allMatch(letter -> letter >= ' ' && letter <= '~');
  }
}
