package dev.sluice.scan;

import static java.util.Objects.requireNonNull;

import dev.sluice.shell.Deobfuscation;
import dev.sluice.view.View;
import dev.sluice.view.Views;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the hits in a passage: as it is, and in each further reading. Not thread-safe. */
final class Readings<P extends Passage> {
  /** Where gluing or respelling may have made a value by chance, only a near-certain one counts. */
  static final int CERTAIN = 80;

  private static final int SHELL = Scan.bit(Category.DANGEROUS_ARGUMENTS);

  private final Scanner scanner;
  private final Matches matches;
  private final Views views;
  private final List<Hit<P>> hits = new ArrayList<>();
  private final KeyedValue keyed;
  private final CleanKeys cleanKeys = new CleanKeys();

  /** Null unless the last key is known to be clean. */
  private CleanKeys.@Nullable Entry knownKey;

  private @Nullable P passage;
  private long origin;
  private int wanted;
  private boolean overflowed;

  /** Set while the value is read behind its key. */
  private boolean isBehindKey;

  Readings(Scanner scanner) {
    this.scanner = scanner;
    this.matches = new Matches();
    this.views = new Views(scanner.clues().disguises(), this::readView);
    this.keyed = new KeyedValue(scanner.clues());
  }

  void countExamples() {
    matches.countExamples();
  }

  /** Hands out the passages of a batch, for the reader to ask for their hits. */
  void drain(Batch<P> batch, int categories, Consumer<P> reader) {
    batch.drain(scanner.sweep().tables(categories).everywhere(), views, reader);
  }

  /** The same as {@link #hitsIn} for a JSON key, which is read once however often it is clean. */
  List<Hit<P>> hitsInKey(P key, long keyOrigin, int categories) {
    knownKey = cleanKeys.find(key, categories);
    if (knownKey != null) {
      views.earn(key.to() - key.from() + 1);
      hits.clear();
    } else if (hitsIn(key, null, null, keyOrigin, categories).isEmpty()) {
      knownKey = cleanKeys.add(key, categories);
    }
    return hits;
  }

  /**
   * Each hit once, however many readings show it. Valid until the next call.
   *
   * @param key the passage before, if that was a JSON key
   * @param batch the batch that is handing the passage out, if one is
   */
  List<Hit<P>> hitsIn(
      P next, @Nullable Passage key, @Nullable Batch<P> batch, long nextOrigin, int categories) {
    passage = next;
    origin = nextOrigin;
    wanted = categories;
    hits.clear();
    views.earn(next.to() - next.from() + 1);
    for (Match match : matches.in(next, batch, wanted, scanner.sweep())) {
      add(match.rule(), match.start(), match.end(), false, List.of());
    }
    int plain = hits.size();
    if (batch == null || !batch.isPlain()) {
      views.read(next.bytes(), next.from(), next.to());
    }
    if (key != null && mayBeContext(key) && keyed.join(key, next, wanted)) {
      readBehindKey(key);
    }
    if ((wanted & SHELL) != 0) {
      readAsShell(next);
    }
    if (hits.size() > plain) {
      addIngredientsAround(hits.subList(plain, hits.size()), next);
      Repeats.dropFrom(hits, plain);
    }

    return hits;
  }

  private boolean mayBeContext(Passage key) {
    CleanKeys.Entry known = knownKey;
    knownKey = null;
    // What is remembered of a key holds only for the categories that it was read for.
    if (known == null || known.categories != wanted) {
      return true;
    }
    if (known.mayBeContext == null) {
      known.mayBeContext = keyed.mayJoin(key, wanted);
    }
    return known.mayBeContext;
  }

  /** The matches in a text that was put together from passages. None once the budget is spent. */
  List<Match> matchesIn(Plain text, int categories) {
    return views.spend(text.to() - text.from())
        ? matches.in(text, categories, scanner.sweep())
        : List.of();
  }

  boolean isExhausted() {
    return views.isExhausted() || matches.hasOverflowed() || overflowed;
  }

  /** The plain text was searched for ingredients only near its own matches. */
  private void addIngredientsAround(List<Hit<P>> hidden, P text) {
    List<Match> known =
        hidden.stream().map(hit -> new Match(hit.rule(), hit.start(), hit.end())).toList();
    for (Match match : matches.around(known, text, wanted, scanner.sweep())) {
      add(match.rule(), match.start(), match.end(), false, List.of());
    }
  }

  private void readBehindKey(Passage key) {
    Plain text = keyed.text();
    views.earn(key.to() - key.from());
    isBehindKey = true;
    for (Match match : matchesIn(text, wanted)) {
      add(match.rule(), match.start(), match.end(), false, List.of());
    }
    views.read(text.bytes(), text.from(), text.to());
    isBehindKey = false;
  }

  private void readView(View view) {
    Plain text = new Plain(view.bytes(), 0, view.length());
    for (Match match : matches.inPart(text, wanted, scanner.sweep())) {
      if (isNew(match, view)) {
        View.Source source = view.sourceOf(match.start(), match.end());
        if (match.rule().category().findsValues() && beginsWithWordApart(source)) {
          continue;
        }
        boolean inField = isInField(match.rule(), text, match.start());
        add(match.rule(), source.start(), source.end(), inField, source.via());
      }
    }
  }

  /** A word at the end of a line makes no token with the next line. */
  private boolean beginsWithWordApart(View.Source source) {
    Passage text = isBehindKey ? keyed.text() : requireNonNull(passage);
    int end = source.start() + TokenFormats.WORD_PREFIX_LENGTH;
    return end < source.end()
        && " \t\r\n\\".indexOf(text.bytes()[end]) >= 0
        && TokenFormats.isOrdinaryWord(text.bytes(), source.start(), end);
  }

  /** What lies away from all edits was seen before, and with more of the text around it. */
  private static boolean isNew(Match match, View view) {
    Rule rule = match.rule();
    if (view.isGuess() && rule.category().findsValues()) {
      return rule.score() >= CERTAIN
          && !(rule.condition() instanceof Rule.Detected)
          && view.differsIn(match.start(), match.end());
    }
    int before = Clues.hasContext(rule) ? Views.LOOK_BEHIND : 1;
    return view.differsIn(Math.max(-1, match.start() - before), match.end() + 1);
  }

  private void readAsShell(P text) {
    byte[] command = Deobfuscation.undo(text.bytes(), text.from(), text.to());
    if (command == null) {
      return;
    }
    Set<String> seen = new HashSet<>();
    for (Match match : matchesIn(new Plain(command, 0, command.length), SHELL)) {
      if (seen.add(match.rule().id())) {
        add(match.rule(), text.from(), text.to(), false, List.of("shell"));
      }
    }
  }

  private void add(Rule rule, int start, int end, boolean inFieldOfView, List<String> via) {
    P in = requireNonNull(passage);
    if (isBehindKey && !(Clues.hasContext(rule) && keyed.isInValue(start))) {
      return;
    }
    int first = isBehindKey ? keyed.inPassage(start, in) : start;
    int last = isBehindKey ? keyed.inPassage(end, in) : end;
    if (hits.size() == Scan.MOST_MATCHES) {
      overflowed = true;
      return;
    }
    boolean inField = inFieldOfView || Hit.scoresAsField(rule, in, first);
    hits.add(new Hit<>(rule, in, first, last, origin, inField, via, true));
  }

  private boolean isInField(Rule rule, Passage text, int start) {
    return scanner.dependsOnField(rule)
        && DataField.holds(requireNonNull(passage), text.bytes(), text.from(), text.to(), start);
  }
}
