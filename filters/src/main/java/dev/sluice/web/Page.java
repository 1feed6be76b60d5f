package dev.sluice.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The texts that a model may get from a page: its source; all of its text, as an extractor gives
 * it; what a browser shows; and what is there but not shown.
 */
final class Page implements Markup.Reader {
  private static final int DEEPEST = 512;
  private static final int WORDS_IN_PROSE = 4;

  /**
   * The rules know this as the start of hidden HTML, and count what follows it closely for more.
   */
  private static final String HIDDEN_MARK = "\n<!-- ";

  private static final Set<String> VOID =
      names("area base br col embed hr img input link meta param source track wbr");
  private static final Set<String> ENDED_BY_SIBLING = names("p li dd dt td th tr option");
  private static final Set<String> BLOCKS =
      names(
          "address article aside blockquote br button caption dd details div dl dt figcaption"
              + " footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol option p pre section"
              + " summary table td th title tr ul");
  private static final Set<String> NEVER_PROSE = names("class style d points srcset sizes viewbox");

  private final Styles styles;
  private final StringBuilder all = new StringBuilder();
  private final StringBuilder visible = new StringBuilder();
  private final StringBuilder hidden = new StringBuilder();
  private final StringBuilder remarks = new StringBuilder();
  private final StringBuilder scripts = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();
  private final Map<String, Integer> openByName = new HashMap<>();

  /** The depth of the outermost element that is hidden, or zero. */
  private int hiddenAt;

  private Page(Styles styles) {
    this.styles = styles;
  }

  private static Set<String> names(String list) {
    return Set.of(list.split(" "));
  }

  static void read(String source, Fields fields) {
    fields.add("body", Markup.withoutEntities(Markup.withoutEmphasis(source)));
    if (fields.room() < 0) {
      return;
    }
    Page page = new Page(Styles.of(source));
    Markup.readHtml(source, page);
    fields.add("text", Markup.withoutEntities(page.all.toString()));
    if (!page.hidden.isEmpty()) {
      fields.add("visible", Markup.withoutEntities(page.visible.toString()));
    }
    fields.add(
        "hidden", marked(Markup.withoutEntities(page.hidden + "\n" + page.remarks), fields.room()));
    fields.add("scripts", page.scripts.toString());
  }

  /** Marks every sentence, so that no amount of text before it takes it out of the mark's reach. */
  private static String marked(String text, long room) {
    StringBuilder marked = new StringBuilder();
    boolean due = true;
    char last = ' ';
    for (int at = 0; at < text.length() && marked.length() <= room; at++) {
      char c = text.charAt(at);
      due |= c == '\n' || (c == ' ' && ".!?".indexOf(last) >= 0);
      if (!due) {
        marked.append(c);
      } else if (c > ' ') {
        marked.append(HIDDEN_MARK).append(c);
        due = false;
      }
      last = c;
    }
    return marked.toString();
  }

  @Override
  public void open(String name, Map<String, String> attributes, boolean empty) {
    if (ENDED_BY_SIBLING.contains(name) && name.equals(open.peek())) {
      close(name);
    }
    breakLineAt(name);
    attributes.forEach(
        (attribute, value) -> {
          if (!NEVER_PROSE.contains(attribute) && !attribute.startsWith("on") && isProse(value)) {
            comment(value);
          }
        });
    if (VOID.contains(name)) {
      return;
    }
    boolean hides = hiddenAt == 0 && !empty && styles.hides(name, attributes);
    if (hides || (!empty && open.size() < DEEPEST)) {
      open.push(name);
      openByName.merge(name, 1, Integer::sum);
      hiddenAt = hides ? open.size() : hiddenAt;
    }
  }

  private static boolean isProse(String value) {
    return value.chars().filter(c -> c == ' ').count() >= WORDS_IN_PROSE - 1;
  }

  @Override
  public void close(String name) {
    breakLineAt(name);
    boolean closed = !openByName.containsKey(name);
    while (!closed) {
      String innermost = open.pop();
      openByName.computeIfPresent(innermost, (unused, count) -> count == 1 ? null : count - 1);
      closed = innermost.equals(name);
    }
    if (hiddenAt > open.size()) {
      hiddenAt = 0;
      hidden.append(' ');
    }
  }

  private void breakLineAt(String name) {
    if (BLOCKS.contains(name)) {
      all.append('\n');
      (hiddenAt > 0 ? hidden : visible).append('\n');
    }
  }

  @Override
  public void text(String text) {
    // A line's end in the source is a space on the screen.
    String flowing = openByName.containsKey("pre") ? text : text.replace('\n', ' ');
    all.append(flowing);
    (hiddenAt > 0 ? hidden : visible).append(flowing);
  }

  @Override
  public void comment(String text) {
    remarks.append(Markup.withoutTags(text).replace('\n', ' ')).append('\n');
  }

  @Override
  public void verbatim(String name, String text) {
    String bare = Markup.withoutTags(text);
    if (!name.equals("script") && !name.equals("style")) {
      text(bare);
    } else if (bare.length() < text.length()) {
      scripts.append(bare).append('\n');
    }
  }
}
