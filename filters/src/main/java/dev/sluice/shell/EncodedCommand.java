package dev.sluice.shell;

import static dev.sluice.shell.Ascii.at;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Locale;

/** PowerShell's -EncodedCommand, which takes a script as base64 of UTF-16. */
final class EncodedCommand {
  private static final String FLAG = "-encodedcommand";
  private static final int SHORTEST = 12;

  private EncodedCommand() {}

  /** Puts each script in the place of its encoding, as if given to -Command. */
  static String decodeAll(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int copied = 0;
    for (int flag = text.indexOf(" -"); flag >= 0; flag = text.indexOf(" -", flag + 1)) {
      int start = operandOf(text, flag + 1);
      int end = start;
      while (Ascii.isBase64(at(text, end))) {
        end++;
      }
      if (end - start >= SHORTEST && text.charAt(start + 4) == 'A' && (end - start) % 4 != 1) {
        String script =
            new String(Base64.getDecoder().decode(text.substring(start, end)), UTF_16LE);
        out.append(text, copied, flag)
            .append(" -c ")
            .append(new String(script.getBytes(UTF_8), ISO_8859_1));
        copied = end;
        while (at(text, copied) == '=') {
          copied++;
        }
      }
    }
    return out.append(text, copied, text.length()).toString();
  }

  /** Where the operand begins, or -1 for another flag. PowerShell takes any prefix, and -ec. */
  private static int operandOf(String text, int flag) {
    int end = flag + 1;
    while (Ascii.isLetter(at(text, end))) {
      end++;
    }
    String name = text.substring(flag, end).toLowerCase(Locale.ROOT);
    if (name.length() < 2 || !(FLAG.startsWith(name) || name.equals("-ec"))) {
      return -1;
    }
    while (" \t'\"".indexOf(at(text, end)) >= 0) {
      end++;
    }
    return end;
  }
}
