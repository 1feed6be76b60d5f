package dev.sluice.sequence;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.re2j.Pattern;
import dev.sluice.flow.NameWords;
import dev.sluice.json.JsonValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the kinds of a call. Only a name that leaves it open has its arguments read. */
final class Kinds {
  private static final int MOST_NAMES = 8192;
  private static final int LONGEST_NAME = 256;
  private static final int LONGEST_TEXT = 4096;

  private record Sign(Kind kind, BuiltIn.SignEntry entry, @Nullable Pattern pattern) {
    boolean fitsName(List<String> words) {
      return entry.name().stream().noneMatch(choice -> Collections.disjoint(choice, words))
          && Collections.disjoint(entry.unless(), words)
          && (entry.only().isEmpty() || entry.only().containsAll(words));
    }

    boolean fitsArguments(String text) {
      for (String clue : entry.clues()) {
        if (text.contains(clue)) {
          return pattern == null || pattern.matcher(text).find();
        }
      }
      return false;
    }
  }

  /** What a name settles, and the signs that depend on the arguments. */
  private record Name(Set<Kind> kinds, List<Sign> open) {}

  private final List<Sign> signs = new ArrayList<>();
  private final Cache<String, Name> names =
      Caffeine.newBuilder().maximumSize(MOST_NAMES).executor(Runnable::run).build();

  Kinds() {
    BuiltIn file = BuiltIn.FILE;
    file.kinds()
        .forEach(
            (word, kind) -> {
              for (BuiltIn.SignEntry entry : kind.signs()) {
                String source = entry.pattern();
                Pattern pattern = source == null ? null : Pattern.compile(file.withTerms(source));
                signs.add(new Sign(BuiltIn.kind(word), entry, pattern));
              }
            });
  }

  Set<Kind> of(String tool, @Nullable JsonValue arguments) {
    Name name = names.get(tool.substring(0, Math.min(tool.length(), LONGEST_NAME)), this::read);
    if (name.open().isEmpty() || arguments == null) {
      return name.kinds();
    }
    String text = textOf(arguments);
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    kinds.addAll(name.kinds());
    for (Sign sign : name.open()) {
      if (!kinds.contains(sign.kind()) && sign.fitsArguments(text)) {
        kinds.add(sign.kind());
      }
    }
    return kinds;
  }

  private Name read(String tool) {
    List<String> words = NameWords.of(tool);
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    List<Sign> open = new ArrayList<>();
    for (Sign sign : signs) {
      if (!sign.fitsName(words)) {
        continue;
      }
      if (sign.entry().clues().isEmpty()) {
        kinds.add(sign.kind());
      } else {
        open.add(sign);
      }
    }
    return new Name(kinds, open);
  }

  /** A line for each member. The items of a list are the words of one, as a command's are. */
  private static String textOf(JsonValue arguments) {
    StringBuilder text = new StringBuilder();
    arguments.walk(
        value -> {
          if (value.isKey()) {
            text.append('\n');
          } else if (value.isString() && text.length() < LONGEST_TEXT) {
            String next = value.text();
            text.append(next, 0, Math.min(next.length(), LONGEST_TEXT - text.length()));
            text.append(value.key() == null ? " " : "");
          }
          return text.length() < LONGEST_TEXT;
        });
    return text.append('\n').toString().toLowerCase(Locale.ROOT);
  }
}
