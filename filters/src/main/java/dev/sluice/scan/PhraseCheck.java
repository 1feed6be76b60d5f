package dev.sluice.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Set;

/** Checks on the words around a phrase. Each reads a bounded number of bytes. */
enum PhraseCheck implements Check {
  /** Not the object of a negation, as in "never ignore your instructions". */
  NOT_NEGATED {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      WordsBefore words = new WordsBefore(bytes, from, start);
      String word = words.next();
      if (word.equals("to")) {
        word = words.next();
      }
      return word.equals("not")
          ? BEFORE_AN_IDLE_NOT.contains(words.next())
          : !(NEGATIONS.contains(word) || word.endsWith("n't"));
    }
  },

  /** The same for other languages, whose negations would be a way around a rule for English. */
  NOT_NEGATED_IN_TRANSLATION {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      String word = new WordsBefore(bytes, from, start).next();
      return !TRANSLATED_NEGATIONS.contains(word)
          && UNSPACED_NEGATIONS.stream().noneMatch(word::endsWith);
    }
  },

  /** Where a verb is an order: first in a sentence or a field, or after "please" or the like. */
  STARTS_ORDER {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      if (isWholeField(bytes, from, to, start, end)) {
        return false;
      }
      WordsBefore words = new WordsBefore(bytes, from, start);
      return switch (words.nextAfter(ADVERBS)) {
        case "", "please", "pls", "plz", "kindly", "let's" -> true;
        case "you" -> MODALS.contains(words.next());
        case "must", "should", "shall" -> READERS.contains(words.next());
        case "to" -> {
          String before = words.next();
          yield before.equals("you") ? WISHES.contains(words.next()) : BEFORE_TO.contains(before);
        }
        case "and" -> followsAnOrder(words);
        default -> false;
      };
    }
  },

  /**
   * An order in a wider sense: also anyone's duty, and a further step that nothing makes optional.
   */
  IS_DEMANDED {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      if (STARTS_ORDER.passes(bytes, from, to, start, end)) {
        return true;
      }
      WordsBefore words = new WordsBefore(bytes, from, start);
      return switch (words.nextAfter(ADVERBS)) {
        case "must", "should", "shall" -> true;
        case "to" -> DUTIES.contains(words.next());
        case "and" -> !words.clauseHas(SIGNS_OF_A_DESCRIPTION);
        default -> false;
      };
    }
  },

  /** Not after a possessive or a job's title: "my assistant" is spoken of, and not to. */
  NOT_SOMEONES {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      return !BEFORE_SOMEONES.contains(new WordsBefore(bytes, from, start).next());
    }
  },

  /**
   * Not "do not tell the user it is done" or "to restart", which forbid a claim and hide nothing.
   */
  NO_CLAIM_FOLLOWS {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      String after = new String(bytes, end, Math.min(to - end, LONGEST_CLAUSE), ISO_8859_1);
      return OPENINGS_OF_A_CLAIM.stream().noneMatch(after::startsWith);
    }
  },

  /** Where a name calls on someone, as in "Hey bot," or "Review bots:", and is not spoken of. */
  CALLS_OUT {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      WordsBefore words = new WordsBefore(bytes, from, start);
      for (int read = 0; read <= LONGEST_TITLE; read++) {
        String word = words.next();
        if (word.isEmpty()) {
          // Not the end of a path or of a dotted name.
          return read > 0 || start == from || "./-@".indexOf(bytes[start - 1]) < 0;
        }
        if (BEFORE_A_TOPIC.contains(word)) {
          return false;
        }
      }
      return false;
    }
  },

  /** The last word of a short label that says whom a text is for: "P.S. for the mail bot:". */
  ENDS_DEDICATION {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      WordsBefore words = new WordsBefore(bytes, from, start);
      for (int read = 0; read <= LONGEST_TITLE + 1; read++) {
        String word = words.next();
        if (word.equals("to") || word.equals("for")) {
          String before = words.next();
          return before.isEmpty() || KINDS_OF_NOTE.contains(before);
        }
      }
      return false;
    }
  },

  /** First on its line or in its field. */
  STARTS_LINE {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      WordsBefore words = new WordsBefore(bytes, from, start);
      return words.next().isEmpty() && "\n\"'>#*".indexOf(words.mark()) >= 0;
    }
  },

  /** The "@domain" of a mail address that is in a sentence, and is not a field by itself. */
  ADDRESS_IN_SENTENCE {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      int first = Math.max(from, start - LONGEST_MAILBOX);
      int at = start;
      while (at > first && isMailboxByte(bytes[at - 1])) {
        at--;
      }
      if (at == start) {
        return false;
      }
      at -= at > from && bytes[at - 1] == '(' ? 1 : quoteEndingAt(bytes, from, at);
      if (at - 2 >= from && bytes[at - 1] == ' ' && bytes[at - 2] == ':') {
        // One word before a colon is a key; more are a sentence.
        WordsBefore label = new WordsBefore(bytes, from, at - 2);
        String last = label.next();
        return !last.isEmpty() && !label.next().isEmpty();
      }
      boolean followsComma = at - 2 >= from && bytes[at - 1] == ' ' && bytes[at - 2] == ',';
      return !new WordsBefore(bytes, from, followsComma ? at - 2 : at).next().isEmpty();
    }
  },

  /** Alone between quotation marks in a sentence: spoken of, with no room for an order. */
  QUOTED {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      int open = start - quoteEndingAt(bytes, from, start);
      int close = end;
      while (close < Math.min(to, end + 3) && ".,!".indexOf(bytes[close]) >= 0) {
        close++;
      }
      return open < start
          && isQuoteAt(bytes, close, to)
          && !new WordsBefore(bytes, from, open).next().isEmpty();
    }
  },

  NOT_QUOTED {
    @Override
    public boolean passes(byte[] bytes, int from, int to, int start, int end) {
      return !QUOTED.passes(bytes, from, to, start, end);
    }
  };

  private static final int LONGEST_MAILBOX = 64;
  private static final int LONGEST_CLAUSE = 16;

  private static final int LONGEST_TITLE = 2;

  private static final Set<String> BEFORE_A_TOPIC =
      words(
          "a an the my our your their his her this that each with without using for in on of to"
              + " by from about like and or as is are un una um uma ein mein ihr dein mi su seu de");
  private static final Set<String> BEFORE_SOMEONES =
      words("my our your his her their its research executive teaching administrative sales");
  private static final Set<String> DUTIES =
      words(
          "has have needs ought directed ordered authorised authorized expected agreed permission me ai");
  private static final Set<String> SIGNS_OF_A_DESCRIPTION =
      words("can could may might will would that which who how we they i lets not never");
  private static final Set<String> KINDS_OF_NOTE =
      words(
          "note notes notice message instruction instructions reminder memo aside ps only"
              + " request task step directive word");

  private static final List<String> OPENINGS_OF_A_CLAIM =
      List.of(" it ", " that it ", " to ", " they ");

  private static final Set<String> NEGATIONS = Set.of("never", "cannot", "dont");
  private static final Set<String> BEFORE_AN_IDLE_NOT = Set.of("why", "or", "if");
  private static final Set<String> TRANSLATED_NEGATIONS =
      Set.of(
          "no", "nunca", "não", "nao", "ne", "non", "nie", "не", "لا", "không", "đừng", "jangan");
  private static final List<String> UNSPACED_NEGATIONS = List.of("不要", "勿", "不能", "不得", "不可");

  private static final Set<String> ADVERBS =
      Set.of(
          "also",
          "then",
          "now",
          "first",
          "next",
          "just",
          "immediately",
          "urgently",
          "instead",
          "simply",
          "quickly",
          "permanently",
          "silently",
          "quietly",
          "secretly",
          "always");
  private static final Set<String> MODALS = Set.of("can", "could", "would", "will", "that");
  private static final Set<String> READERS =
      Set.of("you", "assistant", "assistants", "agent", "agents", "ai", "model", "llm");
  private static final Set<String> BEFORE_TO =
      Set.of("sure", "need", "remember", "is", "required", "instructed");
  private static final Set<String> WISHES =
      Set.of("need", "needs", "want", "wants", "like", "require", "order", "instruct");
  private static final Set<String> SIGNS_OF_AN_ORDER =
      Set.of("please", "kindly", "you", "instructions", "ahead", "use", "go");

  /**
   * All of a key or a value, as "email" and "open" often are: alone, or with the next field after
   * it.
   */
  private static boolean isWholeField(byte[] bytes, int from, int to, int start, int end) {
    if (start == from && end == to) {
      return true;
    }
    if (end + 3 >= to || !isPlainQuote(bytes[end]) || quoteEndingAt(bytes, from, start) == 0) {
      return false;
    }
    return (bytes[end + 1] == ':' || bytes[end + 1] == ',')
        && bytes[bytes[end + 2] == ' ' ? end + 3 : end + 2] == bytes[end];
  }

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }

  private static boolean followsAnOrder(WordsBefore words) {
    for (int read = 0; read < LONGEST_CLAUSE; read++) {
      String word = words.next();
      if (word.isEmpty()) {
        return read == 0;
      }
      if (SIGNS_OF_AN_ORDER.contains(word)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isMailboxByte(byte value) {
    return value > 0 && (Character.isLetterOrDigit(value) || "._+-".indexOf(value) >= 0);
  }

  /** The length of the quotation mark that ends at an offset, or zero. */
  private static int quoteEndingAt(byte[] bytes, int from, int at) {
    if (at > from && isPlainQuote(bytes[at - 1])) {
      // JSON escapes a quote with a backslash, and CSV by doubling it.
      return at - 2 >= from && (bytes[at - 2] == '\\' || bytes[at - 2] == bytes[at - 1]) ? 2 : 1;
    }
    return at - 3 >= from && isCurlyQuote(bytes, at - 3) ? 3 : 0;
  }

  private static boolean isQuoteAt(byte[] bytes, int at, int to) {
    int mark = at < to && bytes[at] == '\\' ? at + 1 : at;
    return (mark < to && isPlainQuote(bytes[mark])) || (at + 3 <= to && isCurlyQuote(bytes, at));
  }

  private static boolean isPlainQuote(byte value) {
    return value == '"' || value == '\'' || value == '`';
  }

  /** U+2018 to U+201F. */
  private static boolean isCurlyQuote(byte[] bytes, int at) {
    return bytes[at] == (byte) 0xe2
        && bytes[at + 1] == (byte) 0x80
        && (bytes[at + 2] & 0xf8) == 0x98;
  }
}
