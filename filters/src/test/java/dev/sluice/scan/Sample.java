package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Set;

/** A passage for tests. */
@SuppressWarnings("ArrayRecordComponent") // Passages are compared by identity of their bytes.
record Sample(byte[] bytes, int from, int to) implements Passage {
  static Sample of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new Sample(bytes, 0, bytes.length);
  }

  static String matched(Finding<Sample> finding) {
    return new String(
        finding.passage().bytes(), finding.start(), finding.end() - finding.start(), UTF_8);
  }

  List<Finding<Sample>> scan(Scanner scanner, Category... categories) {
    Scan<Sample> scan = scanner.begin(Set.of(categories));
    scan.read(this);
    return scan.findings();
  }
}
