package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.scan.Category;
import dev.sluice.scan.Finding;
import dev.sluice.scan.Scan;
import dev.sluice.scan.Scanner;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Where the secrets in a request are, whatever its policy does about them. A caller could dress up
 * a command as a secret, so all that is masked counts as hidden unless it is a plain token.
 */
final class Masks {
  private static final int LONGEST_PLAIN_SECRET = 2048;

  private record Mask(int start, int end, String label, boolean plain) {}

  private final IdentityHashMap<Token, List<Mask>> byToken = new IdentityHashMap<>();

  Masks(Scanner scanner, Coverage request) {
    List<Token> texts =
        request.parts().stream()
            .flatMap(List::stream)
            .filter(token -> token.kind() != Token.Kind.PUNCTUATION)
            .toList();
    Scan<Token> scan = scanner.begin(EnumSet.of(Category.SECRETS));
    for (Token token : texts) {
      if (token.kind() == Token.Kind.CREDENTIAL) {
        add(token, new Mask(0, token.to(), "header", true));
      } else {
        scan.read(token);
      }
    }
    List<Finding<Token>> findings = scan.findings();
    findings.forEach(this::cover);
    if (scan.isExhausted()) {
      texts.forEach(token -> add(token, new Mask(0, token.to(), "unscanned", false)));
    } else if (findings.stream().anyMatch(Masks::isSplit)) {
      request.arguments().forEach(this::coverPiece);
    }
  }

  private void cover(Finding<Token> finding) {
    Token token = finding.passage();
    String rule = finding.rules().get(0);
    if (finding.contained() || isSplit(finding)) {
      boolean plain =
          finding.via().isEmpty()
              && finding.end() - finding.start() <= LONGEST_PLAIN_SECRET
              && endOfWord(token, finding.start()) >= finding.end();
      add(token, new Mask(finding.start(), finding.end(), rule, plain));
    } else {
      add(token, new Mask(0, token.to(), rule, false));
    }
  }

  private static boolean isSplit(Finding<Token> finding) {
    return finding.via().contains("split");
  }

  /** The scan names only the first piece of a secret. Any value may begin with another. */
  private void coverPiece(Token token) {
    int end = token.kind() == Token.Kind.STRING ? endOfWord(token, 0) : 0;
    if (end > 0) {
      add(token, new Mask(0, end, "piece", false));
    }
  }

  private static int endOfWord(Token token, int start) {
    byte[] bytes = token.bytes();
    int end = start;
    while (end < bytes.length
        && bytes[end] > 0
        && (Character.isLetterOrDigit(bytes[end]) || "-_.+/=".indexOf(bytes[end]) >= 0)) {
      end++;
    }
    return end;
  }

  private void add(Token token, Mask mask) {
    byToken.computeIfAbsent(token, unused -> new ArrayList<>()).add(mask);
  }

  boolean isEmpty() {
    return byToken.isEmpty();
  }

  /** A text with a placeholder for each secret, and how much those may hide besides. */
  record Masked(String text, long hiddenBytes) {}

  Masked apply(Token token) {
    List<Mask> masks = new ArrayList<>(byToken.getOrDefault(token, List.of()));
    masks.sort(Comparator.comparingInt(Mask::start).thenComparingInt(mask -> -mask.end()));
    StringBuilder text = new StringBuilder();
    long hidden = 0;
    int done = 0;
    for (Mask mask : masks) {
      if (mask.start() >= done) {
        text.append(new String(token.bytes(), done, mask.start() - done, UTF_8));
        text.append("[REDACTED:").append(mask.label()).append(']');
      }
      hidden += mask.plain() ? 0 : Math.max(0, mask.end() - Math.max(done, mask.start()));
      done = Math.max(done, mask.end());
    }
    return new Masked(text + new String(token.bytes(), done, token.to() - done, UTF_8), hidden);
  }
}
