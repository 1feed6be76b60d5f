package dev.sluice.credential;

import dev.sluice.filter.Secrets;
import dev.sluice.json.Edit;
import dev.sluice.json.Splicer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds known values in any bytes, and redacts them. Immutable.
 *
 * <p>It knows nothing of JSON or SSE, so no position in a message is exempt. The text is searched
 * as it is, and again after each layer of escapes is undone. One pass looks for every spelling of
 * every value, by its first eight bytes.
 */
public final class Echoes implements Secrets {
  private static final String PLACEHOLDER = "[REDACTED:credential]";

  /** As many digits of this stand in Base64, which a client must still be able to decode. */
  private static final String DIGITS = "REDACTED";

  /** Outermost first: JSON in JSON in a message, then a page, then a URL in a URL, with JSON. */
  private static final List<Escaping> LAYERS =
      List.of(
          Escaping.BACKSLASH,
          Escaping.BACKSLASH,
          Escaping.BACKSLASH,
          Escaping.ENTITY,
          Escaping.PERCENT,
          Escaping.PERCENT,
          Escaping.BACKSLASH);

  private static final int SIEVE_BITS = 18;

  private record Hit(int start, int end, String standIn) {}

  private final long[] sieve = new long[(1 << SIEVE_BITS) / Long.SIZE];
  private final Map<Long, List<Spelling>> byOpening = new HashMap<>();

  /** Each value {@linkplain Credential#isUsable is usable}, or made from one that is. */
  public Echoes(Collection<String> values) {
    values.stream()
        .flatMap(value -> Spelling.allOf(value).stream())
        .sorted(Comparator.comparingInt(spelling -> -spelling.bytes.length))
        .forEach(
            spelling -> {
              long opening = ByteBuffer.wrap(spelling.bytes).getLong();
              sieve[slot(opening) / Long.SIZE] |= 1L << slot(opening);
              byOpening.computeIfAbsent(opening, unused -> new ArrayList<>()).add(spelling);
            });
  }

  @Override
  public byte @Nullable [] redacted(byte[] bytes) {
    if (byOpening.isEmpty() || bytes.length < Long.BYTES) {
      return null;
    }
    List<Edit> edits = new ArrayList<>(0);
    for (List<Hit> hits : search(bytes, 0)) {
      hits.forEach(hit -> edits.add(new Edit.Replace(hit.start, hit.end, hit.standIn)));
    }
    return edits.isEmpty() ? null : Splicer.apply(bytes, edits);
  }

  /** For each layer that has hits, those in ascending order, as ranges of this text. */
  private List<List<Hit>> search(byte[] text, int firstLayer) {
    List<List<Hit>> found = new ArrayList<>(0);
    List<Hit> own = hitsIn(text);
    if (!own.isEmpty()) {
      found.add(own);
    }
    for (int layer = firstLayer; layer < LAYERS.size(); layer++) {
      Escaping escaping = LAYERS.get(layer);
      boolean tried = LAYERS.subList(firstLayer, layer).contains(escaping);
      byte[] undone = tried ? null : escaping.undo(text);
      if (undone != null) {
        search(undone, layer + 1).forEach(hits -> found.add(mappedBack(hits, escaping, text)));
        break;
      }
    }
    return found;
  }

  private static List<Hit> mappedBack(List<Hit> hits, Escaping escaping, byte[] text) {
    int[] bounds = hits.stream().flatMapToInt(hit -> IntStream.of(hit.start, hit.end)).toArray();
    escaping.mapBack(text, bounds);
    return IntStream.range(0, hits.size())
        .mapToObj(i -> new Hit(bounds[2 * i], bounds[2 * i + 1], hits.get(i).standIn))
        .toList();
  }

  private List<Hit> hitsIn(byte[] text) {
    List<Hit> hits = new ArrayList<>(0);
    long window = 0;
    int free = 0;
    for (int at = 0; at < text.length; at++) {
      window = (window << Byte.SIZE) | (text[at] & 0xFF);
      int slot = slot(window);
      int start = at + 1 - Long.BYTES;
      if ((sieve[slot / Long.SIZE] & (1L << slot)) != 0 && start >= free) {
        Hit hit = hitAt(text, start, free, byOpening.getOrDefault(window, List.of()));
        if (hit != null) {
          hits.add(hit);
          free = hit.end;
        }
      }
    }
    return hits;
  }

  private static @Nullable Hit hitAt(byte[] text, int start, int free, List<Spelling> candidates) {
    for (Spelling spelling : candidates) {
      int length = spelling.bytes.length;
      int end = start + length;
      if (end <= text.length && Arrays.equals(text, start, end, spelling.bytes, 0, length)) {
        if (!spelling.isBase64) {
          return new Hit(start, end, PLACEHOLDER);
        }
        boolean before = spelling.sharesDigitBefore && start > free && isDigit(text[start - 1]);
        boolean after = spelling.sharesDigitAfter && end < text.length && isDigit(text[end]);
        int from = before ? start - 1 : start;
        int to = after ? end + 1 : end;
        return new Hit(
            from, to, DIGITS.repeat((to - from) / DIGITS.length() + 1).substring(0, to - from));
      }
    }
    return null;
  }

  private static boolean isDigit(byte b) {
    return b > 0 && (Character.isLetterOrDigit(b) || "+/-_".indexOf(b) >= 0);
  }

  private static int slot(long opening) {
    return (int) ((opening * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SIEVE_BITS));
  }
}
