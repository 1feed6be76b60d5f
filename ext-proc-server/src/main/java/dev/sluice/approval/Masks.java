package dev.sluice.approval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.egress.Destinations;
import dev.sluice.egress.RequestHead;
import dev.sluice.filter.Exchange;
import dev.sluice.http.Headers;
import dev.sluice.mcp.HeadTexts;
import dev.sluice.mcp.Payload;
import dev.sluice.mcp.Text;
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

  Masks(Exchange exchange, Coverage request) {
    Scanner scanner = exchange.policy().detection().scanner();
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
      if (request.arguments().isEmpty()) {
        // An upload is read in several ways, so a piece may stand anywhere in another reading.
        request.message().stream()
            .filter(token -> token.kind() == Token.Kind.STRING)
            .forEach(token -> add(token, new Mask(0, token.to(), "piece", false)));
      }
    }
    coverHead(exchange, request);
  }

  /** What shows only when a URL is taken apart: a secret in pieces, or made to fit a host name. */
  private void coverHead(Exchange exchange, Coverage request) {
    Token url = request.url().get(0);
    Headers headers = exchange.visit().request();
    int hostEnd = headers.text(":authority").getBytes(UTF_8).length;
    if (Destinations.isMasked(exchange.origin())) {
      add(url, new Mask(0, hostEnd, "host", false));
    }
    Payload head = RequestHead.of(exchange, headers);
    if (head == null) {
      return;
    }
    Scan<Text> scan = exchange.policy().detection().scanner().begin(EnumSet.of(Category.SECRETS));
    HeadTexts.of(head.messages().get(0), scan::read);
    if (scan.findings().stream().anyMatch(Masks::isSplit)) {
      add(url, new Mask(hostEnd, url.to(), "piece", false));
      request.headers().forEach(this::coverPiece);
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

  private static boolean isSplit(Finding<?> finding) {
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
