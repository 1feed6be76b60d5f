package dev.sluice.shell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/** Undoes the tricks that hide a command from a text rule but not from sh, cmd or PowerShell. */
public final class Deobfuscation {
  private Deobfuscation() {}

  /**
   * The text {@code from..to} with its disguises removed, or null if it has none. Time and size are
   * linear in the text. The result is one more reading of it, which does not replace the original:
   * it loses all quotes, for one.
   */
  public static byte @Nullable [] undo(byte[] bytes, int from, int to) {
    if (!Disguises.mayBeIn(bytes, from, to)) {
      return null;
    }
    // One char for each byte, so that whatever is not ASCII comes back unchanged.
    String text = new String(bytes, from, to - from, ISO_8859_1);
    String plain = PathSpelling.simplify(Expansion.of(EncodedCommand.decodeAll(text)));
    return plain.equals(text) ? null : plain.getBytes(ISO_8859_1);
  }
}
